import { command, DETAIL } from '../../model/builders.ts';
import type { CommandSpec, ObjectType, SubsystemCatalog } from '../../model/catalog.ts';
import { madeByDevice, traceCommand } from '../line-handler/catalog.ts';
import { NEXTSYS, OF_NCP } from './modifiers.ts';
import { PROFILES } from './profiles.ts';

export const PROCESS = 'EXPAND.PROCESS';
export const PATH = 'EXPAND.PATH';
export const LINE = 'EXPAND.LINE';
export const NCP = '$NCP';

const shown = (['INFO', 'STATUS', 'STATS', 'NAMES'] as const).map((verb) => command(verb));
const temporary = { temporary: true, alter: 'always' } as const;

const process: ObjectType = {
  id: PROCESS,
  label: 'Expand network control process',
  properName: true,
  help: 'Keeps the routes to the other nodes. START DEVICE $ZZWAN.#NCP starts it.',
  source: 'EXG 6-4',
  ...madeByDevice(NCP),
  name: { pattern: `\\${NCP}`, shape: NCP, example: NCP },
  assumable: `\\${NCP}`,
  attributes: OF_NCP.filter(({ name }) => name.startsWith('MAX')).map((each) => ({
    ...each,
    ...temporary,
    source: 'EXJ 14-53',
  })),
  incomplete: true,
  commands: [
    command('ALTER'),
    command('INFO', { options: [DETAIL], operands: true }),
    command('STATS', { operands: true }),
    command('VERSION'),
    {
      verb: 'PROBE',
      help: 'Shows the route to another node, which only the host knows.',
      operands: true,
      sensitive: false,
    },
  ],
  states: [],
  look: { as: 'hidden', icon: 'process' },
};

const forLines = (verb: string, does: string): CommandSpec => ({ verb, help: `${does} every line of the path.` });

const path: ObjectType = {
  id: PATH,
  label: 'Expand path',
  properName: true,
  help: 'All the lines to one neighbouring node. A single line is a path too, with the same name.',
  source: 'EXG 14-6',
  ...madeByDevice('$PATH1'),
  attributes: [{ ...NEXTSYS, ...temporary }],
  incomplete: true,
  commands: [
    command('ALTER'),
    forLines('START', 'Starts'),
    forLines('STOP', 'Stops'),
    forLines('ABORT', 'Aborts'),
    ...shown,
    traceCommand('EXJ 14-10'),
  ],
  states: [],
  look: { as: 'hidden', icon: 'route', summary: ['NEXTSYS'] },
};

const line: ObjectType = {
  id: LINE,
  label: 'Expand line',
  properName: true,
  help: 'A link to a neighbouring node. Its lasting settings are the modifiers of its DEVICE.',
  source: 'EXJ 14-10',
  ...madeByDevice('$EXP1'),
  attributes: [],
  incomplete: true,
  // ABORT comes first so that plans use it, as the manual's own procedure does (EXJ 14-10).
  commands: [
    command('ABORT'),
    command('STOP'),
    command('START'),
    command('ALTER'),
    ...shown,
    traceCommand('EXJ 14-10'),
  ],
  states: ['STOPPED', 'STARTED'],
  look: { as: 'card', column: 60, icon: 'line' },
};

export const CATALOG: SubsystemCatalog = {
  id: 'EXPAND',
  label: 'Expand',
  help: 'Joins NonStop nodes over SWAN lines, SNAX/APN, X.25, IP and ATM.',
  types: [process, path, line],
  modifiers: PROFILES.map(({ file, types, modifiers }) => ({
    title: `${file}, TYPE ${types.join()}`,
    attributes: modifiers,
  })),
  manuals: {
    EXG: 'Expand Configuration and Management Manual, G06.24+ (523347-008)',
    EXJ: 'Expand Configuration and Management Manual, H06.21+ and J06.10+ (529522-013)',
  },
  // EXG 15-4, 15-65, 19-27
  unmodelled: ['ENTRY', 'ACTIVATE', 'PRIMARY', 'TRACE PROCESS'],
  coverage: [
    {
      topic: 'Devices',
      status: 'documented',
      detail:
        'Direct lines, lines over SNA, X.25, IP and ATM, multi-line paths and $NCP, each with its profile and TYPE.',
    },
    {
      topic: 'Associations',
      status: 'documented',
      detail: 'ASSOCIATEDEV, ASSOCIATESUBDEV, NEXTSYS and the processors of a path are design checks.',
    },
    {
      topic: 'Modifiers',
      status: 'unconfirmed',
      detail:
        'No list is complete, and the ranges of PEXQSNAM stand in for the other profiles. Another keyword, such as those of an ATM circuit, is a warning and is kept.',
    },
    {
      topic: 'ALTER LINE and ALTER PATH',
      status: 'unconfirmed',
      detail: 'Only NEXTSYS is checked. Prefer a modifier on the DEVICE, which also lasts.',
    },
    {
      topic: 'STATS and TRACE',
      status: 'unconfirmed',
      detail:
        'Every line shows the counters of Expand over IP that its frames move, and a path has none. A line on a SWAN is traced as CLIPDI and CLIPDO. Any other line, and a path, is traced under mask bit 0, whose keyword is taken to be L0.',
    },
    {
      topic: 'ENTRY, ACTIVATE, PRIMARY and TRACE PROCESS',
      status: 'not modelled',
      detail: 'These commands are exported unchecked.',
    },
    {
      topic: 'The network',
      status: 'not modelled',
      detail: "Routes, other nodes, the formats on the line, the manager $ZEXP and Expand's own error numbers.",
    },
  ],
};
