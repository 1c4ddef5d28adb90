import type { Program } from "../assembler/program.js";
import { effectsOfKnobs, type KnobEffect } from "../experiment/analysis/knob-effects.js";
import { type DesignChoice, type Speedups, speedupsOver } from "../experiment/analysis/speedup.js";
import type { DesignGrid } from "../experiment/sweep/grid.js";
import type { SweepResults, SweepRun } from "../experiment/sweep/results.js";
import { rowOf, type SweepRow, toCsv } from "../experiment/sweep/rows.js";
import { runSweep } from "../experiment/sweep/sweep.js";
import { cacheRevision, costFinder } from "../hardware/synthesis/cache.js";
import type { Cost } from "../hardware/synthesis/cost.js";
import { interruptibleAsync, progressBar, showable } from "../jupyter/display.js";
import { PREDICTIONS } from "../pipeline/predictor.js";
import { parseScheduleOptions, type ScheduleOptions } from "../scheduler/options.js";
import { costView } from "../views/cost.js";
import { knobEffectsView, speedupView, sweepView } from "../views/sweep.js";
import { expectOptions, expectProgram, expectSweep } from "./arguments.js";

export { designSpace } from "../experiment/sweep/grid.js";
export type { DesignGrid, KnobEffect, Speedups, SweepRow, SweepRun };

export interface Sweep extends SweepResults {
  /** The runs as flat, plain objects, for charts of your own. */
  readonly rows: SweepRow[];
  /** Area and clock rate by label, for the designs that have been measured. */
  readonly costs: ReadonlyMap<string, Cost>;
  toCsv(): string;
}

export interface SweepOptions {
  /** Where each run that has not ended is stopped. 10,000,000 by default. */
  readonly maxCycles?: number;
  /** Schedules each program for each design: `true`, or the options of `schedule`. */
  readonly schedule?: boolean | ScheduleOptions;
  /** Stops the sweep, as an interrupt does. */
  readonly signal?: AbortSignal;
}

/** Runs every program on every design. `designs` is a grid of knob values, or a list of designs or grids. */
export async function sweep(
  programs: Program | readonly Program[],
  designs: DesignGrid | readonly DesignGrid[] = {},
  options: SweepOptions = {},
): Promise<Sweep> {
  const { maxCycles, signal, schedule: asked = false } = expectOptions(options, ["maxCycles", "signal", "schedule"]);
  const schedule = asked === false ? undefined : parseScheduleOptions(asked === true ? {} : asked);
  const checked = [programs].flat().map(expectProgram);
  const bar = progressBar("Sweep");
  try {
    const results = await interruptibleAsync(
      (stop) => runSweep(checked, designs, { maxCycles, schedule, signal: stop, onProgress: bar.update }),
      signal,
    );
    return presented(results);
  } finally {
    bar.close();
  }
}

/** Each design's speed-up in cycles over a baseline: a design's label, or its knobs. The first design by default. */
export function speedups(results: Sweep, baseline: DesignChoice = {}): Speedups {
  return showable(speedupsOver(expectSweep(results), baseline), speedupView);
}

/** What each knob that varies in a sweep does to the cycles, with the others held equal. */
export function knobEffects(results: Sweep): KnobEffect[] {
  return showable(effectsOfKnobs(expectSweep(results)), knobEffectsView);
}

function presented(results: SweepResults): Sweep {
  const costs = untilNextMeasurement(() => costsOf(results));
  const rows = untilNextMeasurement(() => results.runs.map((run) => rowOf(run, costs().get(run.label))));
  const sweep: Sweep = {
    ...results,
    get rows(): SweepRow[] {
      return rows();
    },
    get costs(): ReadonlyMap<string, Cost> {
      return costs();
    },
    toCsv: () => toCsv(sweep.rows),
  };
  return showable(Object.defineProperty(sweep, "toJSON", { value: () => results.runs }), sweepView);
}

function costsOf({ designs, encodings }: SweepResults): Map<string, Cost> {
  const find = costFinder();
  const costs = new Map<string, Cost>();
  for (const { label, design } of designs) {
    const encoding = encodings.find(({ name }) => name === design.encoding);
    // A user's own predictor has no hardware.
    const prediction = PREDICTIONS.find((builtIn) => builtIn === design.prediction);
    const cost = encoding && prediction && find({ ...design, prediction, encoding });
    if (cost) costs.set(label, showable(cost, costView));
  }
  return costs;
}

/** Works a value out when it is first asked for, and again after a design has been measured. */
function untilNextMeasurement<T>(compute: () => T): () => T {
  let known: { revision: number; value: T } | undefined;
  return () => {
    if (known?.revision !== cacheRevision()) known = { revision: cacheRevision(), value: compute() };
    return known.value;
  };
}
