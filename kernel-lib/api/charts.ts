import { InputError } from "../common/errors.js";
import { listed } from "../common/format.js";
import { type Figure, shown } from "../jupyter/display.js";
import { HEAT_MEASURES, type HeatMeasure, heatMapView } from "../views/charts/heat-map.js";
import { ipcChartView } from "../views/charts/ipc.js";
import { knobChartView } from "../views/charts/knobs.js";
import { type Lineup, lineupOf } from "../views/charts/lineup.js";
import { slotChartView } from "../views/charts/slots.js";
import { stallChartView } from "../views/charts/stalls.js";
import { expectOptions, expectSweep } from "./arguments.js";
import type { Sweep } from "./sweeps.js";

export * from "./caches.js";
export * from "./run-views.js";

export interface ChartOptions {
  /** False leaves out the panel for each program, and shows only the mean. */
  readonly byProgram?: boolean;
}

/** Each design's instructions per cycle, in the mean and on each program. */
export async function ipcChart(results: Sweep, options: ChartOptions = {}): Promise<Figure> {
  return shown(await ipcChartView(lineupFor(results, options)));
}

/** Where each design's cycles go: to completing words, or to stalls of each cause. */
export async function stallChart(results: Sweep, options: ChartOptions = {}): Promise<Figure> {
  return shown(await stallChartView(lineupFor(results, options)));
}

/** What each design's two issue slots a cycle are used for: instructions, padding or stalls. */
export async function slotChart(results: Sweep, options: ChartOptions = {}): Promise<Figure> {
  return shown(await slotChartView(lineupFor(results, options)));
}

/** Programs against designs, coloured by IPC, by cycles relative to the fastest design, or by the share of stalls. */
export async function heatMap(results: Sweep, options: { readonly measure?: HeatMeasure } = {}): Promise<Figure> {
  const { measure } = expectOptions(options, ["measure"]);
  if (measure !== undefined && !HEAT_MEASURES.includes(measure)) {
    const known = HEAT_MEASURES.map((name) => `"${name}"`);
    throw new InputError(`measure must be ${listed(known, "or")}.`);
  }
  return shown(await heatMapView(expectSweep(results), measure));
}

/** The speed-up from turning each knob that varies in a sweep, with the others held equal. */
export async function knobChart(results: Sweep): Promise<Figure> {
  return shown(await knobChartView(expectSweep(results)));
}

function lineupFor(results: Sweep, options: ChartOptions): Lineup {
  const { byProgram = true } = expectOptions(options, ["byProgram"]);
  if (typeof byProgram !== "boolean") throw new InputError("byProgram must be true or false.");
  return lineupOf(expectSweep(results), byProgram);
}
