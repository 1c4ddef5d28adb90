// Node breaks into a script on SIGINT by swapping signal handlers, and a signal that falls between two handlers ends the
// process. So the kernel never swaps: a thread holds one breakable script open for good. A signal breaks the newest
// such script, which is the main thread's if it is in one, and else the thread's, which reports it.
import { EventEmitter, once } from "node:events";
import { Worker } from "node:worker_threads";

export class Interrupts extends EventEmitter<{ interrupt: [] }> {
  /** The thread sets this to 1, which the main thread can see without returning to its event loop. */
  readonly pending: Int32Array = new Int32Array(new SharedArrayBuffer(4));

  /** Emits an interrupt that has arrived since the last call. */
  poll(): void {
    if (Atomics.exchange(this.pending, 0, 0) === 1) this.emit("interrupt");
  }
}

export async function watchInterrupts(): Promise<Interrupts> {
  keepListenersFromTakingSigint();
  const interrupts = new Interrupts();
  const thread = new Worker(new URL("interrupt-thread.js", import.meta.url), { workerData: interrupts.pending });
  await once(thread, "message");
  thread.on("message", () => interrupts.poll());
  return interrupts;
}

/** Node installs a handler of its own for the first SIGINT listener, as any library may add, and none after the last. */
function keepListenersFromTakingSigint(): void {
  const emitter: EventEmitter = process;
  for (const event of ["newListener", "removeListener"]) {
    const hooks = emitter.listeners(event);
    emitter.removeAllListeners(event);
    emitter.on(event, (name, listener) => {
      if (name !== "SIGINT") for (const hook of hooks) hook(name, listener);
    });
  }
}
