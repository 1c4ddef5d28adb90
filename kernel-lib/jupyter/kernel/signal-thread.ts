// For front ends that interrupt with SIGINT. Node breaks into a script on that signal by swapping handlers, and a signal
// that falls between two handlers ends the process. So the kernel never swaps: this thread holds one breakable script
// open for good. A signal breaks the newest such script, which is the main thread's if it is in one, and else this one.
import { runInNewContext } from "node:vm";
import { parentPort } from "node:worker_threads";

const neverSet = new Int32Array(new SharedArrayBuffer(4));

function untilSignal(work: () => void): void {
  try {
    runInNewContext("work()", { work }, { breakOnSigint: true });
  } catch {
    parentPort?.postMessage("interrupt");
  }
}

function wait(): void {
  parentPort?.postMessage("listening");
  Atomics.wait(neverSet, 0, 0);
}

// The outer script keeps the handler in place while the inner one is started again.
for (;;) {
  untilSignal(() => {
    for (;;) untilSignal(wait);
  });
}
