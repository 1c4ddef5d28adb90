// See interrupts.ts. While it waits, this thread also ends a kernel whose starter has gone, even in an endless loop.
import { runInNewContext } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";

const PARENT_CHECK_MS = 1000;
const pending = workerData as Int32Array;
const neverSet = new Int32Array(new SharedArrayBuffer(4));
// On Windows Jupyter passes a handle here, not a process id.
const parent = process.platform === "win32" ? 0 : Number(process.env.JPY_PARENT_PID);

function untilSignal(work: () => void): void {
  try {
    runInNewContext("work()", { work }, { breakOnSigint: true });
  } catch {
    Atomics.store(pending, 0, 1);
    parentPort?.postMessage("interrupt");
  }
}

function parentHasGone(): boolean {
  try {
    if (parent > 0) process.kill(parent, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

function wait(): void {
  parentPort?.postMessage("listening");
  while (!parentHasGone()) Atomics.wait(neverSet, 0, 0, PARENT_CHECK_MS);
  process.kill(process.pid, "SIGKILL");
}

// The outer script keeps the handler in place while the inner one is started again.
for (;;) {
  untilSignal(() => {
    for (;;) untilSignal(wait);
  });
}
