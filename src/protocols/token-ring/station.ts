import { Jack } from '../../sim/cable.ts';
import { type Frame, type FramePool, FrameQueue } from '../../sim/frame.ts';
import { LinkType } from '../../sim/pcapng.ts';
import type { Clock, Timer } from '../../sim/scheduler.ts';
import { BROADCAST, formatMac, type Mac, readMac } from '../lan/mac.ts';
import { Drop, type LanContext, LanPort, zero } from '../lan/port.ts';
import { EtherType, llcLength, readLlc, SNAP_LENGTH, writeLlc } from '../lan/snap.ts';
import { RingPort, RingSpeed, type TokenRing } from './ring.ts';
import * as wire from './wire.ts';

/** Seconds from opening to joining the ring. The figure is our own, and shorter than a real adapter's. */
export const INSERTION_TIME = 0.1;

/** The longest information fields that the token-holding time allows. */
const MAX_INFORMATION = { slow: 4472, fast: 17_800 } as const;

export interface RingSettings {
  readonly speed: number;
  /** Takes effect at 16 Mbit/s only. */
  readonly earlyTokenRelease: boolean;
}

/** Those counters of RFC 1748 that the model can move. */
class RingCounters {
  lineErrors = 0;
  lostFrameErrors = 0;
  hardErrors = 0;
  signalLossErrors = 0;
  transmitBeacons = 0;
  recoveries = 0;
  lobeWires = 0;
  singles = 0;
  frequencyErrors = 0;
}

class Lobe extends Jack {
  constructor(readonly cableChanged: () => void) {
    super();
  }
}

/** A station on a `TokenRing`. After a failed insertion it tries again when opened, configured or re-cabled. */
export class RingStation extends LanPort {
  readonly medium = 'token-ring';
  /** Wireshark would read the FCS as payload, so the tap leaves it off. */
  readonly captureFormat = { linkType: LinkType.tokenRing };
  readonly jack: Jack = new Lobe(() => this.cableChanged());
  readonly counters = new RingCounters();
  /** @internal */
  readonly queue = new FrameQueue();
  settings: RingSettings;
  protected readonly pool: FramePool;
  private readonly clock: Clock;
  private readonly insertion: Timer;
  private ring: TokenRing | undefined = undefined;
  private opened = false;

  constructor(context: LanContext, address: Mac, settings: Partial<RingSettings> = {}) {
    super(address);
    this.pool = context.pool;
    this.clock = context.clock;
    this.settings = { speed: RingSpeed.fast, earlyTokenRelease: false, ...settings };
    this.insertion = context.clock.timer(() => this.insert());
  }

  get mtu(): number {
    return this.maxPayload(EtherType.ipv4);
  }

  get speed(): number {
    return this.ring?.speed ?? 0;
  }

  get queueLength(): number {
    return this.queue.length;
  }

  get inserting(): boolean {
    return this.insertion.armed;
  }

  override maxPayload(type: number): number {
    const information = this.settings.speed === RingSpeed.slow ? MAX_INFORMATION.slow : MAX_INFORMATION.fast;
    return information - (type === EtherType.llc ? 0 : SNAP_LENGTH);
  }

  open(): void {
    this.opened = true;
    if (!this.ring) this.restart();
  }

  close(): void {
    this.opened = false;
    this.restart();
  }

  configure(settings: Partial<RingSettings>): void {
    this.settings = { ...this.settings, ...settings };
    if (this.settings.speed !== this.speed) this.restart();
  }

  override resetCounters(): void {
    super.resetCounters();
    zero(this.counters);
  }

  /** @internal */
  listensTo(destination: Mac): boolean {
    return destination === wire.ALL_STATIONS || this.accepts(destination);
  }

  /** @internal */
  takeSentFrame(): Frame {
    const frame = this.queue.shift()!;
    this.count('sent', frame, readMac(frame.view, wire.Offset.destination));
    return frame;
  }

  /** @internal */
  loseFrame(reason: string): void {
    this.counters.lostFrameErrors++;
    this.sent.errors++;
    this.queue.shift()!.drop(reason);
    this.drained();
  }

  /** @internal */
  receive(frame: Frame): void {
    if (!this.up) return frame.drop(Drop.linkDown);
    const { bytes, view, length } = frame;
    this.tap?.(bytes, length - wire.FCS_LENGTH, 'in');
    if (!wire.hasGoodFcs(view, length)) {
      this.received.errors++;
      return frame.drop(Drop.badFcs);
    }
    frame.destination = readMac(view, wire.Offset.destination);
    frame.source = readMac(view, wire.Offset.source);
    readLlc(frame, wire.HEADER_LENGTH, length - wire.FCS_LENGTH);
    this.count('received', frame, frame.destination);
    this.handUp(frame);
  }

  protected encode(destination: Mac, type: number, payload: Uint8Array): Frame {
    const frame = this.pool.make(wire.HEADER_LENGTH + llcLength(type, payload) + wire.FCS_LENGTH);
    wire.writeHeader(frame.view, wire.FrameControl.llc, destination, this.address);
    writeLlc(frame, wire.HEADER_LENGTH, type, payload);
    wire.writeFcs(frame.view, frame.length);
    return frame;
  }

  protected transmit(frame: Frame): void {
    this.tap?.(frame.bytes, frame.length - wire.FCS_LENGTH, 'out');
    frame.queuedAt = this.clock.now;
    this.queue.push(frame);
    this.ring!.passToken();
  }

  private count(direction: 'sent' | 'received', frame: Frame, to: Mac): void {
    this[direction].count(frame.length, wire.isBroadcast(to) ? BROADCAST : to, wire.isGroup(to));
  }

  private cableChanged(): void {
    const { peer } = this.jack;
    if (this.ring && peer instanceof RingPort && peer.ring === this.ring) return;
    if (this.ring) this.counters.lobeWires++;
    this.restart();
  }

  /** Leaves the ring, and starts to join again if it can. */
  private restart(): void {
    const { ring, jack } = this;
    this.ring = undefined;
    this.insertion.clear();
    this.sent.discards += this.queue.dropAll(Drop.linkDown);
    ring?.remove(this);
    if (!this.opened) return this.setLink(false, 'the port is closed');
    if (!jack.peer) return this.setLink(false, jack.cable ? 'the cable is cut' : 'no cable is plugged in');
    if (!(jack.peer instanceof RingPort)) return this.setLink(false, 'the far end is not a Token Ring');
    this.insertion.set(INSERTION_TIME);
    this.setLink(false, 'inserting into the ring');
  }

  private insert(): void {
    const { ring } = this.jack.peer as RingPort;
    const { speed } = this.settings;
    if (speed !== ring.speed) {
      this.counters.frequencyErrors++;
      this.counters.transmitBeacons++;
      ring.disrupt(this);
      const speeds = `this station runs at ${speed / 1e6} Mbit/s and the ring at ${ring.speed / 1e6}`;
      return this.setLink(false, `wrong ring speed: ${speeds}`);
    }
    if (ring.beaconing) return this.insertion.set(INSERTION_TIME);
    const test = wire.duplicateAddressTest(this.address);
    this.tap?.(test, test.length, 'out');
    if (ring.stations.some((station) => station.address === this.address)) {
      return this.setLink(false, `duplicate address: ${formatMac(this.address)} is already on the ring`);
    }
    if (ring.stations.length === 0) this.counters.singles++;
    this.ring = ring;
    ring.insert(this);
    this.setLink(true, undefined);
  }
}
