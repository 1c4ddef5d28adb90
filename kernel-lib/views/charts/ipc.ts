import type { Breakdown } from "../../experiment/analysis/breakdown.js";

import { SOFT, STRONG } from "../palette.js";
import type { View } from "../view.js";
import { isFastest, type Lineup } from "./lineup.js";
import { type Bar, FADED_IF_INCOMPLETE, NAME_TOOLTIPS, type PanelChart, panelSpec } from "./panels.js";
import { renderChart } from "./render.js";
import { barsText } from "./text-bars.js";
import { rounded, type Spec } from "./theme.js";
import { ipcRemark, whoWins } from "./verdict.js";

export function ipcChartView(lineup: Lineup): Promise<View> {
  const barOf = (entry: Breakdown, best: boolean): Bar => ({
    end: rounded(entry.ipc),
    label: entry.ipc.toFixed(2) + ipcRemark(entry, lineup),
    cycles: Math.round(entry.cycles),
    ...(best && { best }),
    ...(entry.shortfall && { incomplete: true }),
  });
  const chart: PanelChart = {
    title: "Instructions per cycle (IPC)",
    sentences: [
      ...whoWins(lineup.panels[0]),
      lineup.acrossEncodings
        ? "A dark bar took the fewest cycles. Across encodings go by cycles: one that needs fewer instructions can finish sooner at a lower IPC."
        : "Longer is better, and 2 is the most that two slots allow. A dark bar took the fewest cycles.",
    ],
    bars: lineup.panels.map((panel) => panel.entries.map((entry) => entry && barOf(entry, isFastest(entry, panel)))),
    axis: { title: "IPC (instructions per cycle)", shortTitle: "IPC", max: 2 },
    layers: (x) => [plainBars(x, "IPC")],
  };
  return renderChart(panelSpec(lineup, chart), barsText(lineup, chart));
}

function plainBars(x: Spec, measure: string): Spec {
  return {
    mark: "bar",
    encoding: {
      x: { ...x, field: "end", stack: null },
      color: { condition: { test: "datum.best", value: STRONG }, value: SOFT },
      opacity: FADED_IF_INCOMPLETE,
      tooltip: [
        ...NAME_TOOLTIPS,
        { field: "end", type: "quantitative", title: measure, format: ".3f" },
        { field: "cycles", type: "quantitative", format: "," },
      ],
    },
  };
}
