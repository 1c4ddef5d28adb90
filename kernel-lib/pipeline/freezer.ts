import { CAUSE_NAMES, Cause, indexOfCause } from "./causes.js";
import { type Plan, stageNamed } from "./plan.js";

/** Keeps the cycles for which the pipeline must stand still before its next step, and pays them in the plan's order. */
export class Freezer {
  /** Of the freeze being paid: why, and the position of the word that is to blame. */
  cause: Cause = Cause.none;
  position = 0;
  /** In all. */
  cyclesOwed = 0;
  private readonly owed = new Int32Array(CAUSE_NAMES.length);
  private readonly order: readonly { readonly cause: Cause; readonly position: number }[];

  constructor(plan: Plan) {
    this.order = plan.freezes.map(({ cause, stage }) => ({
      cause: indexOfCause(cause),
      position: stageNamed(plan, stage).position,
    }));
  }

  owe(cause: Cause, cycles: number): void {
    this.owed[cause] += cycles;
    this.cyclesOwed += cycles;
  }

  /** Pays up to `most` cycles of the first freeze that is owed, and returns how many. */
  pay(most: number): number {
    const { owed, order } = this;
    let index = 0;
    while (owed[order[index].cause] === 0) index++;
    this.cause = order[index].cause;
    this.position = order[index].position;
    const cycles = Math.min(owed[this.cause], most) | 0;
    this.owe(this.cause, -cycles);
    return cycles;
  }
}
