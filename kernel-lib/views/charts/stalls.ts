import { percent } from "../../common/format.js";
import { type Breakdown, CYCLE_USES, type CycleUse } from "../../experiment/analysis/breakdown.js";

import type { Table } from "../blocks.js";
import type { View } from "../view.js";
import { isFastest, type Lineup, type Panel, ranking } from "./lineup.js";
import { type Bar, type PanelChart, panelSpec } from "./panels.js";
import { renderChart } from "./render.js";
import { cyclePart, stackLayer } from "./stacks.js";
import { chartText, numbered, programTable } from "./text-bars.js";
import { rounded } from "./theme.js";
import { cyclesText, whoWins, whyItWins } from "./verdict.js";

export function stallChartView(lineup: Lineup): Promise<View> {
  const { panels, notes } = lineup;
  const occurs = (use: CycleUse): boolean => panels.some(({ entries }) => entries.some((entry) => entry?.shares[use]));
  const uses = CYCLE_USES.filter((use) => use === "word" || occurs(use));
  const verdict = [...whoWins(panels[0]), ...whyItWins(panels[0])];
  const tooltip = [{ field: "size", type: "quantitative", title: "cycles", format: ",.1~f" }];
  const chart: PanelChart = {
    title: "Where the cycles go",
    sentences: [
      ...verdict,
      "Shorter is better. Grey is work, every colour is a stall, and the number is the total of cycles.",
    ],
    bars: panels.map((panel) => panel.entries.map((entry) => entry && barOf(entry, panel))),
    axis: { title: "Cycles, as a share of the slowest design's", shortTitle: "Cycles", max: 1, format: ".0%" },
    layers: (x, width) => [stackLayer(uses.map(cyclePart), x, width, "datum.end / datum.total", tooltip)],
  };
  const tables = [sharesTable(lineup, uses), ...programTable(panels, chart)];
  return renderChart(panelSpec(lineup, chart), chartText(chart.title, [...verdict, ...notes], tables));
}

function barOf(entry: Breakdown, panel: Panel): Bar {
  const { cycles, shares, shortfall } = entry;
  // An endless loop must not flatten the complete runs beside it.
  const slowest = ranking(panel).at(-1)?.cycles ?? Math.max(...panel.entries.map((other) => other?.cycles ?? 1));
  const spent = CYCLE_USES.filter((use) => shares[use] > 0).map((use) => [use, rounded(shares[use] * cycles)]);
  return {
    end: rounded(Math.min(cycles / slowest, 1)),
    label: cyclesText(entry) + (shortfall ? ` (${shortfall})` : ""),
    total: rounded(cycles),
    ...Object.fromEntries(spent),
    ...(isFastest(entry, panel) && { best: true }),
    ...(shortfall && { incomplete: true }),
  };
}

function sharesTable({ rows, panels }: Lineup, uses: readonly CycleUse[]): Table {
  const titles = ["Cycles", ...uses.map((use) => (use === "word" || use === "fill" ? use : cyclePart(use).label))];
  return {
    columns: [{ title: panels[0].title }, ...titles.map((title) => ({ title, kind: "number" as const }))],
    rows: panels[0].entries.map((entry, row) => [
      numbered(rows, row, panels.length),
      entry ? cyclesText(entry) + (entry.shortfall ? ` (${entry.shortfall})` : "") : "-",
      ...uses.map((use) => (entry?.shares[use] ? percent(entry.shares[use]) : "-")),
    ]),
  };
}
