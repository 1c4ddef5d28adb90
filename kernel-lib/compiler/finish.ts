// The last step: the assembler and the scheduler make words of the listing, and each keeps its C line.
import { assemble } from "../assembler/assemble.js";
import type { CSource, LoadedWord, Program } from "../assembler/program.js";
import { printable } from "../common/format.js";
import type { Design } from "../pipeline/design.js";
import { scheduleProgram } from "../scheduler/schedule.js";
import { RETURN_VALUE } from "./backend/convention.js";
import type { Line } from "./backend/listing.js";
import type { Level } from "./passes/pipeline.js";

/** The words that the scheduler may add at -O2, by copying whatever a short run shows to be hot. */
const GROWTH = 64;
const LONGEST_QUOTE = 100;

export interface Assembled {
  readonly program: Program;
  /** For each line of its source, the lines of the listing that the instructions on it came from. */
  readonly origins: readonly (readonly number[])[];
}

export function scheduled(listing: readonly Line[], design: Design, level: Level, name: string): Assembled {
  const program = assemble(listing.map(({ text }) => `${text}\n`).join(""), { name, encoding: design.encoding });
  if (level === 0 && design.interlocks) return { program, origins: listing.map((_, index) => [index + 1]) };
  const facts = { liveAfter: new Map<number, readonly number[]>(), regions: new Map<number, string>() };
  for (const [index, { liveAfter, region }] of listing.entries()) {
    if (liveAfter) facts.liveAfter.set(index + 1, liveAfter);
    if (region) facts.regions.set(index + 1, region);
  }
  const budget = level === 2 ? GROWTH : 0;
  return scheduleProgram(program, design, { keep: [RETURN_VALUE], facts, padOnly: level === 0, budget });
}

/** Quotes each C line above the first of its words after a label. The scheduler mixes the lines between two labels. */
export function withQuotes(
  { program, origins }: Assembled,
  listing: readonly Line[],
  source: readonly string[],
): { program: Program; lines: CSource["lines"] } {
  const output: string[] = [];
  const lines = new Map<number, (number | null)[]>();
  const quoted = new Set<number | null>();
  const hasWord = new Set(program.text.map(({ line }) => line));
  const cLinesAt = (index: number): (number | null)[] =>
    (origins[index] ?? []).map((line) => listing[line - 1]?.origin || null);
  let latest: number | null = null;
  const renumbered = (program.source ?? "").split("\n").map((text, index) => {
    if (/^[\w.]+:/.test(text)) quoted.clear();
    // A word that the scheduler added belongs with the word that it serves: the next for a `pre`, and else the last.
    const served = (/^\s*pre\b/.test(text) && cLinesAt(index + 1)[0]) || latest;
    const [first = hasWord.has(index + 1) ? served : null, second = null] = cLinesAt(index);
    latest = second ?? first ?? latest;
    const slots = second === null && /^\s*nop,/.test(text) ? [null, first] : [first, second];
    for (const line of slots) {
      if (line && !quoted.has(line))
        output.push(`; ${line}: ${printable(source[line - 1].trim().slice(0, LONGEST_QUOTE))}`);
      quoted.add(line);
    }
    output.push(text.trimEnd());
    if (first ?? second) lines.set(output.length, slots);
    return output.length;
  });
  const moved = (word: LoadedWord): LoadedWord => ({ ...word, line: word.line && renumbered[word.line - 1] });
  return {
    program: { ...program, source: output.join("\n"), text: program.text.map(moved), data: program.data.map(moved) },
    lines,
  };
}
