import type { Bit } from "../common/bit.js";
import type { DecodedWord } from "../machine/decoded-word.js";

/** The registers whose values are in the latch at the start of Execute 2. The rest come only at its end. */
export function readyAfterExecute(word: DecodedWord, lateMemory: Bit): number {
  return word.writes & ~word.divideWrites & ~(lateMemory ? word.loadWrites : 0);
}
