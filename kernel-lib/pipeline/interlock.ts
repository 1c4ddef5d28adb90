import { type Bit, bit } from "../common/bit.js";
import type { DecodedWord } from "../machine/decoded-word.js";
import { Cause } from "./causes.js";
import type { Timing } from "./timing.js";

/** Decides whether the word in Read must wait for an operand, and if so for which. */
export class Interlock {
  /** About the last hazard found. Of several, it is the nearest writer's lowest register. */
  cause: Cause = Cause.none;
  register = 0;
  writerDistance = 0;
  /** How many stages ahead a writer can be and still hold a reader up. */
  readonly reach: number;
  /** Only a load or a `div` in the next stage can hold a reader up. */
  private readonly forwardsAtOnce: Bit;

  constructor(private readonly timing: Timing) {
    this.reach = Math.max(timing.loadDistance, timing.divideDistance) + timing.jumpExtra - 1;
    this.forwardsAtOnce = bit(timing.distance === 1 && timing.jumpExtra === 0);
  }

  /** The writers are the words one, two and three stages ahead of the reader. */
  holds(reader: DecodedWord, first: DecodedWord, second: DecodedWord, third: DecodedWord): boolean {
    // Most words can be let through at a glance.
    const suspects = this.forwardsAtOnce
      ? first.loadWrites | first.divideWrites
      : first.writes | second.writes | third.writes;
    return (reader.reads & suspects) !== 0 && this.findsHazard(reader, first, second, third);
  }

  private findsHazard(reader: DecodedWord, first: DecodedWord, second: DecodedWord, third: DecodedWord): boolean {
    const { reads } = reader;
    const { reach } = this;
    return (
      (reach >= 1 && (reads & first.writes) !== 0 && this.waitsFor(reader, first, 1)) ||
      (reach >= 2 && (reads & second.writes) !== 0 && this.waitsFor(reader, second, 2)) ||
      (reach >= 3 && (reads & third.writes) !== 0 && this.waitsFor(reader, third, 3))
    );
  }

  private waitsFor(reader: DecodedWord, writer: DecodedWord, distance: number): boolean {
    const operands = reader.reads & this.unready(writer, distance);
    const blocked = operands || reader.jumpReads & this.unready(writer, distance - this.timing.jumpExtra);
    if (blocked === 0) return false;

    const lowest = blocked & -blocked;
    this.register = 31 - Math.clz32(lowest);
    this.writerDistance = distance;
    if (operands === 0) this.cause = Cause.jumpOperand;
    else if (distance < this.timing.distance) this.cause = Cause.readAfterWrite;
    else this.cause = lowest & writer.loadWrites ? Cause.loadUse : Cause.divideUse;
    return true;
  }

  /** The writer's registers that a word this far behind it cannot yet have. */
  private unready(writer: DecodedWord, distance: number): number {
    const { timing } = this;
    if (distance < timing.distance) return writer.writes;
    return (
      (distance < timing.loadDistance ? writer.loadWrites : 0) |
      (distance < timing.divideDistance ? writer.divideWrites : 0)
    );
  }
}
