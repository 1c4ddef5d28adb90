import { InputError } from "../../common/errors.js";
import { effectsOfKnobs, type KnobEffect } from "../../experiment/analysis/knob-effects.js";
import type { SweepResults } from "../../experiment/sweep/results.js";
import { describeKnob } from "../../pipeline/knobs.js";
import { INK, MUTED, SOFT, STRONG } from "../palette.js";
import { knobEffectsView } from "../sweep.js";
import { shortened } from "../typography.js";
import type { View } from "../view.js";
import { incompleteNote } from "./lineup.js";
import { renderChart } from "./render.js";
import { nameAt, rounded, rowAxis, type Spec, titled } from "./theme.js";

const WIDTH = 440;

export function knobChartView(results: SweepResults): Promise<View> {
  const effects = effectsOfKnobs(results).toSorted((a, b) => b.speedup - a.speedup);
  if (effects.length === 0)
    throw new InputError(
      "A knob's effect needs two designs that differ only in that knob, and a program that is complete on both. " +
        "Sweep a grid, such as { stages: [4, 5], forwarding: [true, false] }.",
    );
  const turns = effects.map(turnOf);
  const values = effects.map(({ speedup, least, most, pairs }, row) => ({
    row,
    speedup: rounded(speedup),
    least: rounded(least),
    most: rounded(most),
    pairs,
    label: `${speedup.toFixed(2)}×`,
  }));
  const sentences = [
    "The dot is the geometric mean over the programs, and over all pairs of designs that differ in nothing else. " +
      "The bar runs from the worst pair to the best. Right of the dashed line is faster.",
    ...incompleteNote(results),
  ];
  const spec = {
    title: titled("What turning each knob does", sentences, 720),
    data: { values },
    transform: [{ calculate: nameAt(turns, "datum.row"), as: "turn" }],
    width: WIDTH,
    height: { step: 26 },
    layer: layers(effects, turns),
  };
  return renderChart(spec, knobEffectsView(effects).text);
}

function turnOf({ knob, from, to }: KnobEffect): string {
  return [from, to].map((value) => shortened(describeKnob(knob).label(value), 30)).join(" → ");
}

/** The scale is logarithmic, so that twice as fast and twice as slow lie equally far from 1. */
function layers(effects: readonly KnobEffect[], turns: readonly string[]): Spec[] {
  const least = Math.min(1, ...effects.map((effect) => effect.least));
  const most = Math.max(1, ...effects.map((effect) => effect.most));
  const room = Math.max((most / least) ** 0.05, 1.02);
  const domain = [rounded(least / room), rounded(most * room)];
  const x = {
    type: "quantitative",
    scale: { type: "log", domain, nice: false },
    axis: {
      title: "Speed-up: cycles before ÷ cycles after (log scale)",
      values: ticks(domain),
      labelExpr: "datum.value + '×'",
      labelFlush: false,
    },
  };
  const y = {
    field: "row",
    type: "ordinal",
    axis: { ...rowAxis(turns, "Change"), domain: false },
  };
  const ratio = (field: string, title: string): Spec => ({ field, title, type: "quantitative", format: ".3f" });
  const tooltip = [
    { field: "turn" },
    ratio("speedup", "speed-up"),
    ratio("least", "worst pair"),
    ratio("most", "best pair"),
    { field: "pairs" },
  ];
  return [
    {
      data: { values: [{ speedup: 1 }] },
      mark: { type: "rule", color: MUTED, strokeDash: [4, 3] },
      encoding: { x: { ...x, field: "speedup" } },
    },
    {
      mark: { type: "bar", color: SOFT, height: 6, cornerRadius: 3 },
      encoding: { y, x: { ...x, field: "least" }, x2: { field: "most" }, tooltip },
    },
    {
      mark: { type: "circle", color: STRONG, size: 100, opacity: 1 },
      encoding: { y, x: { ...x, field: "speedup" }, tooltip },
    },
    {
      mark: { type: "text", align: "left", dx: 8, fontSize: 11, color: INK },
      encoding: { y, x: { value: WIDTH }, text: { field: "label" } },
    },
  ];
}

/** Round ratios, outwards from 1, with room between them for their labels. */
function ticks([least, most]: readonly number[]): number[] {
  const apart = (most / least) ** (44 / WIDTH);
  const step = [0.01, 0.02, 0.05].find((size) => 1 + size >= apart) ?? 0.1;
  const outwards = (direction: number): number[] => {
    const found = [1];
    for (let tick = 1; tick >= least && tick <= most; tick = rounded(tick + direction * step)) {
      const last = found[found.length - 1];
      if (Math.max(tick / last, last / tick) >= apart) found.push(tick);
    }
    return found.slice(1);
  };
  return [...outwards(-1).reverse(), 1, ...outwards(1)];
}
