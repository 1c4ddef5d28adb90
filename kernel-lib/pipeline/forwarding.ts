import type { Bit } from "../common/bit.js";
import type { DecodedWord } from "../machine/decoded-word.js";
import type { Latch } from "./latch.js";

/** The registers whose values are in the latch at the start of Execute 2. The rest come only at its end. */
export function readyAfterExecute(word: DecodedWord, lateMemory: Bit): number {
  return word.writes & ~word.divideWrites & ~(lateMemory ? word.loadWrites : 0);
}

/** A multiplexer for each operand: it takes an older word's result if its register is among those `wanted`. */
export function forward(from: Latch, to: Latch, wanted: number): void {
  const { register0, register1 } = to.word;
  const { result0, result1 } = from;
  const { destination1 } = from.word;
  if (wanted & 1) to.acc0 = destination1 === 0 ? result1 : result0;
  if (wanted & 2) to.acc1 = destination1 === 1 ? result1 : result0;
  if ((wanted >> register0) & 1) to.reg0 = destination1 === register0 ? result1 : result0;
  if ((wanted >> register1) & 1) to.reg1 = destination1 === register1 ? result1 : result0;
}
