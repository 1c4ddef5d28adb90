import { escapeMarkup, grouped, printable } from "../common/format.js";
import type { View } from "../views/view.js";
import { type LiveOutput, runningCell } from "./host.js";

export interface ProgressBar {
  update(done: number, total: number): void;
  close(): void;
}

const QUIET_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 20;
const CLEAR_LINE = "\r\x1b[K";

/** A bar that appears once the work has taken half a second, and leaves nothing behind. */
export function progressBar(label: string): ProgressBar {
  const cell = runningCell();
  let output: LiveOutput | undefined;
  let nextDrawing = cell || process.stderr.isTTY ? Date.now() + QUIET_MS : Infinity;
  return {
    update(done: number, total: number): void {
      if (Date.now() < nextDrawing) return;
      nextDrawing = Date.now() + REDRAW_MS;
      const view = progressView(label, done, total);
      if (output) output.update(view);
      else output = cell ? cell.displayLive(view) : terminalLine(view);
    },
    close(): void {
      nextDrawing = Infinity;
      output?.remove();
      output = undefined;
    },
  };
}

function progressView(label: string, done: number, total: number): View {
  const fraction = total > 0 ? Math.min(1, Math.max(0, done / total)) : 0;
  const count = `${grouped(done)} of ${grouped(total)}`;
  const bar = "#".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, ".");
  return {
    text: `${printable(label)} [${bar}] ${count}`,
    html: `${escapeMarkup(label)} <progress value="${fraction.toFixed(3)}"></progress> ${count}`,
  };
}

function terminalLine(first: View): LiveOutput {
  // A line that wrapped could not be cleared.
  const update = ({ text }: View): void => {
    process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  };
  update(first);
  return { update, remove: () => process.stderr.write(CLEAR_LINE) };
}
