import { choice, integer, ON_OFF, tuple } from '../../../model/builders.ts';
import type { Attribute, ValueSpec } from '../../../model/catalog.ts';
import { MAX_CPUS } from '../../../model/configuration.ts';
import { Code } from '../errors.ts';
import { ATMSAP, MANAGER, PIF } from '../hardware.ts';
import { ADAPTER_TYPES } from '../models.ts';

const at = (page: string, name: string, value: ValueSpec, help: string, more?: Partial<Attribute>): Attribute => ({
  name,
  value,
  help,
  source: `LAN ${page}`,
  ...more,
});

const ON = { default: 'ON' };
const OFF = { default: 'OFF' };
const FIXED = { required: true, alter: 'never' } as const;
const FILE = { rare: true, error: Code.fileName, defaultFrom: 'the adapter type' };
const LOCATION_PART = integer(0, 65_535);
const FORWARD_COUNT = integer(1, 50, { unit: 'frames' });

/** The host prints this DATAFORWARDTIME for an ATM PIF (LAN 4-52), below the range that it documents. */
export const PRINTED_ATM_TIME = 1;

/** The processor of the primary LANMAN, which SWITCH changes. */
export const PRIMARY_CPU = 'PRIMARYCPU';

export const PROCESS_ATTRIBUTES = [
  at('4-134', PRIMARY_CPU, integer(0, 1), 'The processor that the primary runs in. The backup runs in the other.', {
    default: '0',
    setBy: 'SWITCH',
    temporary: true,
  }),
];

export const SAC_ATTRIBUTES = [
  at(
    '4-37',
    'ACCESSLIST',
    { kind: 'list', of: { kind: 'cpu' }, min: 1, max: MAX_CPUS, distinct: true },
    'The processors that may have a data path. The first is the preferred owner. Only their order can change while the SAC is started.',
    { required: true, alter: 'always', error: Code.accessList },
  ),
  at(
    '4-37',
    'AUTODUMP',
    choice('ON', 'OFF', 'EXTENDED'),
    "Dumps the adapter's memory after a failure. EXTENDED, for a G4SA only, adds the I/O buffers.",
    { ...ON, alter: 'always' },
  ),
  at(
    '4-37',
    'AUTOFIRMUP',
    ON_OFF,
    "Loads the firmware file at a start, if it is newer than the adapter's firmware.",
    ON,
  ),
  at('4-37', 'AUTOSTART', ON_OFF, 'Starts the SAC and its PIFs after a system load.', ON),
  at('4-37', 'DLFILENAME', { kind: 'file' }, 'The microcode that is downloaded at each start.', FILE),
  at('4-37', 'FIRMWAREFILENAME', { kind: 'file' }, "The firmware for the adapter's flash memory.", FILE),
  at(
    '4-37',
    'DUMPFILENAME',
    { kind: 'file' },
    'Where a dump goes. The name ends in 00, which later dumps count up from.',
    FILE,
  ),
];

export const ADAPTER_ATTRIBUTES = [
  at(
    '4-16',
    'TYPE',
    choice(...ADAPTER_TYPES),
    'The model. Ethernet: E4SA, FESA, GESA, G4SA (also the ports of a VIO enclosure) and MIOE (the port of an MFIOB). Token ring: TRSA. ATM: ATM3SA. SS7: CCSA.',
    FIXED,
  ),
  at(
    '4-16',
    'LOCATION',
    tuple({ group: LOCATION_PART, module: LOCATION_PART, slot: LOCATION_PART }),
    'The enclosure, module and slot that it is plugged into.',
    FIXED,
  ),
  ...SAC_ATTRIBUTES.map((attribute): Attribute => ({
    ...attribute,
    alter: 'never',
    handedDown: true,
    source: 'LAN 4-16',
    help: `What each SAC is given by ADD. A change here alters the SACs that still have this value. ${attribute.help}`,
  })),
];

export const PIF_ATTRIBUTES = [
  at(
    '4-33',
    'AUTONEGOTIATION',
    ON_OFF,
    'Agrees speed and duplex with the switch. OFF must come with DUPLEX and LINESPEED.',
    ON,
  ),
  at(
    '4-34',
    'DUPLEX',
    choice('HALF', 'FULL'),
    'The duplex while AUTONEGOTIATION is OFF. The switch port must be set alike.',
  ),
  at(
    '4-34',
    'LINESPEED',
    choice('10', '100', '1000'),
    'The speed in Mbit/s while AUTONEGOTIATION is OFF. Fiber runs only at 1000.',
  ),
  at('4-34', 'JUMBOFRAME', ON_OFF, 'Allows frames of 9 KB. Conventional TCP/IP does not use them.', OFF),
  at(
    '4-33',
    'INTERFACE',
    choice('AUTODETECT', 'COPPER', 'FIBER'),
    'The connector in use. Only PIFs C and D have fiber, which AUTODETECT prefers when both are cabled.',
    { default: 'AUTODETECT' },
  ),
  at(
    '4-35',
    'RINGSPEED',
    choice('4', '16'),
    'The speed in Mbit/s. It must be that of the other stations on the ring.',
    { default: '16' },
  ),
  at('4-33', 'ACTIVEMONITOR', ON_OFF, "Lets the adapter be the ring's active or standby monitor.", OFF),
  at(
    '4-34',
    'EARLYTOKENRELEASE',
    ON_OFF,
    'Frees the token as soon as a frame is sent. It works only at 16 Mbit/s.',
    OFF,
  ),
  at(
    '4-35',
    'MAXSESSIONS',
    integer(1, 2000),
    'The sessions that the adapter keeps room for. Fewer leave more buffers for data.',
    { default: '2000', rare: true },
  ),
  at(
    '4-33',
    'DATAFORWARDCOUNT',
    FORWARD_COUNT,
    'How many received frames are gathered before they go to the processor.',
    { default: '2' },
  ),
  at(
    '4-33',
    'DATAFORWARDTIME',
    { kind: 'either', of: [integer(10, 200, { unit: 'milliseconds' }), integer(PRINTED_ATM_TIME, PRINTED_ATM_TIME)] },
    "The longest that a received frame waits for others. The host's own listings show 1, which is kept with a warning.",
    { default: '10' },
  ),
  at('4-34', 'EMSVERBOSE', ON_OFF, 'Logs the inner workings of the adapter as events, for debugging.', {
    ...OFF,
    rare: true,
  }),
  at(
    '4-35',
    'NODEMACADDRESS',
    integer(0, 2 ** 48 - 1, { hexDigits: 12, words: ['DEFAULT'] }),
    "A locally administered address in place of the hardware's. Its first digit is 4 to 7, and on Ethernet its second is 2, 6, A or E.",
    { default: 'DEFAULT', error: Code.macAddress },
  ),
];

export const ATMSAP_ATTRIBUTES = [
  at('4-22', 'MTU', integer(1, 9180, { unit: 'bytes' }), 'The largest message.', { default: '9180' }),
  at('4-22', 'NATURE', choice('PVC'), 'The kind of circuit. Only permanent ones exist.', {
    default: 'PVC',
    rare: true,
  }),
  at('4-22', 'QOSSET', choice('UBR'), 'The class of service. Only unspecified bit rate exists.', {
    default: 'UBR',
    rare: true,
  }),
  at(
    '4-22',
    'VCC',
    tuple({ vpi: integer(0, 0), vci: integer(0, 4096) }),
    'The virtual path, which is always 0, and the virtual circuit, as the ATM switch has them.',
    { required: true },
  ),
];

const carrier = (to: string): ValueSpec => ({ kind: 'reference', to: [to], scope: `${MANAGER}.` });

export const LIF_ATTRIBUTES = [
  at('4-24', 'PIF', carrier(PIF), 'The port that it stands for. A PIF has one LIF at most.', { alter: 'never' }),
  at('4-23', 'ATMSAP', carrier(ATMSAP), 'The ATM circuit that it stands for, in place of a PIF.', { alter: 'never' }),
  at(
    '4-24',
    'DATAFORWARDMODE',
    choice('MANUAL', 'ADAPTIVE'),
    'ADAPTIVE, which is for a G4SA and is advised there, lets the count follow the traffic, with the count and time as limits.',
    { default: 'MANUAL' },
  ),
  at(
    '4-24',
    'DATAFORWARDUNIT',
    choice('MILLISECONDS', 'MICROSECONDS'),
    'The unit of DATAFORWARDTIME. MICROSECONDS is for a G4SA.',
    { default: 'MILLISECONDS', rare: true },
  ),
  at(
    '4-25',
    'DATAFORWARDCOUNT',
    FORWARD_COUNT,
    'How many received frames are gathered before they go to the processor. More means fewer interrupts and longer waits. The default is 15 when ADAPTIVE.',
    { default: '10' },
  ),
  at(
    '4-25',
    'DATAFORWARDTIME',
    integer(1, 200_000),
    'The longest that a received frame waits for others, up to 200 milliseconds in either unit. The default is 10 milliseconds, or 1 when ADAPTIVE.',
    { default: '10' },
  ),
];
