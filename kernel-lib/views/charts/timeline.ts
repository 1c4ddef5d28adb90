import { counted, grouped } from "../../common/format.js";
import type { Phase } from "../../experiment/explanation/phases.js";
import { CAUSE_NAMES } from "../../pipeline/causes.js";
import type { Run } from "../../pipeline/simulate.js";
import type { Table } from "../blocks.js";
import { designName, programName, runCaveats } from "../captions.js";
import { FAINT, MUTED, STRONG } from "../palette.js";
import type { View } from "../view.js";
import { renderChart } from "./render.js";
import { cyclePart, foldParts, type Part, partColours } from "./stacks.js";
import { chartText } from "./text-bars.js";
import { type Spec, titled } from "./theme.js";

const WIDTH = 680;
const LEVELS = " ▁▂▃▄▅▆▇█";
const TEXT_WIDTH = 60;
const SPAN_TOOLTIPS: readonly Spec[] = [
  { field: "from", type: "quantitative", title: "from cycle", format: "," },
  { field: "to", type: "quantitative", title: "to cycle", format: "," },
];

export function timelineView(run: Run, phases: readonly Phase[]): Promise<View> {
  const title = `${programName(run)}: IPC over time`;
  const parts = CAUSE_NAMES.filter((cause) => run.causes[cause] > 0).map(cyclePart);
  const ipcs = phases.map(ipcOf);
  const [lowest, highest] = [Math.min(...ipcs), Math.max(...ipcs)].map((ipc) => ipc.toFixed(2));
  const sentences = [
    `${designName(run.design)}.`,
    `The whole run's IPC is ${run.ipc.toFixed(2)}. In steps of ${counted(phases[0].to, "cycle")} it ranges from ${lowest} to ${highest}.`,
    ...runCaveats(run),
  ];
  const values = phases.map(({ causes, ...phase }) => ({
    ...phase,
    ...Object.fromEntries(Object.entries(causes).filter(([, cycles]) => cycles > 0)),
  }));
  const x = {
    type: "quantitative",
    scale: { domain: [0, run.cycles], nice: false },
    axis: { title: "Time (cycles)", format: ",d", tickMinStep: 1, tickCount: 8, grid: false, labelFlush: false },
  };
  const spec = {
    title: titled(title, sentences, WIDTH + 60),
    data: { values },
    transform: [
      { calculate: "datum.from - 1", as: "start" },
      { calculate: "datum.instructions / (datum.to - datum.start)", as: "ipc" },
    ],
    vconcat: [ipcPanel(run, x), ...(parts.length > 0 ? [stallPanel(parts, x)] : [])],
    resolve: { legend: { color: "independent" } },
  };
  return renderChart(spec, chartText(title, sentences, [sparklines(phases)]));
}

function ipcPanel({ ipc }: Run, x: Spec): Spec {
  const y = {
    field: "ipc",
    type: "quantitative",
    scale: { domain: [0, 2] },
    axis: { title: "IPC (instructions per cycle)", values: [0, 0.5, 1, 1.5, 2] },
  };
  const tooltip = [...SPAN_TOOLTIPS, { field: "ipc", type: "quantitative", title: "IPC", format: ".3f" }];
  const whole = { data: { values: [{ ipc }] } };
  return {
    width: WIDTH,
    height: 170,
    layer: [
      {
        mark: { type: "rect", color: FAINT, opacity: 0.01 },
        encoding: { x: { ...x, field: "start" }, x2: { field: "to" }, tooltip },
      },
      { ...whole, mark: { type: "rule", color: MUTED, strokeDash: [4, 3] }, encoding: { y } },
      {
        ...whole,
        mark: { type: "text", align: "left", dx: 5, color: MUTED, text: "whole run" },
        encoding: { y, x: { value: WIDTH } },
      },
      {
        transform: [
          { fold: ["start", "to"], as: ["edge", "cycle"] },
          { calculate: "datum.from + datum.cycle", as: "order" },
        ],
        mark: { type: "line", color: STRONG, strokeWidth: 2 },
        encoding: { x: { ...x, field: "cycle" }, y, order: { field: "order", type: "quantitative" } },
      },
    ],
  };
}

function stallPanel(parts: readonly Part[], x: Spec): Spec {
  const colour = partColours(parts);
  return {
    width: WIDTH,
    height: 110,
    transform: [
      ...foldParts(parts),
      { calculate: "datum.size / (datum.to - datum.start)", as: "share" },
      { stack: "share", groupby: ["from"], sort: [{ field: "part" }], as: ["low", "high"] },
    ],
    mark: "rect",
    encoding: {
      x: { ...x, field: "start" },
      x2: { field: "to" },
      y: { field: "low", type: "quantitative", axis: { title: "Cycles stalled", format: ".0%", tickCount: 4 } },
      y2: { field: "high" },
      color: { ...colour, legend: { ...(colour.legend as Spec), orient: "bottom" } },
      tooltip: [
        ...SPAN_TOOLTIPS,
        { field: "use", title: "cause" },
        { field: "size", type: "quantitative", title: "cycles", format: "," },
      ],
    },
  };
}

function ipcOf({ from, to, instructions }: Phase): number {
  return instructions / (to - from + 1);
}

function sparklines(phases: readonly Phase[]): Table {
  const level = (phase: Phase): string => LEVELS[Math.round((ipcOf(phase) / 2) * (LEVELS.length - 1))];
  const rows = Array.from({ length: Math.ceil(phases.length / TEXT_WIDTH) }, (_, row) => {
    const line = phases.slice(row * TEXT_WIDTH, (row + 1) * TEXT_WIDTH);
    return [grouped(line[0].from), line.map(level).join("")];
  });
  return { columns: [{ title: "From cycle", kind: "number" }, { title: "IPC, from 0 (blank) to 2 (█)" }], rows };
}
