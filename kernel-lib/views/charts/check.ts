import type { Speed } from "../../check/speed.js";
import { speedSentences, speedTable } from "../check.js";
import { SOFT, STRONG } from "../palette.js";
import type { View } from "../view.js";
import { renderChart } from "./render.js";
import { chartText } from "./text-bars.js";
import { titled } from "./theme.js";

const TITLE = "Cycles on the workloads";
const MACHINES = ["your core", "the nearest design"];

export function checkChartView(speed: Speed): Promise<View> {
  const values = speed.workloads.flatMap(({ name, cycles, nearestCycles }) =>
    [cycles, nearestCycles].map((count, index) => ({ workload: name, machine: MACHINES[index], cycles: count })),
  );
  const cycles = { field: "cycles", type: "quantitative", format: "," };
  const color = {
    field: "machine",
    scale: { domain: MACHINES, range: [STRONG, SOFT] },
    legend: { title: null, orient: "top" },
  };
  const sentences = speedSentences(speed);
  const spec = {
    title: titled(TITLE, sentences),
    data: { values },
    width: 520,
    height: { step: 12 },
    encoding: {
      y: { field: "workload", type: "nominal", sort: null, axis: { title: null, ticks: false, labelPadding: 6 } },
      yOffset: { field: "machine", sort: MACHINES },
      x: {
        field: "cycles",
        type: "quantitative",
        axis: { title: "Cycles until halt (shorter is better)", tickCount: 6, grid: false },
      },
    },
    layer: [
      { mark: "bar", encoding: { color, tooltip: [{ field: "workload" }, { field: "machine" }, cycles] } },
      { mark: { type: "text", align: "left", dx: 4 }, encoding: { text: cycles } },
    ],
  };
  return renderChart(spec, chartText(TITLE, sentences, [speedTable(speed)]));
}
