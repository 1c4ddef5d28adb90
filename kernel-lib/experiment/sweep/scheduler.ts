import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type { Tinypool } from "tinypool";
import { isPredictor } from "../../pipeline/predictor.js";
import { packagePath } from "../../system/files.js";
import { attemptJob, finishInSlices, type Job, type JobResult } from "./job.js";

/** Starting workers takes longer than most sweeps do. These mark a sweep as long enough to be worth it. */
const LONG_JOB_STEPS = 2_000_000;
const LONG_SWEEP_MILLISECONDS = 2_000;
const MAX_WORKERS = 8;

/** Runs jobs on this thread until the sweep proves long, and from then on in worker threads. */
export class Scheduler {
  private readonly started = performance.now();
  private pool: Promise<Tinypool> | undefined;
  /** Jobs on this thread take turns, with the event loop between them so that an interrupt is heard. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly signal: AbortSignal = new AbortController().signal) {
    setMaxListeners(0, signal);
  }

  async run(job: Job): Promise<JobResult> {
    const attempt = this.turn.then(() => this.attemptHere(job));
    this.turn = attempt;
    return (await attempt) ?? (await this.workers()).run(job, { signal: this.signal });
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async attemptHere(job: Job): Promise<JobResult | undefined> {
    // A user's predictor is a closure, which no worker can be sent.
    if (job.designs.some(({ prediction }) => isPredictor(prediction)))
      return finishInSlices(job, LONG_JOB_STEPS, () => this.pause());
    if (this.pool) return undefined;
    await this.pause();
    const result =
      performance.now() - this.started < LONG_SWEEP_MILLISECONDS ? attemptJob(job, LONG_JOB_STEPS) : undefined;
    if (result === undefined) void this.workers();
    return result;
  }

  private async pause(): Promise<void> {
    await setImmediate();
    this.signal.throwIfAborted();
  }

  private workers(): Promise<Tinypool> {
    this.pool ??= import("tinypool").then(
      ({ Tinypool }) =>
        new Tinypool({
          filename: pathToFileURL(packagePath("dist/experiment/sweep/job.js")).href,
          name: "finishJob",
          minThreads: 1,
          maxThreads: Math.min(availableParallelism(), MAX_WORKERS),
          // Flags such as --input-type are an error in a worker.
          execArgv: [],
        }),
    );
    return this.pool;
  }
}
