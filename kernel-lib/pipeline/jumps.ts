// A guess, like an outcome, is a target or NO_ADDRESS for "not taken". Fetch is redirected when the two differ,
// so a jump to the next address still counts as taken.
import { type Bit, bit } from "../common/bit.js";
import { type DecodedWord, Flow, isConditional } from "../machine/decoded-word.js";
import { Cause } from "./causes.js";
import type { JumpPlan } from "./plan.js";

/** The guess of a design that makes none. It matches no outcome. */
const NO_GUESS = -2;

/** Where a jump is resolved, and what is guessed of it until then. */
export class JumpRules {
  private readonly allInRead: Bit;
  private readonly waits: Bit;
  private readonly takesBackward: Bit;

  constructor({ resolvedIn, prediction }: JumpPlan) {
    this.allInRead = bit(resolvedIn === "read");
    this.waits = bit(prediction === "none");
    this.takesBackward = bit(prediction === "backward-taken");
  }

  resolvesInExecute(word: DecodedWord): boolean {
    return this.allInRead === 0 && (word.flow === Flow.indirect || isConditional(word));
  }

  /** A bit for each flow that Read neither resolves nor guesses. */
  flowsPassingRead(): number {
    const conditional = this.waits || this.takesBackward ? 0 : (1 << Flow.ifZero) | (1 << Flow.ifNotZero);
    return (1 << Flow.onward) | (this.allInRead ? 0 : conditional | (1 << Flow.indirect));
  }

  /** Read knows what Fetch did not, that the word is a jump and where it leads, and may change Fetch's guess. */
  guessInRead(jump: DecodedWord, address: number, target: number, fetchGuess: number): number {
    if (this.waits && isConditional(jump)) return NO_GUESS;
    return this.takesBackward && isConditional(jump) && target <= address ? target : fetchGuess;
  }

  /** The cause of the bubbles behind a jump. */
  cause(jump: DecodedWord, guess: number, outcome: number): Cause {
    if (guess === NO_GUESS) return Cause.waitingForJump;
    return isWrongGuess(jump, guess, outcome) ? Cause.wrongGuess : Cause.takenJump;
  }
}

export function isWrongGuess(jump: DecodedWord, guess: number, outcome: number): boolean {
  return guess !== outcome && guess !== NO_GUESS && isConditional(jump);
}
