import type { LoadedWord, Program } from "../../assembler/program.js";
import { InputError } from "../../common/errors.js";
import { sameEncoding } from "../../encoding/built-in.js";
import { CAUSE_NAMES, type StallCause } from "../../pipeline/causes.js";
import type { Run } from "../../pipeline/simulate.js";
import { CYCLE_USES, type CycleUse, cyclesSpent } from "../analysis/breakdown.js";
import { type AnnotatedLine, annotatedLines } from "./annotation.js";

/** A figure in both runs. `change` is b − a. */
export interface Change {
  readonly a: number;
  readonly b: number;
  readonly change: number;
}

/** The cycles of one line. */
export interface ComparedLine extends Change, Pick<AnnotatedLine, "line" | "address" | "label" | "source"> {
  /** What the change is made of: words completed, and stalls by cause. Only what is not 0. */
  readonly changes: Readonly<Partial<Record<"word" | StallCause, number>>>;
}

export interface ComparedRuns {
  /** The first run's cycles over the second's. Null unless both halted with the right results. */
  readonly speedup: number | null;
  readonly totals: Readonly<Record<"cycles" | "instructions" | "ipc" | CycleUse, Change>>;
  /** The lines whose cycles are spent differently, the largest change first. */
  readonly lines: readonly ComparedLine[];
}

export function compareRuns(a: Run, b: Run): ComparedRuns {
  const both = (measure: (run: Run) => number): Change => changeOf(measure(a), measure(b));
  const uses = Object.fromEntries(CYCLE_USES.map((use) => [use, both((run) => cyclesSpent(run, use))]));
  return {
    speedup: [a, b].every(({ status, divergence }) => status === "halted" && !divergence) ? a.cycles / b.cycles : null,
    totals: {
      cycles: both(({ cycles }) => cycles),
      instructions: both(({ instructions }) => instructions),
      ipc: both(({ ipc }) => ipc),
      ...(uses as Record<CycleUse, Change>),
    },
    lines: comparedLines(a, b),
  };
}

function changeOf(a: number, b: number): Change {
  return { a, b, change: b - a };
}

/** Lines stay the same from one encoding to another, where addresses do not. */
function comparedLines(a: Run, b: Run): ComparedLine[] {
  const byWord = a.program.source === undefined || a.program.source !== b.program.source;
  if (byWord && !sameWords(a.program, b.program))
    throw new InputError(
      `compare needs two runs of one program, but "${a.program.name}" and "${b.program.name}" differ in their source ` +
        "and their words. To set programs side by side, use sweep().",
    );
  const [before, after] = [a, b].map(
    (run) => new Map(annotatedLines(run, byWord).map((line) => [line.line ?? line.address, line])),
  );
  return [...new Map([...after, ...before])]
    .map(([key, either]) => comparedLine(either, before.get(key), after.get(key)))
    .filter(({ changes }) => Object.keys(changes).length > 0)
    .sort((one, other) => Math.abs(other.change) - Math.abs(one.change) || one.address - other.address);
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
    ...changeOf(a?.cycles ?? 0, b?.cycles ?? 0),
    changes: Object.fromEntries(changes.filter(([, change]) => change !== 0)),
  };
}

function sameWords(a: Program, b: Program): boolean {
  const same = (ours: readonly LoadedWord[], theirs: readonly LoadedWord[]): boolean =>
    ours.length === theirs.length &&
    ours.every(({ address, bits }, index) => address === theirs[index].address && bits === theirs[index].bits);
  return sameEncoding(a.encoding, b.encoding) && same(a.text, b.text) && same(a.data, b.data);
}
