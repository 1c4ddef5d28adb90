import { InputError } from "../common/errors.js";
import { listed, printable } from "../common/format.js";
import type { CostedResults } from "../experiment/analysis/run-time.js";
import { type TradeOff, tradeOffsOf } from "../experiment/analysis/trade-offs.js";
import { costFinder } from "../hardware/synthesis/cache.js";
import type { Cost, PathStep } from "../hardware/synthesis/cost.js";
import { currentDesigns } from "../hardware/synthesis/designs.js";
import { cachedOrMeasured, type SynthesisOptions } from "../hardware/synthesis/synthesize.js";
import { type Figure, interruptibleAsync, showable, shown } from "../jupyter/display.js";
import { checkKnobNames, type DesignOptions, recordOf, resolveDesign } from "../pipeline/design.js";
import type { KnobName, KnobValue } from "../pipeline/knobs.js";
import { ToolError } from "../system/tools.js";
import { paretoChartView } from "../views/charts/pareto.js";
import { costView, tradeOffsView } from "../views/cost.js";
import { expectOptions, expectSweep } from "./arguments.js";
import type { Sweep } from "./sweeps.js";
import { withProgress } from "./synthesis-progress.js";

export type { Cost, PathStep, SynthesisOptions, TradeOff };

/** A design's area, clock rate and critical path, or null if it has not been measured. It needs no tools. */
export function costOf(design: DesignOptions = {}): Cost | null {
  const cost = costFinder()(resolveDesign(design));
  return cost ? showable(cost, costView) : null;
}

/** The designs whose cost is known, ready to sweep: those that come with the library, and then your own. */
export function measuredDesigns(): DesignOptions[] {
  return currentDesigns().map((design) => recordOf(design) as DesignOptions);
}

/** Measures a design with Yosys and nextpnr, unless the cache has it. That takes a few minutes. */
export async function synthesize(design: DesignOptions = {}, options: SynthesisOptions = {}): Promise<Cost> {
  const { signal } = expectOptions(options, ["seeds", "force", "keep", "timeoutSeconds", "signal"]);
  if (signal !== undefined && !(signal instanceof AbortSignal)) throw new InputError("signal must be an AbortSignal.");
  const resolved = resolveDesign(design);
  return interruptibleAsync(async (stop, interrupt) => {
    try {
      const cost = await withProgress((onProgress) =>
        cachedOrMeasured(resolved, { ...options, signal: stop, onProgress }),
      );
      return showable(cost, costView);
    } catch (error) {
      // An interrupt takes this error's place, and the end of the log would be lost.
      if (interrupt.aborted && error instanceof ToolError) console.error(printable(error.message));
      throw error;
    }
  }, signal);
}

/** Run time against area for a sweep's measured designs, with those on the Pareto frontier named. */
export async function paretoChart(results: Sweep): Promise<Figure> {
  return shown(await paretoChartView(expectCosts(results)));
}

/** What a knob does to area, clock and run time, in each pair of measured designs that differ in nothing else. */
export function tradeOffs(results: Sweep, knob: KnobName, from?: KnobValue): TradeOff[] {
  const costed = expectCosts(results);
  if (typeof knob !== "string") throw new InputError('Expected the name of a knob, such as "stages".');
  checkKnobNames({ [knob]: from });
  const swept = [...new Set<KnobValue>(costed.designs.map(({ design }) => design[knob]))];
  if (from !== undefined && !swept.includes(from)) {
    const values = swept.map((value) => JSON.stringify(value));
    throw new InputError(`In this sweep ${knob} is ${listed(values, "or")}, and never ${JSON.stringify(from)}.`);
  }
  return showable(tradeOffsOf(costed, knob, from), tradeOffsView);
}

function expectCosts(results: Sweep): CostedResults {
  if ("costs" in expectSweep(results)) return results;
  throw new InputError("Expected the results of sweep() as it gave them, with their costs.");
}
