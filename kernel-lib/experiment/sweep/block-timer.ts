import { Flow, isConditional, isJump, NO_ADDRESS, NOTHING } from "../../machine/decoded-word.js";
import { CAUSE_NAMES, indexOfCause } from "../../pipeline/causes.js";
import { Interlock } from "../../pipeline/interlock.js";
import { type Latch, ringOfLatches } from "../../pipeline/latch.js";
import { Latencies } from "../../pipeline/latencies.js";
import type { Plan } from "../../pipeline/plan.js";
import { controlBubbles } from "../../pipeline/rules.js";
import type { Block, TaggedWord } from "./block.js";

/** The words or bubbles past Read that can still hold a reader up, nearest first: all that timing remembers. */
export type InFlight = readonly TaggedWord[];

const BUBBLE: TaggedWord = { word: NOTHING, acc0: 0, acc1: 0 };

/** Finds the stalls of a pipeline with fast memory, from tags and no values, by asking the model's own interlock. */
export class BlockTimer {
  /** Indexed by Cause. */
  readonly stallCycles = new Float64Array(CAUSE_NAMES.length);
  wrongGuesses = 0;
  private readonly latencies: Latencies;
  private readonly interlock: Interlock;
  private execute: Latch;

  constructor(readonly plan: Plan) {
    this.latencies = new Latencies(plan);
    this.interlock = new Interlock(plan, this.latencies);
    this.execute = ringOfLatches(Math.max(this.interlock.reach, 1));
  }

  /** Adds the stalls of `times` executions of the block, each from this state. Returns the state that they leave. */
  add(block: Block, inFlight: InFlight, times: number): InFlight {
    const { interlock, latencies, stallCycles } = this;
    for (let apart = interlock.reach; apart > 0; apart--) this.issue(inFlight[apart - 1] ?? BUBBLE);
    for (const tagged of block.words) {
      while (interlock.holds(tagged.word, this.execute)) {
        stallCycles[interlock.cause] += times;
        this.issue(BUBBLE);
      }
      this.issue(tagged);
      // A freeze stops everything, so it hides no other stall and is simply added.
      const { freeze, freezeCause } = latencies.slowerIn(this.execute);
      if (freeze > 0) stallCycles[freezeCause] += freeze * times;
    }
    for (let bubbles = this.addJump(block, times); bubbles > 0; bubbles--) this.issue(BUBBLE);

    const left: TaggedWord[] = [];
    for (let latch = this.execute; left.length < interlock.reach; latch = latch.ahead)
      left.push(latch.word.writes === 0 ? BUBBLE : { word: latch.word, acc0: latch.acc0, acc1: latch.acc1 });
    return left;
  }

  private issue({ word, acc0, acc1 }: TaggedWord): void {
    const latch = this.execute.behind;
    latch.word = word;
    latch.acc0 = acc0;
    latch.acc1 = acc1;
    latch.pending = this.latencies.pendingIn(latch);
    this.execute = latch;
  }

  private addJump({ jumpedTo, backward, foreseenBy }: Block, times: number): number {
    const { word } = this.execute;
    if (!isJump(word)) return 0;
    const { cycles, cause } = controlBubbles(this.plan, {
      kind: isConditional(word) ? "conditional" : word.flow === Flow.direct ? "direct" : "indirect",
      taken: jumpedTo !== NO_ADDRESS,
      backward,
      foreseen: foreseenBy.includes(this.plan.jumps.entries),
    });
    this.stallCycles[indexOfCause(cause)] += cycles * times;
    if (cause === "wrongGuess") this.wrongGuesses += times;
    return cycles;
  }
}
