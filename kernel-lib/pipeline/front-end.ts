import { type Bit, bit } from "../common/bit.js";
import { WORD_MASK } from "../isa/value.js";
import { endsRun, isJump, NO_ADDRESS } from "../machine/decoded-word.js";
import type { TextMemory } from "../machine/text-memory.js";
import { Bypass } from "./bypass.js";
import { Cause } from "./causes.js";
import { JumpRules } from "./jumps.js";
import type { Latch } from "./latch.js";
import { OwnPredictor } from "./own-predictor.js";
import type { Plan } from "./plan.js";
import { isPredictor } from "./predictor.js";
import { TargetBuffer } from "./target-buffer.js";

/** Fetch, and all that steers it. `entering` is always the latch that will be Read's in the next cycle. */
export class FrontEnd {
  pc = 0;
  fetchId = 0;
  /** Off once a word that ends the run has left Read. */
  fetching: Bit = 1;
  readonly predictor: TargetBuffer | OwnPredictor | undefined;
  readonly predicts: Bit;
  /** A bit for each flow that Read has to act on. */
  readonly flowsForRead: number;
  private guess: number = NO_ADDRESS;
  private readonly jumps: JumpRules;
  private readonly toJump: Bypass;

  constructor(
    plan: Plan,
    private readonly text: TextMemory,
    clock: { readonly cycle: number },
  ) {
    const { prediction, entries } = plan.jumps;
    if (isPredictor(prediction)) this.predictor = new OwnPredictor(prediction, clock);
    else this.predictor = entries > 0 ? new TargetBuffer(entries) : undefined;
    this.predicts = bit(this.predictor !== undefined);
    this.jumps = new JumpRules(plan.jumps);
    this.flowsForRead = ~this.jumps.flowsPassingRead();
    this.toJump = new Bypass(plan, "read");
  }

  /** Comes first in a cycle, so that it cannot see what the cycle's jumps teach. */
  askPredictor(): void {
    if (this.fetching) this.guess = this.predictor?.guess(this.pc) ?? NO_ADDRESS;
  }

  fetch(entering: Latch): void {
    const { pc, guess } = this;
    if (!this.fetching) {
      entering.makeBubble(Cause.none, entering);
      return;
    }
    entering.load(this.text.fetch(pc), pc, this.fetchId++, guess);
    this.pc = guess < 0 ? (pc + 1) & WORD_MASK : guess;
  }

  /** Whether the word in Execute is about to squash those behind it. */
  willRedirect(execute: Latch): boolean {
    if (!this.jumps.resolvesInExecute(execute.word)) return false;
    execute.resolveJump();
    return execute.jumpedTo !== execute.guess;
  }

  redirectsFromExecute(execute: Latch, read: Latch, entering: Latch): boolean {
    if (!this.jumps.resolvesInExecute(execute.word) || !this.resolvesAgainstGuess(execute)) return false;
    const cause = this.jumps.cause(execute.word, execute.guess, execute.jumpedTo);
    read.makeBubble(cause, execute);
    this.squashFetch(entering, cause, execute, execute.successor());
    return true;
  }

  /** For a word that does not simply lead on to the next, or that Fetch thought would not. */
  redirectsFromRead(read: Latch, entering: Latch): boolean {
    const { jumps } = this;
    const { word, guess: fetchGuess } = read;
    if (endsRun(word)) {
      this.fetching = 0;
      return false;
    }
    if (!isJump(word)) {
      this.squashFetch(entering, Cause.wrongGuess, read, (read.address + 1) & WORD_MASK);
      return true;
    }
    read.guess = jumps.guessInRead(word, read.address, read.constant, fetchGuess);
    if (!jumps.resolvesInExecute(word)) {
      this.toJump.feed(read, read.ahead, 0, word.jumpReads);
      if (!this.resolvesAgainstGuess(read)) return false;
      this.squashFetch(entering, jumps.cause(word, read.guess, read.jumpedTo), read, read.successor());
      return true;
    }
    if (read.guess === fetchGuess) return false;
    // If Execute then finds the guess wrong, it changes this bubble's cause.
    this.squashFetch(entering, jumps.cause(word, read.guess, read.guess), read, read.guess >= 0 ? read.guess : this.pc);
    return true;
  }

  private resolvesAgainstGuess(jump: Latch): boolean {
    jump.resolveJump();
    this.predictor?.learn(jump.address, jump.jumpedTo);
    return jump.jumpedTo !== jump.guess;
  }

  private squashFetch(entering: Latch, cause: Cause, blamed: Latch, nextPc: number): void {
    entering.makeBubble(cause, blamed);
    this.fetchId++;
    this.pc = nextPc;
  }
}
