// A guess, like an outcome, is a target or NO_ADDRESS for "not taken". Fetch is redirected when the two differ,
// so a jump to the next address still counts as taken.
import { type Bit, bit } from "../common/bit.js";
import { type DecodedWord, Flow, isConditional, NO_ADDRESS } from "../machine/decoded-word.js";
import { Cause } from "./causes.js";
import type { ParsedDesign } from "./design.js";

/** The guess of a design that makes none. It matches no outcome. */
const NO_GUESS = -2;

/** The rules for jumps, shared by the model and the sweep. */
export class JumpRules {
  private readonly allInRead: Bit;
  private readonly waits: Bit;
  private readonly takesBackward: Bit;

  constructor({ branchStage, prediction }: ParsedDesign) {
    this.allInRead = bit(branchStage === "read");
    this.waits = bit(prediction === "none");
    this.takesBackward = bit(prediction === "backward-taken");
  }

  resolvesInRead(jump: DecodedWord): boolean {
    return this.allInRead === 1 || jump.flow === Flow.direct;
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

  /** How many there are. The model does not ask: its bubbles are the words that it squashes. */
  bubbles(jump: DecodedWord, guess: number, outcome: number): number {
    if (guess !== outcome) return this.resolvesInRead(jump) ? 1 : 2;
    return this.takesBackward && guess !== NO_ADDRESS ? 1 : 0;
  }
}

export function isWrongGuess(jump: DecodedWord, guess: number, outcome: number): boolean {
  return guess !== outcome && guess !== NO_GUESS && isConditional(jump);
}
