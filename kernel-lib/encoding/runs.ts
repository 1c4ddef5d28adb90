import type { BitPattern } from "./encoding.js";
import { POSITIONS } from "./pattern.js";

/** Something whose bits, starting at bit `from`, go to these positions of a word. */
export interface Piece<Source> {
  readonly source: Source;
  readonly positions: readonly number[];
  readonly from?: number;
}

/** Neighbouring bits of a word that are neighbours in one source too. */
export interface Run<Source> {
  /** Undefined for bits that no piece gives. */
  readonly source: Source | undefined;
  /** The source's bit at the run's right end; without a source, the word's. */
  low: number;
  width: number;
}

/** Least significant first. */
export function fixedPositions({ mask }: BitPattern): number[] {
  return POSITIONS.filter((position) => (mask >> position) & 1).reverse();
}

/** Equal for patterns that differ only in the values of their fixed bits. */
export function layoutOf({ mask, register, immediate }: BitPattern): string {
  return JSON.stringify([mask, register, immediate]);
}

/** A word's fields from left to right. */
export function runsOf<Source>(pieces: readonly Piece<Source>[]): Run<Source>[] {
  const runs: Run<Source>[] = [];
  for (const position of POSITIONS) {
    const piece = pieces.find(({ positions }) => positions.includes(position));
    const low = piece ? (piece.from ?? 0) + piece.positions.indexOf(position) : position;
    const last = runs.at(-1);
    if (last && last.source === piece?.source && last.low === low + 1) [last.low, last.width] = [low, last.width + 1];
    else runs.push({ source: piece?.source, low, width: 1 });
  }
  return runs;
}
