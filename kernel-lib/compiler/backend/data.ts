// The data segment. Single words come first, where their addresses share a high byte with small constants.
import { constant, type Site } from "../ir/ir.js";
import { spelled } from "../ir/print.js";
import { INDENT, withRemark } from "./listing.js";

const WORDS_A_LINE = 12;
/** A longer run of zeros becomes a `.space`. */
const MOST_ZEROS = 4;

/** The frames at fixed addresses: each label with its offset, and the words that they take together. */
export interface FixedFrames {
  readonly starts: ReadonlyMap<string, number>;
  readonly size: number;
}

export function dataSegment(statics: readonly Site[], frames: FixedFrames): string[] {
  return [
    `${INDENT}.data`,
    withRemark(`${INDENT}.word 0`, "nothing lies at the null pointer"),
    ...statics.filter(({ size }) => size <= 1).flatMap(objectLines),
    ...frameLines(frames),
    ...statics.filter(({ size }) => size > 1).flatMap(objectLines),
  ];
}

function objectLines({ name, size, contents: given, holdsFloats }: Site): string[] {
  // Memory has no tags. Views, and input data, take an object's type from how its first word is written.
  const contents = holdsFloats && size > 0 ? new Map([[0, constant(0, true)], ...(given ?? [])]) : given;
  const lines = [`${name}:`];
  let row: string[] = [];
  let next = 0;
  const endRow = (): void => {
    if (row.length > 0) lines.push(`${INDENT}.word ${row.join(", ")}`);
    row = [];
  };
  for (const offset of [...(contents?.keys() ?? []), size].sort((a, b) => a - b)) {
    if (offset - next > MOST_ZEROS || !contents) {
      endRow();
      if (offset > next) lines.push(`${INDENT}.space ${offset - next}`);
      next = offset;
    }
    for (; next <= offset && next < size; next++)
      if (row.push(spelled(contents?.get(next) ?? constant(0, holdsFloats))) === WORDS_A_LINE) endRow();
  }
  endRow();
  return lines;
}

function frameLines({ starts, size }: FixedFrames): string[] {
  const sorted = [...starts].sort((a, b) => a[1] - b[1]);
  return sorted.flatMap(([label, start], index) => {
    const words = (sorted[index + 1]?.[1] ?? size) - start;
    return [`${label}:`, ...(words > 0 ? [`${INDENT}.space ${words}`] : [])];
  });
}
