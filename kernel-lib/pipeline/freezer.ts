import { Cause } from "./causes.js";
import type { Latch } from "./latch.js";
import type { Timing } from "./timing.js";

/** Holds the whole pipeline while the memory or the divider needs more cycles. The memory goes first. */
export class Freezer {
  private cyclesFrozen = 0;

  constructor(private readonly timing: Timing) {}

  /** To be asked once in each cycle in which Execute holds a `div` or the memory's stage holds two accesses. */
  cause(inMemoryStage: Latch, inExecute: Latch): Cause {
    const { twoAccessFreeze, integerDivideFreeze, floatDivideFreeze } = this.timing;
    const forMemory = inMemoryStage.word.memoryAccesses === 2 ? twoAccessFreeze : 0;
    const forDivision = inExecute.dividesIntegers() ? integerDivideFreeze : floatDivideFreeze;
    if (this.cyclesFrozen === forMemory + (inExecute.word.divides ? forDivision : 0)) {
      this.cyclesFrozen = 0;
      return Cause.none;
    }
    return this.cyclesFrozen++ < forMemory ? Cause.memoryPort : Cause.divider;
  }
}
