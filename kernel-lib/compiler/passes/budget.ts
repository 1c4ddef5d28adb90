import type { Plan } from "../../pipeline/plan.js";

/** In operations, each of which comes to about one and a half words. */
const [PROGRAM_GROWTH, UNROLLED_LOOP] = [2_000, 80];

/** How much inlining and unrolling may add. Larger code would only miss more in a small text cache. */
export class Budget {
  /** The largest that unrolling may make a loop. */
  readonly loopSize: number;
  private left: number;

  constructor({ memory }: Plan) {
    const cacheWords =
      memory.delay > 0 ? (memory.textCache?.words ?? Number.POSITIVE_INFINITY) : Number.POSITIVE_INFINITY;
    this.loopSize = Math.min(UNROLLED_LOOP, cacheWords / 4);
    this.left = Math.min(PROGRAM_GROWTH, cacheWords / 4);
  }

  /** False, and nothing is spent, if there is not that much left. */
  spend(operations: number): boolean {
    if (operations > this.left) return false;
    this.left -= Math.max(0, operations);
    return true;
  }
}
