import { type Bit, bit } from "../common/bit.js";
import type { DecodedWord } from "../machine/decoded-word.js";
import { Cause } from "./causes.js";
import type { Latch } from "./latch.js";
import type { Latencies } from "./latencies.js";
import type { Plan } from "./plan.js";
import { distance } from "./rules.js";

/** Decides whether the word in Read must wait for an operand, and if so for which. */
export class Interlock {
  /** About the last hazard found. Of several, it is the nearest writer's lowest register. */
  cause: Cause = Cause.none;
  register = 0;
  writerAddress = 0;
  /** How many stages ahead a writer can be and still hold a reader up. */
  readonly reach: number;
  /** Besides those pending in Execute, the registers that can hold a reader up: none, or any. */
  readonly alwaysSuspect: number;
  /** The distances that the paths alone impose, even on a result that takes one cycle. */
  private readonly toOwnAccumulator: number;
  private readonly toOtherAccumulator: number;
  private readonly toNamed: number;
  private readonly toJump: number;
  /** A jump that is resolved in Read needs its operand a stage early. */
  private readonly jumpsEarly: Bit;

  constructor(
    plan: Plan,
    private readonly latencies: Latencies,
  ) {
    const [alu] = plan.units;
    this.toOwnAccumulator = distance(plan, alu, { operand: "acc", sameSlot: true });
    this.toOtherAccumulator = distance(plan, alu, { operand: "acc", sameSlot: false });
    this.toNamed = distance(plan, alu, { operand: "reg", sameSlot: false });
    this.toJump = distance(plan, alu, { operand: "jump", sameSlot: false });
    this.jumpsEarly = bit(plan.jumps.resolvedIn === "read");
    const longest = Math.max(...plan.units.map((unit) => distance(plan, unit, { operand: "jump", sameSlot: false })));
    this.reach = plan.interlocks ? longest - 1 : 0;
    this.alwaysSuspect = this.reach > 1 || this.toJump > 1 ? ~0 : 0;
  }

  holds(reader: DecodedWord, execute: Latch): boolean {
    let { reads } = reader;
    for (let apart = 1, writer = execute; apart <= this.reach; apart++, writer = writer.ahead) {
      const shared = reads & writer.word.writes;
      if (shared !== 0 && this.waitsFor(reader, shared, writer, apart)) return true;
      // Only a register's latest writer matters.
      reads &= ~shared;
    }
    return false;
  }

  /** If the reader went on, it would enter Execute `apart` cycles after the writer did. */
  private waitsFor(reader: DecodedWord, shared: number, writer: Latch, apart: number): boolean {
    const { word } = writer;
    const { accumulatorReads } = reader;
    const withoutPath =
      (apart < this.toOwnAccumulator ? accumulatorReads : 0) |
      (apart < this.toOtherAccumulator ? accumulatorReads & ~word.ownWrites : 0) |
      (apart < this.toNamed ? reader.namedReads : 0);
    const operands = shared & (withoutPath | ~writer.readyAt(apart));
    const inTimeForJump = apart < this.toJump ? 0 : writer.readyAt(apart - this.jumpsEarly);
    const blocked = operands || shared & reader.jumpReads & ~inTimeForJump;
    if (blocked === 0) return false;

    const lowest = blocked & -blocked;
    this.register = 31 - Math.clz32(lowest);
    this.writerAddress = writer.address;
    if (operands === 0) this.cause = Cause.jumpOperand;
    else if (lowest & withoutPath) this.cause = Cause.readAfterWrite;
    else if (lowest & word.writes0) this.cause = this.latencies.of(word.op0, writer.acc0).waitCause;
    else this.cause = this.latencies.of(word.op1, writer.acc1).waitCause;
    return true;
  }
}
