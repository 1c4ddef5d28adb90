import type { BitPattern } from "../../encoding/encoding.js";
import { binary, POSITIONS } from "../../encoding/pattern.js";

/** An expression whose bits, starting at bit `from`, go to these positions of a word. */
export interface Piece {
  readonly source: string;
  readonly positions: readonly number[];
  readonly from?: number;
}

/** Neighbouring bits of a word with one source. `low` is the source's bit at the right end. */
interface Run {
  readonly source: string | undefined;
  low: number;
  width: number;
}

/** Least significant first. */
export function fixedPositions({ mask }: BitPattern): number[] {
  return POSITIONS.filter((position) => (mask >> position) & 1).reverse();
}

/** The AIK fields of one word. Bits that no piece gives are those of `fixedBits`. */
export function fieldsOf(pieces: readonly Piece[], fixedBits: number): string {
  const runs: Run[] = [];
  for (const position of POSITIONS) {
    const piece = pieces.find(({ positions }) => positions.includes(position));
    const low = piece ? (piece.from ?? 0) + piece.positions.indexOf(position) : position;
    const last = runs.at(-1);
    if (last && last.source === piece?.source && last.low === low + 1) [last.low, last.width] = [low, last.width + 1];
    else runs.push({ source: piece?.source, low, width: 1 });
  }
  const sourceText = ({ source, low, width }: Run): string => {
    if (source === undefined) return `0b${binary((fixedBits >> low) & (2 ** width - 1), width)}`;
    return low === 0 ? source : `(${source}>>${low})`;
  };
  return runs.map((run) => `${sourceText(run)}:${run.width}`).join(" ");
}
