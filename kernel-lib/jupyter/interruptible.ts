import { type Context, createContext, Script } from "node:vm";
import { runningCell } from "./host.js";

/** The user stopped the work, with Jupyter's interrupt or Ctrl-C. */
export class Interrupted extends Error {
  override name: string = "Interrupted";

  constructor() {
    super("Stopped by an interrupt.");
  }
}

/** Whether `error` is what Node throws from a script that SIGINT broke into. */
export function isBrokenScript(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED";
}

const CALL_WORK = new Script("work()");
let scope: Context | undefined;

/** Runs synchronous work that Ctrl-C or an interrupt can stop. It stops dead: `finally` blocks do not run. */
export function interruptible<T>(work: () => T): T {
  const cell = runningCell();
  // With nobody listening, Ctrl-C ends the process, as it should.
  if (!cell && process.listenerCount("SIGINT") === 0) return work();
  cell?.signal.throwIfAborted();
  scope ??= createContext({});
  scope.work = work;
  try {
    return CALL_WORK.runInContext(scope, { breakOnSigint: true, displayErrors: false }) as T;
  } catch (error) {
    if (!isBrokenScript(error)) throw error;
    // The script swallowed the signal, so pass it on to any asynchronous work around this.
    if (cell) cell.interrupt();
    else process.emit("SIGINT");
    throw new Interrupted();
  } finally {
    scope.work = undefined;
  }
}

/** `stop` is aborted by an interrupt or by the caller's own signal, and `interrupt` only by the first. */
type StoppableWork<T> = (stop: AbortSignal, interrupt: AbortSignal) => Promise<T>;

/** Runs asynchronous work that an interrupt or `signal` stops. After Ctrl-C the work tidies up and the process ends. */
export async function interruptibleAsync<T>(work: StoppableWork<T>, signal?: AbortSignal): Promise<T> {
  const cell = runningCell();
  if (cell) return untilAborted(work, cell.signal, signal).finally(cell.hold?.());
  const controller = new AbortController();
  const abort = (): void => controller.abort(new Interrupted());
  process.once("SIGINT", abort);
  try {
    return await untilAborted(work, controller.signal, signal);
  } finally {
    process.off("SIGINT", abort);
    if (controller.signal.aborted && process.listenerCount("SIGINT") === 0) process.kill(process.pid, "SIGINT");
  }
}

/** However the work takes an interrupt, its caller sees the interrupt's reason. */
async function untilAborted<T>(work: StoppableWork<T>, interrupt: AbortSignal, signal?: AbortSignal): Promise<T> {
  interrupt.throwIfAborted();
  const stop = signal ? AbortSignal.any([signal, interrupt]) : interrupt;
  return work(stop, interrupt).finally(() => interrupt.throwIfAborted());
}
