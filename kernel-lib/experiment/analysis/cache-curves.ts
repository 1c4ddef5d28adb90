// A sweep, seen as curves against the size of one cache.
import { groupBy } from "../../common/group-by.js";
import { type DesignRecord, designLabel, hasEffect } from "../../pipeline/design.js";
import type { KnobName } from "../../pipeline/knobs.js";
import type { SweepResults } from "../sweep/results.js";
import type { CacheName } from "./contention.js";
import { arithmeticMean, completeRuns } from "./speedup.js";
import { type Standing, standingsOf } from "./standings.js";

export interface CachePoint extends Standing {
  readonly words: number;
  readonly lineWords: number;
  /** Its ways, and whatever else varies. */
  readonly curve: string;
  /** The mean of the programs' rates, or null if none uses this cache. */
  readonly missRate: number | null;
}

export interface CacheCurves {
  readonly cache: CacheName;
  /** Those that the means are over. */
  readonly programs: readonly string[];
  readonly points: readonly CachePoint[];
  /** The sweep's designs without this cache. */
  readonly baselines: readonly Standing[];
}

/** The caches that some design has, with one whose size varies first. */
export function cachesIn({ designs }: SweepResults): CacheName[] {
  const sizesOf = (cache: CacheName): number =>
    new Set(designs.map(({ design }) => design[`${cache}CacheWords`]).filter((words) => words > 0)).size;
  return (["data", "text"] as const).filter(sizesOf).sort((a, b) => sizesOf(b) - sizesOf(a));
}

export function cacheCurvesOf(results: SweepResults, cache: CacheName): CacheCurves {
  const size = `${cache}CacheWords` as const;
  const { programs, designs } = standingsOf(results);
  const cached = designs.filter(({ design }) => design[size] > 0);
  const knobs = curveKnobs(cached, results.knobs, size);
  const runs = completeRuns(results);
  const points = cached.map((standing) => {
    const { design, label } = standing;
    const rates = programs.flatMap((program) => runs.get(label)?.get(program)?.caches[cache]?.missRate ?? []);
    const missRate = arithmeticMean(rates);
    return {
      ...standing,
      words: design[size],
      lineWords: design.lineWords,
      curve: designLabel(design, knobs),
      missRate,
    };
  });
  return { cache, programs, points, baselines: designs.filter(({ design }) => design[size] === 0) };
}

/** The other cache's size names no curve if it only grows along with this one's. */
function curveKnobs(designs: readonly Standing[], swept: readonly KnobName[], size: KnobName): KnobName[] {
  const varies = (knob: KnobName): boolean =>
    new Set(designs.filter(({ design }) => hasEffect(knob, design)).map(({ design }) => design[knob])).size > 1;
  const others = swept.filter((knob) => knob !== size && knob !== "lineWords" && knob !== "ways" && varies(knob));
  const fewer = others.filter((knob) => !knob.endsWith("CacheWords"));
  const placeOf = (design: DesignRecord): string => designLabel(design, [size, "lineWords", "ways", ...fewer]);
  const suffice = groupBy(designs, ({ design }) => placeOf(design)).size === designs.length;
  return ["ways", ...(suffice ? fewer : others)];
}
