import { type DataLabel, labelsOf } from "../../assembler/labels.js";
import type { LoadedWord, Program } from "../../assembler/program.js";
import { sameEncoding } from "../../encoding/built-in.js";
import { CAUSE_NAMES, type StallCause } from "../../pipeline/causes.js";
import type { Run } from "../../pipeline/simulate.js";
import { CYCLE_USES, type CycleUse, cyclesSpent } from "../analysis/breakdown.js";
import { type AnnotatedLine, annotatedLines } from "./annotation.js";
import { speaks } from "./language.js";
import type { WordName } from "./source-map.js";

/** A figure in both runs. `change` is b − a. */
export interface Change {
  readonly a: number;
  readonly b: number;
  readonly change: number;
}

/** The cycles of one line. It is named as in the first run, if that has it. */
export interface ComparedLine extends Change, WordName {
  /** Where each run has it: its line, or its address if there is no source. Null in a version without it. */
  readonly at: { readonly a: number | null; readonly b: number | null };
  /** What the change is made of: words completed, and stalls by cause. Only what is not 0. */
  readonly changes: Readonly<Partial<Record<"word" | StallCause, number>>>;
}

export interface ComparedRuns {
  /** The first run's cycles over the second's. Null unless both halted with the right results. */
  readonly speedup: number | null;
  readonly totals: Readonly<Record<"cycles" | "instructions" | "ipc" | CycleUse, Change>>;
  /** The lines whose cycles are spent differently, the largest change first. */
  readonly lines: readonly ComparedLine[];
  /** The runs are of two versions of a program. */
  readonly versions: boolean;
  /** The labels of data, among those that both have, under which the runs leave different words. */
  readonly differences: readonly string[];
}

export function compareRuns(a: Run, b: Run): ComparedRuns {
  const both = (measure: (run: Run) => number): Change => changeOf(measure(a), measure(b));
  const uses = Object.fromEntries(CYCLE_USES.map((use) => [use, both((run) => cyclesSpent(run, use))]));
  const versions = !sameProgram(a.program, b.program);
  return {
    speedup: [a, b].every(({ status, divergence }) => status === "halted" && !divergence) ? a.cycles / b.cycles : null,
    totals: {
      cycles: both(({ cycles }) => cycles),
      instructions: both(({ instructions }) => instructions),
      ipc: both(({ ipc }) => ipc),
      ...(uses as Record<CycleUse, Change>),
    },
    lines: comparedLines(a, b, versions),
    versions,
    differences: differingLabels(a, b),
  };
}

function changeOf(a: number, b: number): Change {
  return { a, b, change: b - a };
}

function comparedLines(a: Run, b: Run, versions: boolean): ComparedLine[] {
  const language = (["c", "assembly", "words"] as const).find((each) =>
    [a, b].every(({ program }) => speaks(program, each)),
  );
  const [before, after] = [a, b].map((run) => {
    const lines = annotatedLines(run, language);
    // Lines stay the same from one encoding to another, where addresses do not.
    return versions
      ? byContent(lines)
      : new Map(lines.map((line) => [String(line.line ?? (language === "c" ? null : line.address)), line]));
  });
  return [...new Map([...after, ...before])]
    .map(([key, either]) => comparedLine(either, before.get(key), after.get(key)))
    .filter(({ changes }) => Object.keys(changes).length > 0)
    .sort((one, other) => Math.abs(other.change) - Math.abs(one.change) || one.address - other.address);
}

/** In two versions, a line is the same if it says the same under the same label, so it may have moved. */
function byContent(lines: readonly AnnotatedLine[]): Map<string, AnnotatedLine> {
  const repeats = new Map<string, number>();
  let label = "";
  return new Map(
    lines.map((line) => {
      label = line.label ?? label;
      const content = `${label}:${line.source.replace(/[\s,]/g, "")}`;
      repeats.set(content, (repeats.get(content) ?? 0) + 1);
      return [`${repeats.get(content)} ${content}`, line];
    }),
  );
}

function differingLabels(a: Run, b: Run): string[] {
  const theirs = new Map(labelsOf(b.program).data.map((label) => [label.name, label]));
  const differs = ({ name, address, size }: DataLabel): boolean => {
    const other = theirs.get(name);
    if (!other) return false;
    const offsets = Array.from({ length: Math.min(size, other.size) }, (_, offset) => offset);
    return offsets.some((offset) => a.memory[address + offset] !== b.memory[other.address + offset]);
  };
  return labelsOf(a.program)
    .data.filter(differs)
    .map(({ name }) => name);
}

function comparedLine(
  { line, address, label, source }: AnnotatedLine,
  a?: AnnotatedLine,
  b?: AnnotatedLine,
): ComparedLine {
  const spent = (side: AnnotatedLine | undefined, use: "word" | StallCause): number =>
    side ? (use === "word" ? side.cycles - side.stalls : (side.causes[use] ?? 0)) : 0;
  const changes = (["word", ...CAUSE_NAMES] as const).map((use) => [use, spent(b, use) - spent(a, use)]);
  return {
    line,
    address,
    label,
    source,
    at: { a: a ? (a.line ?? a.address) : null, b: b ? (b.line ?? b.address) : null },
    ...changeOf(a?.cycles ?? 0, b?.cycles ?? 0),
    changes: Object.fromEntries(changes.filter(([, change]) => change !== 0)),
  };
}

function sameProgram(a: Program, b: Program): boolean {
  if (a.c && b.c) return a.c.source === b.c.source;
  if (a.source !== undefined && b.source !== undefined) return a.source === b.source;
  const same = (ours: readonly LoadedWord[], theirs: readonly LoadedWord[]): boolean =>
    ours.length === theirs.length &&
    ours.every(({ address, bits }, index) => address === theirs[index].address && bits === theirs[index].bits);
  return sameEncoding(a.encoding, b.encoding) && same(a.text, b.text) && same(a.data, b.data);
}
