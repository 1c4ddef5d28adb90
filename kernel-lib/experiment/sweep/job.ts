import type { Program } from "../../assembler/program.js";
import type { Ending } from "../../machine/ending.js";
import { Core } from "../../pipeline/core.js";
import type { Counts } from "../../pipeline/counts.js";
import type { Design } from "../../pipeline/design.js";
import { resultOf } from "../../pipeline/simulate.js";
import { deriveCounts } from "./derive.js";

/** A piece of a sweep, as plain data that a worker thread can take. The program is in the designs' encoding. */
export interface Job {
  readonly method: "derive" | "model";
  readonly program: Program;
  readonly designs: readonly Design[];
  readonly maxCycles: number;
}

export interface Measurement extends Ending, Counts {
  /** Without interlocks: a word used a stale value, so the run's results are wrong. */
  readonly diverged: boolean;
}

/** One for each design. Deriving gives none for a run that meets `maxCycles`: only the model knows where that cuts it. */
export type JobResult = (Measurement | undefined)[];

/** Gives up, with undefined, on a job that takes more than `patience` words or cycles. */
export function attemptJob({ method, program, designs, maxCycles }: Job, patience: number): JobResult | undefined {
  const limit = Math.min(maxCycles, patience);
  if (method === "derive") {
    const derived = deriveCounts(program, designs, limit);
    if (derived === undefined) return limit < maxCycles ? undefined : designs.map(() => undefined);
    return derived.map((counts) => (counts.cycles <= maxCycles ? { ...counts, diverged: false } : undefined));
  }

  const cores = designs.map((design) => new Core(program, design));
  for (const core of cores) core.run(limit);
  return limit < maxCycles && cores.some((core) => core.machine.running) ? undefined : cores.map(measure);
}

function measure(core: Core): Measurement {
  const { program, design, baselines, registers, memory, warnings, executions, stallSites, divergence, ...figures } =
    resultOf(core);
  return { ...figures, diverged: divergence !== null };
}

/** Runs a job on the model, and awaits `pause` after every `slice` cycles. */
export async function finishInSlices(job: Job, slice: number, pause: () => Promise<void>): Promise<JobResult> {
  const cores = job.designs.map((design) => new Core(job.program, design));
  for (const core of cores) {
    while (core.machine.running && core.cycle < job.maxCycles) {
      await pause();
      core.run(Math.min(core.cycle + slice, job.maxCycles));
    }
  }
  return cores.map(measure);
}

/** The entry point of a worker thread. */
export function finishJob(job: Job): JobResult {
  return attemptJob(job, Number.POSITIVE_INFINITY) as JobResult;
}
