import { type DesignRecord, designKey, normalised } from "../../pipeline/design.js";
import { describeKnob, type KnobName, type KnobValue } from "../../pipeline/knobs.js";
import type { SweepResults } from "../sweep/results.js";
import { completeRuns, geometricMean, ratios } from "./speedup.js";

/** What turning one knob does, over every pair of designs in the sweep that differ in nothing else. */
export interface KnobEffect {
  readonly knob: KnobName;
  /** The knob's default, if the sweep has it, else its first value there. */
  readonly from: KnobValue;
  readonly to: KnobValue;
  readonly pairs: number;
  /** Speed-ups in cycles: the geometric mean over pairs and programs, and the worst and the best pair's. */
  readonly speedup: number;
  readonly least: number;
  readonly most: number;
}

export function effectsOfKnobs(results: SweepResults): KnobEffect[] {
  const runs = completeRuns(results);
  const labels = new Map(results.designs.map(({ design, label }) => [designKey(design), label]));
  const runsOn = (design: DesignRecord): ReturnType<typeof runs.get> => runs.get(labels.get(designKey(design)) ?? "");

  return results.knobs.flatMap((knob) => {
    const [from, ...others] = valuesOf(knob, results);
    return others.flatMap((to) => {
      const speedups = pairsFor(knob, from, to, results).flatMap(
        ([before, after]) => geometricMean([...ratios(runsOn(before), runsOn(after)).values()]) ?? [],
      );
      const speedup = geometricMean(speedups);
      return speedup === null
        ? []
        : {
            knob,
            from,
            to,
            pairs: speedups.length,
            speedup,
            least: Math.min(...speedups),
            most: Math.max(...speedups),
          };
    });
  });
}

/** The default first, if the sweep has it. */
export function valuesOf(knob: KnobName, { designs }: SweepResults): KnobValue[] {
  const swept = new Set<KnobValue>(designs.map(({ design }) => design[knob]));
  const [preferred] = describeKnob(knob).values;
  return [...new Set(swept.has(preferred) ? [preferred, ...swept] : swept)];
}

/** Turned from both ends, because a knob can take another's effect away: two 5-stage designs have one 4-stage twin. */
export function pairsFor(
  knob: KnobName,
  from: KnobValue,
  to: KnobValue,
  { designs }: SweepResults,
): [DesignRecord, DesignRecord][] {
  const pairs = new Map<string, [DesignRecord, DesignRecord]>();
  for (const { design } of designs) {
    if (![from, to].includes(design[knob])) continue;
    const [before, after] = [from, to].map((value) => normalised({ ...design, [knob]: value }));
    // A value that has no effect in a design, or does not fit it, has been set to another.
    if (before[knob] !== from || after[knob] !== to) continue;
    pairs.set(`${designKey(before)}\0${designKey(after)}`, [before, after]);
  }
  return [...pairs.values()];
}
