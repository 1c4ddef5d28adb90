import { type Figure, shown } from "../jupyter/display.js";
import { ipcChartView } from "../views/charts/ipc.js";
import { stallChartView } from "../views/charts/stalls.js";
import { expectSweep } from "./arguments.js";
import type { Sweep } from "./sweeps.js";

export * from "./run-views.js";

/** Each design's instructions per cycle, in the mean and on each program. */
export async function ipcChart(results: Sweep): Promise<Figure> {
  return shown(await ipcChartView(expectSweep(results)));
}

/** Where each design's cycles go: to completing words, or to stalls of each cause. */
export async function stallChart(results: Sweep): Promise<Figure> {
  return shown(await stallChartView(expectSweep(results)));
}
