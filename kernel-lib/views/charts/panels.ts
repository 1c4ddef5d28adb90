// The frame of the bar charts: a wide summary, and under it a small panel for each program. A design is a row, and
// never a colour, so that colours are left to the causes of stalls.
import { INK, MUTED } from "../palette.js";
import { shortened, textWidth } from "../typography.js";
import type { Lineup } from "./lineup.js";
import { LABEL_SIZE, nameAt, rowAxis, type Spec, titled } from "./theme.js";

const PAGE_WIDTH = 900;
const PANEL_GAP = 14;
const SMALL_WIDTH = 120;

/** One row of one panel. `label` is written at `end`, where its bar ends. */
export interface Bar {
  readonly end: number;
  readonly label: string;
  readonly best?: boolean;
  readonly incomplete?: boolean;
  readonly [field: string]: unknown;
}

export interface PanelChart {
  readonly title: string;
  readonly sentences: readonly string[];
  /** By panel, then by row. */
  readonly bars: readonly (readonly (Bar | undefined)[])[];
  readonly axis: {
    readonly title: string;
    readonly shortTitle: string;
    readonly max: number;
    readonly format?: string;
  };
  /** The marks of a panel of this many pixels. They can use the fields `program` and `design` too. */
  layers(x: Spec, width: number): Spec[];
}

export const FADED_IF_INCOMPLETE: Spec = { condition: { test: "datum.incomplete", value: 0.35 }, value: 1 };
export const NAME_TOOLTIPS: readonly Spec[] = [{ field: "program" }, { field: "design" }];

export function panelSpec({ rows, panels, notes }: Lineup, chart: PanelChart): Spec {
  const values = chart.bars.flatMap((bars, panel) =>
    bars.map((bar, row) => ({ panel, row, ...(bar ?? { end: 0, label: "no complete run" }) })),
  );
  const titles = panels.map(({ title }) => title);
  const rowsWidth = Math.max(...rows.map((row) => textWidth(row, LABEL_SIZE)));
  const labelsWidth = Math.max(...values.map(({ label }) => textWidth(label, 10)));
  const summaryWidth = Math.max(260, Math.min(460, PAGE_WIDTH - rowsWidth - labelsWidth - 40));
  const fitting = Math.floor((PAGE_WIDTH - rowsWidth) / (SMALL_WIDTH + labelsWidth + PANEL_GAP));

  // Its title stands level with the heading of the rows.
  const summary = {
    title: { text: shortened(titles[0], 50), fontSize: 12, offset: -11, frame: "group" },
    transform: [{ filter: "datum.panel === 0" }],
    ...panelOf(rows, chart, summaryWidth, 22, chart.axis.title),
  };
  const names = titles.map((title) => shortened(title, 22));
  const details = {
    transform: [{ filter: "datum.panel > 0" }],
    facet: {
      field: "panel",
      type: "ordinal",
      header: { title: null, labelExpr: nameAt(names, "datum.value"), labelAnchor: "start", labelPadding: 4 },
    },
    columns: evenColumns(panels.length - 1, Math.max(fitting, 2)),
    spacing: PANEL_GAP,
    spec: panelOf(rows, chart, SMALL_WIDTH, 15, chart.axis.shortTitle),
  };
  return {
    title: titled(chart.title, [...chart.sentences, ...notes], Math.max(760, rowsWidth + summaryWidth)),
    data: { values },
    transform: [
      { calculate: nameAt(titles, "datum.panel"), as: "program" },
      { calculate: nameAt(rows, "datum.row"), as: "design" },
    ],
    vconcat: panels.length > 1 ? [summary, details] : [summary],
    spacing: 22,
  };
}

/** As few columns as need no more rows, so that the last row is nearly full. */
function evenColumns(count: number, most: number): number {
  return Math.ceil(count / Math.max(1, Math.ceil(count / most)));
}

function panelOf(rows: readonly string[], chart: PanelChart, width: number, step: number, title: string): Spec {
  const { max, format } = chart.axis;
  const x = {
    type: "quantitative",
    scale: { domain: [0, max], nice: false },
    axis: { title, format, tickCount: width > SMALL_WIDTH ? 5 : 2, labelFontSize: 10, grid: false },
  };
  const y = {
    field: "row",
    type: "ordinal",
    scale: { paddingInner: 0.2, paddingOuter: 0.15 },
    axis: rowAxis(rows, width > SMALL_WIDTH ? "Design" : null),
  };
  const label = (filter: string, style: Spec): Spec => ({
    transform: [{ filter }],
    mark: { type: "text", align: "left", dx: 4, ...style },
    encoding: { x: { ...x, field: "end" }, text: { field: "label" } },
  });
  return {
    width,
    height: { step },
    encoding: { y },
    layer: [
      ...chart.layers(x, width),
      label("datum.best", { color: INK, fontWeight: "bold" }),
      label("!datum.best", { color: MUTED }),
    ],
  };
}
