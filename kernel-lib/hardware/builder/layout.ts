// Commas, alignment and the length of lines.
import type { Port, Signal } from "./signals.js";

const LINE_LENGTH = 120;
export const INDENT = "    ";
/** What is left of a line inside a module. */
export const BODY_LENGTH = LINE_LENGTH - INDENT.length;

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => (line === "" ? line : INDENT + line));
}

/** As few lines as will hold the words. */
export function filled(words: readonly string[], length: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= length) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

export function commentLines(text: string | undefined, length: number = LINE_LENGTH): string[] {
  return filled(text?.split(/\s+/) ?? [], length - "// ".length).map((line) => `// ${line}`);
}

/** Pads every cell but a row's last to the width of its column. A column that is empty throughout is left out. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const width = (column: number): number =>
    Math.max(...rows.map((row) => (column < row.length - 1 ? row[column].length : 0)));
  return rows.map((row) =>
    row
      .flatMap((cell, column) => (column === row.length - 1 ? cell : width(column) ? cell.padEnd(width(column)) : []))
      .join(" "),
  );
}

export function bracketed({ range }: Signal): string {
  return range && `[${range}]`;
}

/** Puts notes at the ends of their lines, one under another. */
export function annotated(lines: readonly string[], notes: readonly (string | undefined)[]): string[] {
  const width = Math.max(...lines.map((line, index) => (notes[index] ? line.length : 0)));
  return lines.map((line, index) => (notes[index] ? `${line.padEnd(width)}  // ${notes[index]}` : line));
}

export function declarations(signals: readonly Signal[]): string[] {
  return declare(runsOf(signals), kindOf, () => ";");
}

export function portList(ports: readonly Port[]): string[] {
  const runs = runsOf(ports, ({ direction, group }) => `${direction} ${group}`);
  const lines = declare(
    runs,
    (port) => `${port.direction.padEnd("output".length)} ${kindOf(port)}`,
    (index) => (index < runs.length - 1 ? "," : ""),
  );
  return runs.flatMap(([{ group }], index) =>
    group && group !== runs[index - 1]?.[0].group ? [`// ${group}`, lines[index]] : lines[index],
  );
}

function kindOf({ isReg }: Signal): string {
  return isReg ? "reg" : "wire";
}

function declare<Item extends Signal>(
  runs: readonly (readonly Item[])[],
  keywords: (signal: Item) => string,
  ending: (index: number) => string,
): string[] {
  const rows = runs.map((run, index) => [keywords(run[0]), bracketed(run[0]), namesOf(run) + ending(index)]);
  return annotated(
    columns(rows),
    runs.map(([{ note }]) => note),
  );
}

function namesOf(run: readonly Signal[]): string {
  return run.map(({ name }) => name).join(", ");
}

const NAMES_LENGTH = 80;

/** Neighbours that differ only in their names share a line. */
function runsOf<Item extends Signal>(signals: readonly Item[], more?: (signal: Item) => string): Item[][] {
  const keyOf = (signal: Item): string => [kindOf(signal), signal.range, signal.note, more?.(signal)].join();
  const runs: Item[][] = [];
  for (const signal of signals) {
    const run = runs.at(-1);
    if (run && keyOf(run[0]) === keyOf(signal) && namesOf([...run, signal]).length <= NAMES_LENGTH) run.push(signal);
    else runs.push([signal]);
  }
  return runs;
}
