import type { DecisionOption, Evidence } from "../../experiment/analysis/decision.js";
import { MEASURES } from "../../experiment/analysis/measures.js";
import { renderChart } from "../charts/render.js";
import { chartText } from "../charts/text-bars.js";
import { nameAt, rounded, type Spec } from "../charts/theme.js";
import { INK, PAPER, SOFT, STRONG } from "../palette.js";
import { shortened } from "../typography.js";
import type { View } from "../view.js";
import { basisOf, figureText } from "./record.js";
import { changeOf, hasOneSeed, share } from "./verdict.js";

const WIDTH = 300;
const TEXT_WIDTH = 30;

/** A bar for each option by the stated measure, with the range of the seeds where there is one. */
export function decisionChartView(evidence: Evidence): Promise<View> {
  const { measure, chosen, alternatives } = evidence;
  const options = [chosen, ...alternatives];
  const names = options.map(({ label }) => shortened(label, 80));
  const values = options.map((option, row) => {
    const { value = 0, low = 0, high = 0 } = option.readings[measure] ?? {};
    const figures = { value: rounded(value), low: rounded(low), high: rounded(high) };
    return { row, ...figures, figure: figureText(option, measure), note: noteOn(option, evidence) };
  });
  const { title, more } = MEASURES[measure];
  const heading = `${title}, ${shortened(basisOf(evidence), 40)}; ${more === "better" ? "longer" : "shorter"} is better`;
  const most = Math.max(...values.map(({ value }) => value)) || 1;
  const rows = values.map(({ value, note }, row) => [names[row], "█".repeat((TEXT_WIDTH * value) / most + 0.5), note]);
  const text = chartText(heading, [], [{ columns: [{ title: "Option" }, { title: "" }, { title: "" }], rows }]);
  return renderChart({ data: { values }, ...barsSpec(names, heading) }, text);
}

function noteOn(option: DecisionOption, evidence: Evidence): string {
  const { measure, chosen, alternatives } = evidence;
  const comparison = alternatives.find((each) => each === option)?.comparison;
  if (option === chosen) return chosen.readings[measure] ? "chosen" : `chosen, ${figureText(option, measure)}`;
  if (comparison === "unknown") return figureText(option, measure);
  if (comparison === "equal") return "the same";
  const change = changeOf(option, evidence);
  const doubt = hasOneSeed(option, evidence) ? ", by one seed" : ", within the spread";
  return `${share(change)} ${change > 0 ? "higher" : "lower"}${comparison === "unclear" ? doubt : ""}`;
}

function barsSpec(names: readonly string[], title: string): Spec {
  const x = (field: string): Spec => ({ field, type: "quantitative", axis: { title, tickCount: 4, grid: false } });
  const axis = { title: null, labelExpr: nameAt(names, "datum.value"), ticks: false, labelPadding: 6 };
  const range = (color: string, strokeWidth: number): Spec => ({
    transform: [{ filter: "datum.low < datum.high" }],
    mark: { type: "rule", color, strokeWidth },
    encoding: { x: x("low"), x2: { field: "high" } },
  });
  return {
    width: WIDTH,
    height: { step: 20 },
    padding: 4,
    transform: [{ calculate: nameAt(names, "datum.row"), as: "option" }],
    encoding: { y: { field: "row", type: "ordinal", scale: { paddingInner: 0.25, paddingOuter: 0.2 }, axis } },
    layer: [
      {
        mark: "bar",
        encoding: {
          x: x("value"),
          color: { condition: { test: "datum.row === 0", value: STRONG }, value: SOFT },
          tooltip: [{ field: "option" }, { field: "figure" }],
        },
      },
      // The halo keeps it clear of a dark bar.
      range(PAPER, 4),
      range(INK, 2),
      { mark: { type: "text", align: "left", dx: 5 }, encoding: { x: x("high"), text: { field: "note" } } },
    ],
  };
}
