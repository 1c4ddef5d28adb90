import type { Bit } from "../common/bit.js";
import type { DecodedWord } from "../machine/decoded-word.js";
import type { Latch } from "./latch.js";

/** The registers whose values are in the latch at the start of Execute 2. The rest come only at its end. */
export function readyAfterExecute(word: DecodedWord, lateMemory: Bit): number {
  return word.writes & ~word.divideWrites & ~(lateMemory ? word.loadWrites : 0);
}

/** Replaces a word's operands by an older word's results for the registers in `ready`. */
export function forward(from: Latch, to: Latch, ready: number): void {
  const wanted = ready & to.word.reads;
  if (wanted === 0) return;
  const { destination0, destination1 } = from.word;
  if ((wanted >> destination0) & 1) replaceOperands(to, destination0, from.result0);
  if ((wanted >> destination1) & 1) replaceOperands(to, destination1, from.result1);
}

function replaceOperands(latch: Latch, register: number, value: number): void {
  if (register === 0) latch.acc0 = value;
  if (register === 1) latch.acc1 = value;
  if (register === latch.word.register0) latch.reg0 = value;
  if (register === latch.word.register1) latch.reg1 = value;
}
