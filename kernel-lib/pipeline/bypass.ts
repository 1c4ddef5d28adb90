import type { Latch } from "./latch.js";
import type { Path, Plan } from "./plan.js";

const EVERY_REGISTER = 0xff;

/** The paths from one latch to one stage, as masks: all ones where there is a path. */
interface Tap {
  readonly position: number;
  readonly ownAccumulator: number;
  readonly anyAccumulator: number;
  readonly named: number;
  /** The next latch on, if it or a later one has a path. */
  readonly next: Tap | undefined;
}

/** The multiplexers in front of one stage's operands. Each takes the nearest result that exists and has a path. */
export class Bypass {
  private readonly first: Tap | undefined;

  constructor({ stages, paths }: Plan, to: Path["to"]) {
    const latches = stages.filter(({ position }) => position > 0);
    this.first = latches.reduceRight<Tap | undefined>((next, { name, position }) => {
      const here = paths.filter((path) => path.from === name && path.to === to);
      const mask = (has: (path: Path) => boolean): number => (here.some(has) ? EVERY_REGISTER : 0);
      if (here.length === 0 && next === undefined) return undefined;
      return {
        position,
        ownAccumulator: mask(({ operand }) => operand === "acc"),
        anyAccumulator: mask(({ operand, ownSlotOnly }) => operand === "acc" && !ownSlotOnly),
        named: mask(({ operand }) => operand === "reg"),
        next,
      };
    }, undefined);
  }

  /** `execute` is Execute's latch. The two sets are the registers that `to` wants as accumulators, and by name. */
  feed(to: Latch, execute: Latch, accumulators: number, named: number): void {
    for (let tap = this.first, from = execute.ahead; tap !== undefined; tap = tap.next, from = from.ahead) {
      const { word } = from;
      if (((accumulators | named) & word.writes) === 0) continue;
      const ready = from.readyAt(tap.position);
      const asAccumulator = accumulators & ready & (tap.anyAccumulator | (tap.ownAccumulator & word.ownWrites));
      const byName = named & ready & tap.named;
      const { result0, result1 } = from;
      const { destination1 } = word;
      if (asAccumulator & 1) to.acc0 = destination1 === 0 ? result1 : result0;
      if (asAccumulator & 2) to.acc1 = destination1 === 1 ? result1 : result0;
      if (byName) {
        const { register0, register1 } = to.word;
        if ((byName >> register0) & 1) to.reg0 = destination1 === register0 ? result1 : result0;
        if ((byName >> register1) & 1) to.reg1 = destination1 === register1 ? result1 : result0;
      }
      accumulators &= ~asAccumulator;
      named &= ~byName;
    }
  }
}
