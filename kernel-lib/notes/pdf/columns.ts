// How wide a table's columns must be, and how they share a line that is too short for them.
import { widthOf } from "./fonts.js";
import type { Run } from "./inline.js";

export interface Extent {
  /** With every line broken wherever it can be. */
  readonly least: number;
  /** With no line broken. */
  readonly most: number;
}

/** Keeps rounding and kerning from breaking a line that just fits. */
const SLACK = 1.5;
/** A longer word is cut, and a shorter piece of code is never broken. */
const LONGEST_WORD = 170;

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function cellExtent(runs: readonly Run[]): Extent {
  let [word, line, least, most] = [0, 0, 0, 0];
  for (const run of runs) {
    for (const piece of run.text.split(/([ \n])/)) {
      const width = run.fontSize * widthOf(piece, run);
      word = piece === "\n" || (piece === " " && !run.preserveLeadingSpaces) ? 0 : word + width;
      line = piece === "\n" ? 0 : line + width;
      [least, most] = [Math.max(least, word), Math.max(most, line)];
    }
  }
  return { least: Math.min(least, LONGEST_WORD) + SLACK, most: most + SLACK };
}

export function columnExtents(rows: readonly (readonly Extent[])[]): Extent[] {
  return rows.reduce<Extent[]>(
    (columns, row) =>
      row.map(({ least, most }, index) => ({
        least: Math.max(least, columns[index]?.least ?? 0),
        most: Math.max(most, columns[index]?.most ?? 0),
      })),
    [],
  );
}

/** Each column gets what it must have. The rest goes first to those that need little to stay on one line. */
export function shareWidth(columns: readonly Extent[], width: number): number[] {
  const widths = columns.map(({ least }) => least);
  let spare = width - sum(widths);
  const wants = columns.map(({ least, most }, index) => ({ index, want: most - least }));
  for (const [served, { index, want }] of wants.sort((a, b) => a.want - b.want).entries()) {
    const given = Math.min(want, spare / (columns.length - served));
    widths[index] += given;
    spare -= given;
  }
  return widths;
}

/** The columns in groups that each fit `width`. Every group opens with the first column, which names the rows. */
export function columnGroups(columns: readonly Extent[], width: number, gutter: number): number[][] {
  const groups = [[0]];
  for (let index = 1; index < columns.length; index++) {
    const group = groups[groups.length - 1];
    const needed = sum([...group, index].map((each) => columns[each].least + gutter));
    if (needed <= width || group.length === 1) group.push(index);
    else groups.push([0, index]);
  }
  return groups;
}
