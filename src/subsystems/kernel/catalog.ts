import { choice, command, DETAIL, integer, OBEYFORM, ON_OFF } from '../../model/builders.ts';
import type { Attribute, SubsystemCatalog, ValueSpec } from '../../model/catalog.ts';

export const MANAGER = '$ZZKRN';
export const SUBSYS = 'KERNEL.SUBSYS';
export const PROCESS = 'KERNEL.PROCESS';

const CPU: ValueSpec = { kind: 'cpu' };
const FILE: ValueSpec = { kind: 'file' };
const DEVICE: ValueSpec = { kind: 'word', pattern: '[\\\\$][\\w$#.]+', shape: 'a device or a file, such as $ZHOME' };
const CONSOLE = '$YMIOP.#CLCI';

const attribute = (
  name: string,
  value: ValueSpec,
  page: number,
  help: string,
  more: Partial<Attribute> = {},
): Attribute => ({ name, value, help, source: `KRN ${page}`, ...more });
const rare = (name: string, value: ValueSpec, page: number, help: string, more: Partial<Attribute> = {}) =>
  attribute(name, value, page, help, { rare: true, ...more });

const ATTRIBUTES: readonly Attribute[] = [
  attribute(
    'NAME',
    { kind: 'word', pattern: '\\$[A-Z][A-Z0-9]{0,4}', shape: '$ and up to 5 letters or digits, a letter first' },
    78,
    'The name of the running process.',
    { required: true },
  ),
  attribute('PROGRAM', FILE, 77, 'The program file.'),
  attribute('CPU', { kind: 'raw' }, 78, 'Where it runs: ALL, FIRST, FIRSTOF (n,...), n or (n,...).'),
  attribute('PRIMARYCPU', CPU, 87, 'The processor of the primary of a process pair.'),
  attribute('BACKUPCPU', CPU, 87, 'The processor of its backup.'),
  attribute(
    'STARTMODE',
    choice('KERNEL', 'SYSTEM', 'APPLICATION', 'MANUAL', 'DISABLED'),
    81,
    'The stage of a system load at which it starts, if it starts by itself.',
    { default: 'DISABLED' },
  ),
  attribute('AUTORESTART', integer(0, 10), 77, 'How many times in ten minutes it is started again after it fails.', {
    default: '0',
  }),
  attribute(
    'STARTUPMSG',
    { kind: 'string', min: 1, max: 128 },
    81,
    'Its parameters. <BCKP-CPU> stands for the backup processor.',
  ),
  rare('PRIORITY', integer(1, 199), 77, 'Its priority.', { unconfirmed: 'Its range and default.' }),
  rare('STOPMODE', choice('SPI', 'STANDARD', 'SYSMSG'), 82, 'How it is told to stop.', { default: 'STANDARD' }),
  rare('TYPE', choice('FOXMON', 'SUBSYSTEM-MANAGER', 'OTHER'), 82, 'The kind of process.', { default: 'OTHER' }),
  rare('HOMETERM', DEVICE, 79, 'Its home terminal.', { default: CONSOLE }),
  rare('INFILE', DEVICE, 79, 'Its input.', { default: CONSOLE }),
  rare('OUTFILE', DEVICE, 89, 'Its output.', { default: CONSOLE }),
  rare(
    'DEFAULTVOL',
    { kind: 'word', pattern: '\\$[A-Z]\\w{0,6}(\\.[A-Z]\\w{0,7})?', shape: '$volume or $volume.subvolume' },
    88,
    'Its default volume.',
    { default: '$SYSTEM.NOSUBVOL' },
  ),
  rare('HIGHPIN', ON_OFF, 88, 'Whether it may have a high process number.', { default: 'ON' }),
  rare('SAVEABEND', ON_OFF, 81, 'Whether a save file is written when it abends.'),
  rare(
    'USERID',
    {
      kind: 'word',
      pattern: '[A-Z]\\w{0,7}\\.[A-Z]\\w{0,7}|\\d{1,3},\\d{1,3}',
      shape: 'group.user, or their two numbers with a comma',
    },
    82,
    'The user that it runs as.',
  ),
  rare('LIBRARY', FILE, 77, 'Its user library.'),
  rare('EXTSWAP', DEVICE, 77, 'The swap file of its extended segment.'),
  rare('MEMPAGES', integer(0, 64), 77, 'Its data pages.', { unconfirmed: 'Its range.' }),
  rare('PFSSIZE', integer(64, 512), 89, 'The size of its process file segment.'),
  rare('ASSOCPROC', DEVICE, 77, 'The process that it is associated with.'),
  rare(
    'ENVIRONMENT',
    { kind: 'raw' },
    61,
    'Its ASSIGNs, PARAMs and DEFINEs, each in parentheses. A further ADD gives each one.',
    { setBy: 'ADD' },
  ),
];

export const CATALOG: SubsystemCatalog = {
  id: 'KERNEL',
  label: 'Kernel',
  help: 'Generic processes, which the system starts and keeps running.',
  manuals: { KRN: 'SCF Reference Manual for the Kernel Subsystem' },
  types: [
    {
      id: SUBSYS,
      label: 'Kernel manager',
      help: 'Keeps the definitions of generic processes.',
      name: { pattern: '\\$ZZKRN', shape: MANAGER, example: MANAGER },
      origin: 'fixed',
      attributes: [],
      incomplete: true,
      commands: [
        command('ALTER'),
        command('INFO'),
        command('STATUS'),
        command('NAMES', { sub: true, nullType: true }),
        command('VERSION', { nullType: true, wildcards: false }),
      ],
      states: ['STARTED'],
      survives: 'state',
      look: { as: 'hidden', icon: 'process' },
    },
    {
      id: PROCESS,
      label: 'Generic process',
      help: 'The definition of a process that the system starts.',
      name: {
        pattern: '\\$ZZKRN\\.#[A-Z][A-Z0-9^_-]{0,31}',
        shape: '$ZZKRN.# and a name that starts with a letter',
        example: '$ZZKRN.#MONITOR',
      },
      unconfirmed: 'The longest name, and whether PROGRAM is required.',
      parent: SUBSYS,
      origin: 'add',
      assumable: '.*',
      incomplete: true,
      attributes: ATTRIBUTES,
      commands: [
        command('ADD', { like: true, operands: true, source: 'KRN 76' }),
        command('ALTER', { wildcards: false, source: 'KRN 70' }),
        command('DELETE', { operands: true }),
        command('START'),
        command('ABORT', { source: 'KRN 76' }),
        command('INFO', { options: [DETAIL, OBEYFORM] }),
        command('STATUS'),
        command('NAMES'),
      ],
      states: ['STOPPED', 'STARTED'],
      survives: 'definition',
      look: { as: 'card', column: 30, icon: 'process', summary: ['NAME', 'STARTMODE'] },
    },
  ],
  // KRN 74
  unmodelled: ['CONTROL'],
  coverage: [
    {
      topic: 'ADD PROCESS',
      status: 'documented',
      detail:
        'Its attributes, their defaults, the rules on processors and names, and the further ADD for an ASSIGN, PARAM or DEFINE.',
    },
    {
      topic: 'States for ALTER and DELETE',
      status: 'unconfirmed',
      detail: 'A running process gets a warning, and plans abort it first.',
    },
    {
      topic: 'Displays and error numbers',
      status: 'unconfirmed',
      detail: 'The layouts are plain ones, and refusals carry a common number, or none.',
    },
    {
      topic: 'What the process does',
      status: 'not modelled',
      detail:
        'Commands for the process itself are carried to the export. The managers $ZZLAN and $ZZWAN run whatever their generic processes say.',
    },
    { topic: 'ALTER SUBSYS', status: 'not modelled', detail: 'Its attributes are kept unchecked.' },
    { topic: 'CONTROL', status: 'not modelled', detail: 'The command is exported unchecked.' },
  ],
};
