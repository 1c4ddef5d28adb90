// When each temp holds a value that will be read. Step n reads at time 2n and writes at 2n + 1. Step 0 is the entry.
import { addTo } from "../ir/flow.js";
import { type Block, type Exit, type Instruction, type Procedure, stepsOf, type Temp } from "../ir/ir.js";
import { liveness } from "../ir/liveness.js";
import { loopsIn } from "../ir/loops.js";

/** Both ends included. */
export type Span = readonly [from: number, to: number];

export interface Step {
  readonly action: Instruction | Exit;
  readonly block: Block;
  /** A guess at how often it runs. */
  readonly frequency: number;
}

const TRIPS_GUESSED = 8;

export class Lifetimes {
  /** By number. There is none at 0. */
  readonly steps: Step[] = [];
  /** In order of time. */
  readonly spans: Map<Temp, Span[]> = new Map();

  constructor(procedure: Procedure) {
    const liveAt = liveness(procedure);
    const frequencies = new Map<Block, number>();
    for (const { blocks } of loopsIn(procedure))
      for (const block of blocks) frequencies.set(block, Math.min(1e12, (frequencies.get(block) ?? 1) * TRIPS_GUESSED));
    this.steps.length = 1;
    for (const block of procedure.blocks) {
      const first = this.steps.length;
      for (const action of stepsOf(block)) this.steps.push({ action, block, frequency: frequencies.get(block) ?? 1 });
      this.addSpans(
        first,
        block.exit.targets.flatMap((target) => [...liveAt(target)]),
      );
    }
    for (const spans of this.spans.values()) spans.sort((a, b) => a[0] - b[0]);
  }

  isLive(temp: Temp, time: number): boolean {
    const spans = this.spans.get(temp) ?? [];
    let [low, high] = [0, spans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (spans[middle][1] < time) low = middle + 1;
      else high = middle;
    }
    return low < spans.length && spans[low][0] <= time;
  }

  /** Whether each value of a temp is read, if at all, by the very next step. It then never leaves its accumulator. */
  isFleeting(temp: Temp): boolean {
    return (this.spans.get(temp) ?? []).every(([from, to]) => {
      const needsBothAccumulators = ["call", "return", "halt"].includes(this.steps[to >> 1].action.op);
      return from % 2 === 1 && (to === from || (to === from + 1 && !needsBothAccumulators));
    });
  }

  private addSpans(first: number, liveAfter: readonly Temp[]): void {
    const ends = new Map(liveAfter.map((temp) => [temp, 2 * this.steps.length - 1]));
    for (let number = this.steps.length - 1; number >= first; number--) {
      const { action } = this.steps[number];
      if ("result" in action && action.result) {
        addTo(this.spans, action.result, [2 * number + 1, ends.get(action.result) ?? 2 * number + 1]);
        ends.delete(action.result);
      }
      for (const operand of action.operands)
        if (operand.kind === "temp" && !ends.has(operand)) ends.set(operand, 2 * number);
    }
    for (const [temp, end] of ends) addTo(this.spans, temp, [2 * first, end]);
  }
}
