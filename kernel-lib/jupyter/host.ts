// What the library needs from the kernel that it runs in. It is found through a global, not an import, so that the
// library stays light to load and a project's own copy of it works on a kernel started from another.
import type { View } from "../views/view.js";

/** An output that changes while a cell runs, and is gone when the cell ends. */
export interface LiveOutput {
  update(view: View): void;
  remove(): void;
}

export interface RunningCell {
  /** `source` is the value that the view stands for: it is not shown again as the cell's last value. */
  display(view: View, source?: object): void;
  displayLive(view: View): LiveOutput;
  /** Aborted by Jupyter's interrupt. Reading it notices one that arrived during synchronous code. */
  readonly signal: AbortSignal;
  interrupt(): void;
  /** Keeps the cell busy, awaited or not, until the function that this returns is called. An older kernel lacks it. */
  hold?(): () => void;
}

const CELL = Symbol.for("tacky-lab.cell");
const globals = globalThis as { [CELL]?: RunningCell };

/** The cell that started the code that is running. There is none outside a kernel. */
export function runningCell(): RunningCell | undefined {
  return globals[CELL];
}

export function provideRunningCell(get: () => RunningCell | undefined): void {
  Object.defineProperty(globals, CELL, { get });
}
