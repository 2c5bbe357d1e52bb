import { attribute, choice, command, DETAIL, identifier, integer, OBEYFORM, ON_OFF } from '../../model/builders.ts';
import type { CommandSpec, ObjectType, SubsystemCatalog, ValueSpec } from '../../model/catalog.ts';
import { LIF } from '../slsa/hardware.ts';
import { PROCESS, ROUTE, SUBNET } from './names.ts';

const PROCESS_NAME = `\\$${identifier(5)}`;
const RESERVED = 'D?RT';
const IP: ValueSpec = { kind: 'ip' };
const RAW: ValueSpec = { kind: 'raw' };
const TEXT: ValueSpec = { kind: 'string', max: 1024 };
const NEVER = { alter: 'never' } as const;
const REQUIRED = { ...NEVER, required: true } as const;
const LATER = { add: false, rare: true } as const;

const DISPLAYS: CommandSpec[] = [
  command('INFO', { options: [DETAIL, OBEYFORM] }),
  command('STATUS'),
  command('STATS'),
  command('NAMES'),
];
const STATE_CHANGES = [command('START'), command('STOP'), command('ABORT')];
const PART = { parent: PROCESS, origin: 'add', states: ['STOPPED', 'STARTED'], survives: 'nothing' } as const;

const partName = (pattern: string, shape: string, example: string) => ({
  pattern: `${PROCESS_NAME}\\.#${pattern}`,
  shape: `the process's name, .# and ${shape}`,
  example: `$ZTC0.#${example}`,
});

const tuning = (name: string, value: ValueSpec, page: string, fallback: string, help: string) =>
  attribute(name, value, `TCPIP ${page}`, help, { ...LATER, alter: 'always', default: fallback });
const WINDOW = integer(512, 262144);

const TUNING = [
  tuning('TCPRECVSPACE', WINDOW, '4-27', '8192', 'Bytes that a TCP socket can hold of what it receives.'),
  tuning('UDPSENDSPACE', WINDOW, '4-27', '9216', 'Bytes that a UDP socket can hold of what it sends.'),
  tuning('UDPRECVSPACE', WINDOW, '4-27', '20800', 'Bytes that a UDP socket can hold of what it receives.'),
  tuning('DELAYACKS', ON_OFF, '4-27', 'ON', 'Whether TCP waits, so that one ACK can answer several packets.'),
  tuning('DELAYACKSTIME', integer(0, 50), '4-27', '5', 'That wait, in hundredths of a second.'),
  tuning('RFC1323-ENABLE', ON_OFF, '4-30', 'ON', 'Whether TCP may use windows above 65,535 bytes.'),
  tuning(
    'TCP-INIT-REXMIT-TIMEOUT',
    integer(200, 30000),
    '4-30',
    '1000',
    'Milliseconds before a new connection sends again.',
  ),
  tuning(
    'TCP-MIN-REXMIT-TIMEOUT',
    integer(50, 30000),
    '4-30',
    '400',
    'The fewest milliseconds before TCP sends again.',
  ),
  tuning('TCP-LISTEN-QUE-MIN', integer(1, 1024), '4-30', '5', 'The shortest queue that a listening socket gets.'),
];

const process: ObjectType = {
  id: PROCESS,
  label: 'TCP/IP process',
  help: 'One TCP/IP stack. A RUN line starts it, and it keeps nothing when it stops.',
  source: 'MP 1-2',
  name: { pattern: PROCESS_NAME, shape: '$ and up to 5 letters or digits, a letter first', example: '$ZTC0' },
  origin: 'run',
  assumable: '\\$Z(TC|B|SAM)[A-Z0-9]*',
  attributes: [
    attribute('PROGRAM', { kind: 'file' }, 'MP 1-2', 'The program file of its RUN line.', NEVER),
    attribute('CPU', { kind: 'cpu' }, 'MP 1-2', 'The processor of the primary process.', NEVER),
    attribute('RUNOPTIONS', TEXT, 'MP 1-2', 'The other options between the slashes of its RUN line.', NEVER),
    attribute(
      'PARAMETERS',
      TEXT,
      'MP 1-2',
      "What follows the options. A number is taken for the backup's processor.",
      NEVER,
    ),
    attribute(
      'AUTOROUTES',
      choice('STARTED', 'STOPPED'),
      'TCPIP 3-29',
      'Whether the routes that come with its subnets have been started.',
      { setBy: 'START ROUTE', default: 'STOPPED', rare: true },
    ),
    ...TUNING,
  ],
  incomplete: true,
  commands: [
    command('ALTER'),
    command('STOP', { help: 'Ends the process, with its subnets and routes.' }),
    command('ABORT', { help: 'Ends the process at once, with its subnets and routes.' }),
    command('LISTOPENS'),
    command('VERSION'),
    ...DISPLAYS,
  ],
  states: ['STARTED', 'STOPPED'],
  survives: 'nothing',
  look: { as: 'card', column: 30, summary: ['CPU'], icon: 'process' },
};

export const DEVICE_NAME = attribute(
  'DEVICENAME',
  { kind: 'reference', to: [LIF], scope: '$ZZLAN.' },
  'TCPIP 3-6',
  'The LIF that it uses, or for X25 and ATM the line.',
  REQUIRED,
);

const subnet: ObjectType = {
  ...PART,
  id: SUBNET,
  label: 'Subnet',
  help: "A TCP/IP process's address on one LIF.",
  source: 'TCPIP 4-23',
  name: partName(identifier(7), 'up to 7 letters or digits, a letter first', 'SN1'),
  attributes: [
    attribute('TYPE', choice('ETHERNET', 'SNAP', 'X25', 'ATM'), 'TCPIP 4-23', 'The kind of network.', REQUIRED),
    DEVICE_NAME,
    attribute('IPADDRESS', IP, 'TCPIP 4-23', "This system's address on the subnet.", { required: true }),
    attribute('SUBNETMASK', { kind: 'mask' }, 'TCPIP 4-23', 'The bits of an address that name the subnet.'),
    attribute('GATEWAY', ON_OFF, 'TCPIP 4-23', 'Whether it takes packets for other hosts, to pass them on.', {
      ...NEVER,
      default: 'OFF',
    }),
    attribute('IRDP', ON_OFF, 'TCPIP 4-31', 'Whether it finds routers by ICMP.', {
      rare: true,
      unconfirmed: 'Its values were not found.',
    }),
    attribute('MTU', RAW, 'TCPIP 4-31', 'The longest packet.', LATER),
    attribute('X25IDLETIME', RAW, 'TCPIP 4-31', 'How long an idle X.25 call is kept.', LATER),
    attribute('ALIASES', RAW, 'TCPIP 4-31', 'Further addresses of the host, from ADDALIAS.', {
      setBy: 'ALTER with ADDALIAS',
      rare: true,
    }),
  ],
  incomplete: true,
  commands: [
    command('ADD'),
    command('ALTER', {
      options: [
        { name: 'ADDALIAS', value: IP, help: 'Gives the host a further address.' },
        { name: 'DELETEALIAS', value: IP, help: 'Takes one away.' },
      ],
    }),
    command('DELETE'),
    ...STATE_CHANGES,
    ...DISPLAYS,
  ],
  look: { as: 'port', summary: ['IPADDRESS', 'DEVICENAME'], icon: 'network' },
};

const route: ObjectType = {
  ...PART,
  id: ROUTE,
  label: 'Route',
  help: 'Where packets for a network or a host are sent.',
  source: 'TCPIP 4-19',
  name: partName(
    `(?!${RESERVED})${identifier(7)}`,
    'up to 7 letters or digits that do not start with RT or DRT',
    'GW1',
  ),
  attributes: [
    attribute('DESTINATION', IP, 'TCPIP 4-19', 'The network or host. 0.0.0.0 makes it the default route.', REQUIRED),
    attribute('GATEWAY', IP, 'TCPIP 4-19', 'The next hop.', REQUIRED),
    attribute('DESTTYPE', choice('BROADCAST', 'HOST'), 'TCPIP 4-19', 'Whether it leads to a network or to one host.', {
      ...NEVER,
      default: 'BROADCAST',
    }),
    attribute('NETMASK', { kind: 'mask' }, 'TCPIP 4-19', 'The bits of DESTINATION that must match.', NEVER),
    attribute('METRIC', integer(0, 16), 'TCPIP 4-19', 'The number of hops.', {
      ...NEVER,
      unconfirmed: 'Its range was not found.',
    }),
  ],
  commands: [command('ADD'), command('DELETE'), ...STATE_CHANGES, ...DISPLAYS],
  look: { as: 'port', summary: ['DESTINATION', 'GATEWAY'], icon: 'route' },
};

export const catalog: SubsystemCatalog = {
  id: 'TCPIP',
  label: 'Conventional TCP/IP',
  help: 'TCP/IP processes, with their subnets and routes.',
  types: [process, subnet, route],
  manuals: {
    TCPIP: 'TCP/IP Configuration and Management Manual (427132-004)',
    MP: 'TCP/IP Management Programming Manual (529636-001)',
  },
  errors: [],
  // TCPIP 4-2, 4-106. PRIMARY is confirmed only for the later stacks' processes.
  unmodelled: ['ADDRMAP', 'ENTRY', 'SERVER', 'PRIMARY', 'TRACE'],
  coverage: [
    {
      topic: 'Subnets and routes',
      status: 'documented',
      detail: 'Attributes, defaults, states, #LOOP0, and the limit of four Ethernet subnets.',
    },
    {
      topic: 'Automatic routes',
      status: 'unconfirmed',
      detail:
        'The host chooses their names, so they are not listed. A START ROUTE whose wildcard takes them in is exported as START ROUTE #RT*.',
    },
    {
      topic: 'Displays and errors',
      status: 'unconfirmed',
      detail: "The layouts are Cygnet's own, and only the common error numbers are used.",
    },
    {
      topic: 'STATS',
      status: 'unconfirmed',
      detail:
        'A process shows its IP layer alone, with plain labels. A subnet counts IP packets and not ARP, and its two packet labels are not confirmed. Routes and #LOOP0 count nothing.',
    },
    {
      topic: 'ALTER PROCESS',
      status: 'unconfirmed',
      detail: 'The list is not complete. Other attributes are kept unchecked. The twin ignores them all.',
    },
    {
      topic: 'Other devices',
      status: 'not modelled',
      detail:
        'A subnet on an X.25 or ATM line is kept and exported. The line is not checked, and it carries no traffic.',
    },
    {
      topic: 'ADDRMAP, ENTRY, SERVER, PRIMARY and TRACE',
      status: 'not modelled',
      detail: 'These commands are exported unchecked.',
    },
  ],
};
