// Stops synchronous code with no signal, as a debugger does: V8 serves an inspector's requests even in mid-loop.
import { Session } from "node:inspector/promises";

const HOOKS = "tacky-lab.break-in";
/** A module that is stopped while it loads can never be loaded again, and the compiler would be left half updated. */
const FRAGILE = /node:internal\/modules|typescript-for-tslab|tslab[/\\]dist[/\\]converter/;

interface Hooks {
  isSafe(): boolean;
  unwind(): void;
}

/** Passed to the listeners for uncaught exceptions, in the context of the code that is about to be stopped. */
export class BreakIn extends Error {}

/** For the main thread. `isInCell` tells a cell's code from the kernel's. */
export function allowBreakIn(isInCell: () => boolean): void {
  const hooks: Hooks = {
    isSafe: () => isInCell() && !FRAGILE.test(wholeStack()),
    // Node aborts if a callback ends without leaving its async context. Only this, its own recovery, resets them all.
    unwind: () => (process as unknown as { _fatalException(error: Error): void })._fatalException(new BreakIn()),
  };
  Reflect.set(globalThis, Symbol.for(HOOKS), hooks);
}

/** For another thread. Ends all the calls that the main thread is in, if that is safe just now. */
export async function breakIn(): Promise<void> {
  const session = new Session();
  session.connectToMainThread();
  const call = (hook: keyof Hooks): Promise<{ result: { value?: unknown } }> =>
    session.post("Runtime.evaluate", { expression: `globalThis[Symbol.for("${HOOKS}")]?.${hook}()` });
  try {
    // The last two are sent together, so that none of the cell's code runs between them.
    if ((await call("isSafe")).result.value)
      await Promise.all([call("unwind"), session.post("Runtime.terminateExecution")]);
  } finally {
    session.disconnect();
  }
}

function wholeStack(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Infinity;
  const { stack = "" } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return stack;
}
