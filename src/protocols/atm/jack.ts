import { Jack } from '../../sim/cable.ts';
import type { Frame } from '../../sim/frame.ts';
import type { Clock } from '../../sim/scheduler.ts';
import { Transmitter } from '../../sim/transmitter.ts';
import { Drop } from '../lan/port.ts';
import { CELL_LENGTH, discardBadCells, readLabel } from './cells.ts';

/** Bits a second: an OC-3 line, and what is left of it for cells after the SONET overhead. */
export const LINE_SPEED = 155.52e6;
const CELL_SPEED = 149.76e6;

class AtmCounters {
  cellsSent = 0;
  cellsReceived = 0;
  /** Cells with a bad header or an unknown circuit. */
  cellsDropped = 0;
  /** Packets lost to a link that went down, or to an unknown circuit. */
  framesDropped = 0;
  crcErrors = 0;
  lengthErrors = 0;
  maxLengthErrors = 0;
}

export interface AtmJackOwner {
  /** Hands over cells whose headers are good. */
  receive(cells: Frame, jack: AtmJack): void;
  /** A packet of the circuit with this label has left the queue. */
  departed?(label: number): void;
  linkChanged?(): void;
}

/** One end of an ATM line. */
export class AtmJack extends Jack {
  readonly counters = new AtmCounters();
  readonly transmitter: Transmitter;
  private partner: AtmJack | undefined = undefined;
  private enabled = false;

  constructor(
    clock: Clock,
    private readonly owner: AtmJackOwner,
  ) {
    super();
    this.transmitter = new Transmitter(clock, (cells) => {
      const label = readLabel(cells);
      this.counters.cellsSent += cells.length / CELL_LENGTH;
      this.cable!.carry(cells, this);
      this.partner!.receive(cells);
      owner.departed?.(label);
    });
  }

  get up(): boolean {
    return this.partner !== undefined;
  }

  get problem(): string | undefined {
    if (this.up) return undefined;
    if (!this.enabled) return 'the port is closed';
    if (!this.peer) return this.cable ? 'the cable is cut' : 'no cable is plugged in';
    return this.peer instanceof AtmJack ? 'the far end is off' : 'the far end is not ATM';
  }

  enable(enabled: boolean): void {
    this.enabled = enabled;
    this.cableChanged();
  }

  cableChanged(): void {
    const ends = [...new Set([this, this.partner, this.peer])].filter((end) => end instanceof AtmJack);
    for (const end of ends) end.relink();
    for (const end of ends) end.owner.linkChanged?.();
  }

  /** Counts and drops cells for a circuit that is not set up here. */
  reject(cells: Frame): void {
    this.counters.cellsDropped += cells.length / CELL_LENGTH;
    this.counters.framesDropped++;
    cells.drop(Drop.noCircuit);
  }

  private relink(): void {
    const { peer } = this;
    const partner = this.enabled && peer instanceof AtmJack && peer.enabled ? peer : undefined;
    if (partner === this.partner) return;
    this.partner = partner;
    this.counters.framesDropped += this.transmitter.abandon(Drop.linkDown);
    if (partner) this.transmitter.timing = { speed: CELL_SPEED, delay: this.cable!.delay, preamble: 0, gap: 0 };
  }

  private receive(cells: Frame): void {
    this.counters.cellsReceived += cells.length / CELL_LENGTH;
    this.counters.cellsDropped += discardBadCells(cells);
    if (cells.length === 0) cells.drop(Drop.badCellHeader);
    else this.owner.receive(cells, this);
  }
}
