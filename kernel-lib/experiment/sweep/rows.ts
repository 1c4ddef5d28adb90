import { stringify } from "csv-stringify/sync";
import type { Status } from "../../machine/ending.js";
import { CAUSE_NAMES, STALL_KINDS, type StallCause, type StallKind } from "../../pipeline/causes.js";
import type { DesignRecord } from "../../pipeline/design.js";
import { KNOB_NAMES } from "../../pipeline/knobs.js";
import { MISS_KINDS } from "../../pipeline/memory/misses.js";
import type { AreaAndClock } from "../analysis/run-time.js";
import { isComplete, type SweepRun } from "./results.js";

export type StallColumns = { readonly [Name in StallKind | StallCause as `${Name}Stalls`]: number };

const COST_FIGURES = ["area", "luts", "flipFlops", "mhz", "minMhz", "maxMhz"] as const;
const CACHE_FIGURES = ["accesses", "hits", "misses", "missRate", ...MISS_KINDS, "writeBacks"] as const;

/** Such as `dataMisses` and `textMissRate`. Null without that cache. */
export type CacheColumns = {
  readonly [Figure in (typeof CACHE_FIGURES)[number] as `${"data" | "text"}${Capitalize<Figure>}`]: number | null;
};

/** A run as one flat record, with a column for each knob and each kind and cause of stall. */
export interface SweepRow extends DesignRecord, StallColumns, CacheColumns {
  readonly program: string;
  /** The design's label. */
  readonly design: string;
  readonly status: Status;
  readonly exitCode: number | null;
  readonly diverged: boolean;
  readonly codeWords: number;
  readonly cycles: number;
  readonly words: number;
  readonly instructions: number;
  readonly ipc: number;
  readonly accuracy: number | null;
  /** In logic cells. This and the rest are null unless the design has been measured. */
  readonly area: number | null;
  readonly luts: number | null;
  readonly flipFlops: number | null;
  /** The median over the placement seeds, and the two ends of their range. */
  readonly mhz: number | null;
  readonly minMhz: number | null;
  readonly maxMhz: number | null;
  /** Cycles over MHz, in microseconds. Null also for a run that did not halt with the right results. */
  readonly runTimeUs: number | null;
}

const KIND_COLUMNS = STALL_KINDS.map((kind) => [`${kind}Stalls`, kind] as const);
const CAUSE_COLUMNS = CAUSE_NAMES.map((cause) => [`${cause}Stalls`, cause] as const);
const CACHE_COLUMNS = (["data", "text"] as const).flatMap((cache) =>
  CACHE_FIGURES.map((figure) => [cache + figure[0].toUpperCase() + figure.slice(1), cache, figure] as const),
);

/** Filled in column by column, as spreading this many keys would take longer than the sweep. */
export function rowOf(run: SweepRun, cost: AreaAndClock | undefined): SweepRow {
  const { program, label, status, exitCode, diverged, codeWords, cycles, words, instructions, ipc } = run;
  const row: Record<string, unknown> = { program, design: label };
  for (const knob of KNOB_NAMES) row[knob] = run.design[knob];
  Object.assign(row, { status, exitCode, diverged, codeWords, cycles, words, instructions, ipc });
  for (const [column, kind] of KIND_COLUMNS) row[column] = run.stalls[kind];
  for (const [column, cause] of CAUSE_COLUMNS) row[column] = run.causes[cause];
  row.accuracy = run.jumps.accuracy;
  for (const figure of COST_FIGURES) row[figure] = cost?.[figure] ?? null;
  row.runTimeUs = cost && isComplete(run) ? cycles / cost.mhz : null;
  for (const [column, cache, figure] of CACHE_COLUMNS) row[column] = run.caches[cache]?.[figure] ?? null;
  return row as unknown as SweepRow;
}

/** Scripts may read these by their position, so every other column comes after them. */
const FIRST_COLUMNS = `program design stages forwarding writeThrough memoryStage memoryPorts branchStage prediction
  predictorEntries divider interlocks intDivide rightShift encoding status exitCode diverged codeWords cycles words
  instructions ipc dataStalls controlStalls structuralStalls readAfterWriteStalls loadUseStalls divideUseStalls
  jumpOperandStalls takenJumpStalls wrongGuessStalls waitingForJumpStalls dividerStalls memoryPortStalls accuracy area
  luts flipFlops mhz minMhz maxMhz runTimeUs`.split(/\s+/);

/** Text that a spreadsheet would take for a formula gets an apostrophe before it. */
export function toCsv(rows: readonly SweepRow[]): string {
  const columns = [...new Set([...FIRST_COLUMNS, ...Object.keys(rows[0] ?? {})])];
  return stringify([...rows], { header: true, columns, escape_formulas: true, cast: { boolean: String } });
}
