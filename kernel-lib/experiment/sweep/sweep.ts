import type { Program } from "../../assembler/program.js";
import { groupBy } from "../../common/group-by.js";
import { checkMaxCycles } from "../../machine/ending.js";
import { isPredictor } from "../../pipeline/predictor.js";
import type { SchedulerOptions } from "../../scheduler/schedule.js";
import { expandGrids } from "./grid.js";
import type { Job, Measurement } from "./job.js";
import { type PlannedRun, planSweep } from "./plan.js";
import { prepareRuns } from "./prepare.js";
import type { SweepResults } from "./results.js";
import { Scheduler } from "./scheduler.js";

export interface SweepOptions {
  readonly maxCycles?: number;
  /** Schedules each program for each design. */
  readonly schedule?: SchedulerOptions;
  /** Stops the sweep, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Counts runs. */
  readonly onProgress?: (done: number, total: number) => void;
}

export async function runSweep(
  programs: readonly Program[],
  grids: unknown,
  options: SweepOptions = {},
): Promise<SweepResults> {
  const maxCycles = checkMaxCycles(options.maxCycles);
  const plan = planSweep(programs, expandGrids(grids));
  const { schedule, signal, onProgress } = options;
  // Where programs are compiled or scheduled, that is nearly all of the work.
  let ahead = 0;
  const onPrepared = (): void => onProgress?.(++ahead, plan.runs.length);
  const prepared = await prepareRuns(plan.runs, { schedule, signal, onPrepared });
  const measurements = await measureAll(prepared.runs, maxCycles, {
    signal,
    onProgress: (done, total) => onProgress?.(Math.min(Math.max(done, ahead), total), total),
  });
  const runs = prepared.runs.map((run) => {
    const { name, design, label, program } = run;
    return { program: name, design, label, codeWords: program.text.length, ...(measurements.get(run) as Measurement) };
  });
  return { ...plan, ...prepared, runs };
}

async function measureAll(
  runs: readonly PlannedRun[],
  maxCycles: number,
  { signal, onProgress }: SweepOptions,
): Promise<Map<PlannedRun, Measurement>> {
  const measurements = new Map<PlannedRun, Measurement>();
  const scheduler = new Scheduler(signal);

  const measure = async (method: Job["method"], batch: readonly PlannedRun[]): Promise<void> => {
    const results = await scheduler.run({
      method,
      program: batch[0].program,
      designs: batch.map(({ resolved }) => resolved),
      maxCycles,
    });
    results.forEach((measurement, index) => {
      if (measurement) measurements.set(batch[index], measurement);
    });
    onProgress?.(measurements.size, runs.length);
    await Promise.all(batch.filter((run) => !measurements.has(run)).map(onModel));
  };
  const onModel = (run: PlannedRun): Promise<void> => measure("model", [run]);

  try {
    const byProgram = groupBy(runs.filter(isDerivable), ({ program }) => program);
    const byPath = [...byProgram.values()].flatMap((same) => [...groupBy(same, pathKey).values()]);
    await Promise.all([
      ...byPath.map((batch) => measure("derive", batch)),
      ...runs.filter((run) => !isDerivable(run)).map(onModel),
    ]);
    return measurements;
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    await scheduler.close();
  }
}

/** Stale values can change the path, and a user's predictor can depend on timing and on wrong paths. */
function isDerivable({ resolved }: PlannedRun): boolean {
  return resolved.interlocks && !isPredictor(resolved.prediction);
}

/** Equal for interlocked runs of one program that execute the same words. */
function pathKey({ design }: PlannedRun): string {
  return `${design.intDivide} ${design.rightShift}`;
}
