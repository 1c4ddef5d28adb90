import { InputError } from "../common/errors.js";
import { shown as spelled } from "../common/shown.js";
import { cacheCurvesOf, cachesIn } from "../experiment/analysis/cache-curves.js";
import { type CacheName, type Contention, contentionIn } from "../experiment/analysis/contention.js";
import { type Figure, interruptible, shown } from "../jupyter/display.js";
import type { Run } from "../pipeline/simulate.js";
import { cacheMapView } from "../views/cache-map.js";
import { cacheChartView } from "../views/charts/caches.js";
import { incompleteNote } from "../views/charts/lineup.js";
import { expectOptions, expectRun, expectSweep } from "./arguments.js";
import type { Sweep } from "./sweeps.js";

export interface CacheOptions {
  /** Which cache to show, where there are two. */
  readonly cache?: CacheName;
}

/** A map of a cache, with its labels and their fights as plain objects. */
export interface CacheMap extends Figure, Contention {}

/** Miss rate and cycles against a cache's size, with a curve for each number of ways and a panel for each line length. */
export async function cacheChart(results: Sweep, options: CacheOptions = {}): Promise<Figure> {
  const cache = chosenCache(options, cachesIn(expectSweep(results)), "No design in this sweep has a", "[32, 64, 128]");
  const curves = cacheCurvesOf(results, cache);
  if (curves.points.length === 0)
    throw new InputError(
      `No design with a ${cache} cache ran the programs to their end, so there is nothing to chart.`,
    );
  return shown(await cacheChartView(curves, incompleteNote(results)));
}

/** Which labels use which sets of a run's cache, who evicts whom, and on which lines of the program that costs misses. */
export function cacheMap(run: Run, options: CacheOptions = {}): CacheMap {
  const { caches } = expectRun(run);
  const present = (["data", "text"] as const).filter((name) => caches[name]);
  const cache = chosenCache(options, present, "This run's design has no", "64");
  const contention = interruptible(() => contentionIn(run, cache));
  return Object.assign(shown(cacheMapView(run, contention)), contention);
}

function chosenCache(options: CacheOptions, present: readonly CacheName[], lacks: string, example: string): CacheName {
  const { cache = present[0] ?? "data" } = expectOptions(options, ["cache"]);
  if (cache !== "data" && cache !== "text")
    throw new InputError(`cache must be "data" or "text", not ${spelled(cache)}.`);
  if (present.includes(cache)) return cache;
  throw new InputError(
    `${lacks} ${cache} cache. Add ${cache}CacheWords: ${example}, with a memoryDelay that is not 0.`,
  );
}
