import type { Progress } from "../hardware/synthesis/measure.js";
import { runningCell } from "../jupyter/host.js";
import { progressBar } from "../jupyter/progress.js";

const TICK_MS = 1000;
const LOG_AFTER_MS = 2000;

/** Shows each step of a measurement while it lasts, as a tool can be silent for a long time. */
export async function withProgress<Result>(
  work: (onProgress: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  const show = runningCell() || process.stderr.isTTY ? showBar : logLine;
  let endStep: (() => void) | undefined;
  try {
    return await work((progress) => {
      endStep?.();
      endStep = show(progress);
    });
  } finally {
    endStep?.();
  }
}

function showBar({ step, done, total }: Progress): () => void {
  const bar = progressBar(step);
  const timer = setInterval(() => bar.update(done + 1, total), TICK_MS);
  return () => {
    clearInterval(timer);
    bar.close();
  };
}

/** A file or a pipe cannot be redrawn, so it gets a line for each step that takes a while. */
function logLine({ step, done, total }: Progress): () => void {
  const timer = setTimeout(() => console.error(`${step} (${done + 1} of ${total})`), LOG_AFTER_MS);
  return () => clearTimeout(timer);
}
