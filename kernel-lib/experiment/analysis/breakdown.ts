import { CAUSE_NAMES, STALL_KINDS, type StallCause } from "../../pipeline/causes.js";
import type { Counts, SlotUse } from "../../pipeline/counts.js";
import { type SweepResults, type SweepRun, shortfall } from "../sweep/results.js";
import { completeRuns } from "./speedup.js";
import { standingsOf } from "./standings.js";

/** Every cycle completes a word, fills the pipeline, or is lost to one cause. */
export type CycleUse = "word" | "fill" | StallCause;

export const CYCLE_USES: readonly CycleUse[] = ["word", "fill", ...CAUSE_NAMES];
const SLOT_USES: readonly SlotUse[] = ["instruction", "wide", "noop", "fill", ...STALL_KINDS];

/** Where a design's time goes, on one program or in the mean. */
export interface Breakdown {
  readonly label: string;
  readonly ipc: number;
  readonly cycles: number;
  /** Adds up to 1. */
  readonly shares: Readonly<Record<CycleUse, number>>;
  /** Slots in each cycle: adds up to 2. */
  readonly slots: Readonly<Record<SlotUse, number>>;
  /** Why the run is not complete, if it is not. */
  readonly shortfall?: string;
}

export function breakdownOf(run: SweepRun): Breakdown {
  const { label, ipc, cycles } = run;
  return { label, ipc, cycles, ...meanShares([run]), shortfall: shortfall(run) };
}

/** IPC and cycles are the geometric means of the standings. Shares are plain means, so that they still add up. */
export function meanBreakdowns(results: SweepResults): { programs: readonly string[]; designs: Breakdown[] } {
  const { programs, designs } = standingsOf(results);
  const runs = completeRuns(results);
  return {
    programs,
    designs: designs.map(({ label, ipc, cycles }) => {
      const own = programs.flatMap((program) => runs.get(label)?.get(program) ?? []);
      return { label, ipc, cycles, ...meanShares(own) };
    }),
  };
}

export function cyclesSpent({ words, slots, causes }: Counts, use: CycleUse): number {
  if (use === "word") return words;
  return use === "fill" ? slots.fill / 2 : causes[use];
}

function meanShares(runs: readonly Counts[]): Pick<Breakdown, "shares" | "slots"> {
  const perCycle = <Use extends string>(
    uses: readonly Use[],
    count: (run: Counts, use: Use) => number,
  ): Record<Use, number> => {
    const mean = (use: Use): number =>
      runs.reduce((sum, run) => sum + count(run, use) / Math.max(run.cycles, 1), 0) / runs.length;
    return Object.fromEntries(uses.map((use) => [use, mean(use)])) as Record<Use, number>;
  };
  return { shares: perCycle(CYCLE_USES, cyclesSpent), slots: perCycle(SLOT_USES, (run, use) => run.slots[use]) };
}
