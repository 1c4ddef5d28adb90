import { OP_OF, Op } from "../isa/alu.js";
import { type Mnemonic, PACKED_MNEMONICS } from "../isa/instructions.js";
import { Mask, type Tagged, type ValueType } from "../isa/value.js";
import { Cause, indexOfCause } from "./causes.js";
import type { Latch } from "./latch.js";
import type { Plan } from "./plan.js";
import { unitFor } from "./rules.js";
import type { Unit } from "./units.js";

/** A unit, as the cycle loop wants it. */
export interface UnitTiming {
  readonly unit: Unit;
  /** Times a set of registers, gives what `Latch.pending` holds for them. */
  readonly pendingFactor: number;
  readonly freeze: number;
  readonly freezeCause: Cause;
  readonly waitCause: Cause;
}

/** The plan's units, looked up by what a slot does and by its accumulator's tag. */
export class Latencies {
  /** Sets of ops, to test against a word's: those whose result can be late, and those that can freeze the pipeline. */
  readonly slowOps: number = 0;
  readonly freezingOps: number = 0;
  private readonly timings: UnitTiming[];

  constructor(plan: Plan) {
    const byUnit = plan.units.map(timingOf);
    const timingFor = (mnemonic: Mnemonic, type: ValueType): UnitTiming =>
      byUnit[plan.units.indexOf(unitFor(plan, mnemonic, type))];
    this.timings = new Array<UnitTiming>(2 * (Op.jr + 1)).fill(byUnit[0]);
    for (const mnemonic of PACKED_MNEMONICS) {
      const op = OP_OF[mnemonic];
      const [int, float] = [timingFor(mnemonic, "int"), timingFor(mnemonic, "float")];
      this.timings[2 * op] = int;
      this.timings[2 * op + 1] = float;
      if (op !== Op.st && int.pendingFactor + float.pendingFactor > 0) this.slowOps |= 1 << op;
      if (int.freeze + float.freeze > 0) this.freezingOps |= 1 << op;
    }
  }

  of(op: Op, acc: Tagged): UnitTiming {
    return this.timings[2 * op + (acc < Mask.tag ? 0 : 1)];
  }

  /** The latch's operands must be final, as they are in Execute. */
  pendingIn({ word, acc0, acc1 }: Latch): number {
    return (
      (word.writes0 * this.of(word.op0, acc0).pendingFactor) | (word.writes1 * this.of(word.op1, acc1).pendingFactor)
    );
  }

  /** The two slots work at once, so the longer freeze covers both. */
  slowerIn({ word, acc0, acc1 }: Latch): UnitTiming {
    const first = this.of(word.op0, acc0);
    const second = this.of(word.op1, acc1);
    return second.freeze > first.freeze ? second : first;
  }
}

function timingOf(unit: Unit): UnitTiming {
  let pendingFactor = 0;
  for (let position = 1; position < unit.readyAt; position++) pendingFactor = (pendingFactor << 8) | 1;
  const freezeCause = unit.freezeCause === null ? Cause.none : indexOfCause(unit.freezeCause);
  return { unit, pendingFactor, freeze: unit.freeze, freezeCause, waitCause: indexOfCause(unit.waitCause) };
}
