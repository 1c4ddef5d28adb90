import { percent } from "../../common/format.js";
import { type Breakdown, CYCLE_USES, type CycleUse } from "../../experiment/analysis/breakdown.js";
import { CAUSES, STALL_KINDS } from "../../pipeline/causes.js";
import type { SlotUse } from "../../pipeline/counts.js";
import type { Table } from "../blocks.js";
import { PALE, SLATE, STRONG } from "../palette.js";
import type { View } from "../view.js";
import { isFastest, type Lineup, type Panel, ranking } from "./lineup.js";
import { type Bar, type PanelChart, panelSpec } from "./panels.js";
import { renderChart } from "./render.js";
import { cyclePart, type Part, stackLayer } from "./stacks.js";
import { chartText, numbered, programTable } from "./text-bars.js";
import { rounded } from "./theme.js";
import { ipcRemark } from "./verdict.js";

const SLOTS = 2;

/** Stalls go by cause, and not by kind, so that each has the colour that it has everywhere. */
const PARTS: readonly Part[] = [
  { field: "instruction", label: "instruction", colour: STRONG, code: "" },
  { field: "wide", label: "rest of a wide word", colour: SLATE, code: "W" },
  { field: "noop", label: "no-op", colour: PALE, code: "N" },
  ...CYCLE_USES.filter((use) => use !== "word").map(cyclePart),
];

export function slotChartView(lineup: Lineup): Promise<View> {
  const { panels, notes } = lineup;
  const occurs = (part: Part): boolean =>
    panels.some(({ entries }) => entries.some((entry) => entry && slotsOf(entry, part)));
  const parts = PARTS.filter((part) => part === PARTS[0] || occurs(part));
  const tooltip = [{ field: "size", type: "quantitative", title: "slots per cycle", format: ".3f" }];
  const verdict = whatIsLeft(panels[0]);
  const chart: PanelChart = {
    title: "What the issue slots are used for",
    sentences: [
      ...verdict,
      "The dark part, and the number, is the IPC. A mean here is arithmetic, so that its parts add up to 2.",
    ],
    bars: panels.map((panel) => panel.entries.map((entry) => entry && barOf(entry, panel, lineup))),
    axis: { title: "Issue slots per cycle", shortTitle: "Slots per cycle", max: SLOTS },
    layers: (x, width) => [stackLayer(parts, x, width / SLOTS, "1", tooltip)],
  };
  const tables = [
    slotTable(lineup, parts),
    ...programTable(panels, { ...chart, axis: { ...chart.axis, shortTitle: "IPC" } }),
  ];
  return renderChart(panelSpec(lineup, chart), chartText(chart.title, [...verdict, ...notes], tables));
}

function slotsOf({ slots, shares }: Breakdown, { field }: Part): number {
  return field in shares ? SLOTS * shares[field as CycleUse] : slots[field as SlotUse];
}

function barOf(entry: Breakdown, panel: Panel, lineup: Lineup): Bar {
  const { slots, shortfall } = entry;
  return {
    end: SLOTS,
    label: slots.instruction.toFixed(2) + ipcRemark(entry, lineup),
    total: SLOTS,
    ...Object.fromEntries(PARTS.map((part) => [part.field, rounded(slotsOf(entry, part))]).filter(([, size]) => size)),
    ...(isFastest(entry, panel) && { best: true }),
    ...(shortfall && { incomplete: true }),
  };
}

function whatIsLeft(summary: Panel): string[] {
  const [fastest, ...others] = ranking(summary);
  if (!fastest) return [];
  const { instruction, noop, wide } = fastest.slots;
  const stalled = STALL_KINDS.reduce((sum, kind) => sum + fastest.slots[kind], 0);
  const share = (slots: number): string => percent(slots / SLOTS, 0);
  return [
    `${others.length > 0 ? "The fastest" : "The"} design fills ${share(instruction)} of its slots with instructions. ` +
      `The code leaves ${share(noop + wide)} empty, and stalls take ${share(stalled)}.`,
  ];
}

function slotTable({ rows, panels }: Lineup, parts: readonly Part[]): Table {
  const titles = parts.map(({ field, label }) => ({ title: field in CAUSES ? label : field, kind: "number" as const }));
  return {
    columns: [{ title: panels[0].title }, ...titles, { title: "" }],
    rows: panels[0].entries.map((entry, row) => [
      numbered(rows, row, panels.length),
      ...parts.map((part) => (entry && slotsOf(entry, part) ? slotsOf(entry, part).toFixed(3) : "-")),
      entry?.shortfall ?? "",
    ]),
  };
}
