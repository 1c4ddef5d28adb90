import { designKey, designLabel, hasEffect, varyingKnobs } from "../../pipeline/design.js";
import type { KnobName, KnobValue } from "../../pipeline/knobs.js";
import { pairsFor, valuesOf } from "./knob-effects.js";
import { type CostedResults, runTimesOf, type TimedDesign, withinSpread } from "./run-time.js";

/** What turning one knob does to a measured design. Each ratio is the figure after over the figure before. */
export interface TradeOff {
  readonly knob: KnobName;
  readonly from: KnobValue;
  readonly to: KnobValue;
  /** The two designs' labels in the sweep. */
  readonly before: string;
  readonly after: string;
  /** The knobs that set this pair apart from the others. */
  readonly context: string;
  readonly area: number;
  readonly cycles: number;
  readonly mhz: number;
  readonly runTime: number;
  /** The least and the most that the run time's ratio is, over all choices of two seeds. */
  readonly runTimeRange: readonly [least: number, most: number];
  readonly verdict: "faster" | "slower" | "within the spread";
}

interface Pair {
  readonly to: KnobValue;
  readonly before: TimedDesign;
  readonly after: TimedDesign;
}

/** `from` is the knob's default if the sweep has it, unless it is given. */
export function tradeOffsOf(
  results: CostedResults,
  knob: KnobName,
  from: KnobValue = valuesOf(knob, results)[0],
): TradeOff[] {
  const timed = new Map(runTimesOf(results).designs.map((each) => [designKey(each.design), each]));
  const pairs = valuesOf(knob, results).flatMap((to) =>
    (to === from ? [] : pairsFor(knob, from, to, results)).flatMap((ends): Pair | [] => {
      const [before, after] = ends.map((design) => timed.get(designKey(design)));
      return before && after ? { to, before, after } : [];
    }),
  );
  const others = varyingKnobs(pairs.flatMap(({ before, after }) => [before.design, after.design])).filter(
    (other) => other !== knob,
  );
  return pairs.map(({ to, before, after }) => ({
    knob,
    from,
    to,
    before: before.label,
    after: after.label,
    context: contextOf(before, after, others),
    ...ratiosOf(before, after),
  }));
}

/** Each knob is told of the design in which it matters: only the deeper of two has a choice of memory stage. */
function contextOf(before: TimedDesign, after: TimedDesign, knobs: readonly KnobName[]): string {
  const labels = knobs.flatMap((knob) => {
    const side = [before, after].find(({ design }) => hasEffect(knob, design));
    return side ? designLabel(side.design, [knob]) : [];
  });
  return labels.join(", ") || designLabel(before.design);
}

function ratiosOf(
  before: TimedDesign,
  after: TimedDesign,
): Pick<TradeOff, "area" | "cycles" | "mhz" | "runTime" | "runTimeRange" | "verdict"> {
  const runTime = after.runTimeUs / before.runTimeUs;
  return {
    area: after.cost.area / before.cost.area,
    cycles: after.cycles / before.cycles,
    mhz: after.cost.mhz / before.cost.mhz,
    runTime,
    runTimeRange: [after.minUs / before.maxUs, after.maxUs / before.minUs],
    verdict: withinSpread(before, after) ? "within the spread" : runTime < 1 ? "faster" : "slower",
  };
}
