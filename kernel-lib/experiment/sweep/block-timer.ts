import { WORD_MASK } from "../../isa/value.js";
import { type DecodedWord, isJump, NO_ADDRESS, NOTHING } from "../../machine/decoded-word.js";
import type { TextMemory } from "../../machine/text-memory.js";
import { CAUSE_NAMES } from "../../pipeline/causes.js";
import type { Design } from "../../pipeline/design.js";
import { Interlock } from "../../pipeline/interlock.js";
import { isWrongGuess, JumpRules } from "../../pipeline/jumps.js";
import { timingOf } from "../../pipeline/timing.js";

/** One execution of a run of consecutive words, of which only the last can be a jump. */
export interface Block {
  readonly start: number;
  readonly length: number;
  /** For the jump at its end: the target written in it, where it went, and the guess of each size of target buffer. */
  readonly target: number;
  readonly jumpedTo: number;
  readonly guesses: ReadonlyMap<number, number>;
}

/** The words or bubbles in the three stages past Read, nearest first: all that timing remembers. */
export type InFlight = readonly [DecodedWord, DecodedWord, DecodedWord];

export const EMPTY_PIPELINE: InFlight = [NOTHING, NOTHING, NOTHING];

/** Finds one design's data and control stalls without any values, by asking the model's own interlock and jump rules. */
export class BlockTimer {
  /** Indexed by Cause. */
  readonly stallCycles = new Float64Array(CAUSE_NAMES.length);
  wrongGuesses = 0;
  private readonly interlock: Interlock;
  private readonly jumps: JumpRules;

  constructor(
    readonly design: Design,
    private readonly text: TextMemory,
  ) {
    this.interlock = new Interlock(timingOf(design));
    this.jumps = new JumpRules(design);
  }

  /** Adds the stalls of `times` executions of the block, each from this state. Returns the state that they leave. */
  add(block: Block, [first, second, third]: InFlight, times: number): InFlight {
    const { interlock } = this;
    const issue = (word: DecodedWord): void => {
      third = second;
      second = first;
      first = word;
    };
    for (let offset = 0; offset < block.length; offset++) {
      const word = this.text.fetch((block.start + offset) & WORD_MASK);
      while (interlock.holds(word, first, second, third)) {
        this.stallCycles[interlock.cause] += times;
        issue(NOTHING);
      }
      issue(word);
    }
    for (let bubbles = isJump(first) ? this.addJump(first, block, times) : 0; bubbles > 0; bubbles--) issue(NOTHING);

    // Forgetting what can no longer matter lets more states be equal.
    const { reach } = interlock;
    return [reach >= 1 ? first : NOTHING, reach >= 2 ? second : NOTHING, reach >= 3 ? third : NOTHING];
  }

  private addJump(jump: DecodedWord, { start, length, target, jumpedTo, guesses }: Block, times: number): number {
    const { jumps, design } = this;
    const fetchGuess = design.prediction === "bimodal" ? (guesses.get(design.predictorEntries) as number) : NO_ADDRESS;
    const guess = jumps.guessInRead(jump, (start + length - 1) & WORD_MASK, target, fetchGuess);
    const bubbles = jumps.bubbles(jump, guess, jumpedTo);
    this.stallCycles[jumps.cause(jump, guess, jumpedTo)] += bubbles * times;
    if (isWrongGuess(jump, guess, jumpedTo)) this.wrongGuesses += times;
    return bubbles;
  }
}
