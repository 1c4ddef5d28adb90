import { stringify } from "csv-stringify/sync";
import type { Status } from "../../machine/ending.js";
import type { StallCause, StallKind } from "../../pipeline/causes.js";
import type { DesignRecord } from "../../pipeline/design.js";
import { MISS_KINDS } from "../../pipeline/memory/misses.js";
import type { AreaAndClock } from "../analysis/run-time.js";
import { isComplete, type SweepRun } from "./results.js";

export type StallColumns = { readonly [Name in StallKind | StallCause as `${Name}Stalls`]: number };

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

export function rowOf(run: SweepRun, cost: AreaAndClock | undefined): SweepRow {
  const { program, status, exitCode, diverged, codeWords, cycles, words, instructions, ipc } = run;
  const stalls = Object.entries({ ...run.stalls, ...run.causes }).map(([name, lost]) => [`${name}Stalls`, lost]);
  return {
    program,
    design: run.label,
    ...run.design,
    status,
    exitCode,
    diverged,
    codeWords,
    cycles,
    words,
    instructions,
    ipc,
    ...(Object.fromEntries(stalls) as StallColumns),
    accuracy: run.jumps.accuracy,
    area: cost?.area ?? null,
    luts: cost?.luts ?? null,
    flipFlops: cost?.flipFlops ?? null,
    mhz: cost?.mhz ?? null,
    minMhz: cost?.minMhz ?? null,
    maxMhz: cost?.maxMhz ?? null,
    runTimeUs: cost && isComplete(run) ? cycles / cost.mhz : null,
    ...cacheColumns(run),
  };
}

function cacheColumns({ caches }: SweepRun): CacheColumns {
  const columns = Object.entries(caches).flatMap(([cache, counts]) =>
    CACHE_FIGURES.map((figure) => [cache + figure[0].toUpperCase() + figure.slice(1), counts?.[figure] ?? null]),
  );
  return Object.fromEntries(columns) as CacheColumns;
}

/** Text that a spreadsheet would take for a formula gets an apostrophe before it. */
export function toCsv(rows: readonly object[]): string {
  return stringify([...rows], { header: true, escape_formulas: true, cast: { boolean: String } });
}
