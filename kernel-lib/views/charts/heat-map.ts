import { percent } from "../../common/format.js";
import type { Breakdown } from "../../experiment/analysis/breakdown.js";
import type { SweepResults } from "../../experiment/sweep/results.js";
import { FAINT, HEAT_COLOURS, INK, PAPER } from "../palette.js";
import { shortened, textWidth } from "../typography.js";
import type { View } from "../view.js";
import { type Panel, ranking, wholeLineupOf } from "./lineup.js";
import { NAME_TOOLTIPS } from "./panels.js";
import { renderChart } from "./render.js";
import { chartText } from "./text-bars.js";
import { LABEL_SIZE, nameAt, rounded, rowAxis, type Spec, titled } from "./theme.js";

export type HeatMeasure = "ipc" | "slowdown" | "stalls";

interface Measure {
  readonly title: string;
  readonly unit: string;
  readonly reading: string;
  readonly axisFormat: string;
  of(entry: Breakdown, panel: Panel): number;
  format(value: number): string;
}

const MEASURES: Readonly<Record<HeatMeasure, Measure>> = {
  ipc: {
    title: "IPC of each program on each design",
    unit: "IPC",
    reading: "Darker is more instructions per cycle.",
    axisFormat: ".1f",
    of: ({ ipc }) => ipc,
    format: (value) => value.toFixed(2),
  },
  slowdown: {
    title: "Cycles of each program, relative to its fastest design",
    unit: "Cycles ÷ fewest",
    reading: "Darker is slower, and 1.00 is the fastest in its column.",
    axisFormat: ".2~f",
    of: ({ cycles }, panel) => cycles / ranking(panel)[0].cycles,
    format: (value) => value.toFixed(2),
  },
  stalls: {
    title: "Share of each program's cycles that is lost to stalls",
    unit: "Cycles stalled",
    reading: "Darker is more stalls.",
    axisFormat: ".0%",
    of: ({ shares }) => Math.max(0, 1 - shares.word - shares.fill),
    format: (value) => percent(value, 0),
  },
};

export const HEAT_MEASURES = Object.keys(MEASURES) as readonly HeatMeasure[];

const CELL = { width: 42, height: 22 };
/** From this share of the scale on, a cell is too dark for dark figures. */
const DARK_FROM = 0.55;

/** IPC misleads across encodings, so there the usual measure is cycles. */
export function heatMapView(results: SweepResults, chosen?: HeatMeasure): Promise<View> {
  const { rows, panels, notes, acrossEncodings } = wholeLineupOf(results);
  const measure = MEASURES[chosen ?? (acrossEncodings ? "slowdown" : "ipc")];
  const columns = panels.length > 1 ? [...panels.slice(1), panels[0]] : panels;
  const names = columns.map((panel) => (panel === panels[0] && panels.length > 1 ? "mean" : panel.title));
  const values = columns.flatMap((panel, column) =>
    panel.entries.map((entry, row) => {
      if (!entry || entry.shortfall) return { column, row, label: "–", why: entry?.shortfall ?? "no complete run" };
      const value = measure.of(entry, panel);
      return { column, row, value: rounded(value), label: measure.format(value), cycles: Math.round(entry.cycles) };
    }),
  );
  const sentences = [
    measure.reading + (panels.length > 1 ? ` The last column is the ${panels[0].title.toLowerCase()}.` : ""),
    ...(acrossEncodings && measure === MEASURES.ipc
      ? ["IPC misleads across encodings: the tooltips give cycles."]
      : []),
    ...notes,
  ];
  const table = {
    columns: [
      { title: measure.unit },
      ...names.map((name) => ({ title: shortened(name, 22), kind: "number" as const })),
    ],
    rows: rows.map((name, row) => [name, ...values.filter((cell) => cell.row === row).map(({ label }) => label)]),
  };
  const figures = values.flatMap(({ value }) => value ?? []);
  const spec = {
    title: titled(measure.title, sentences),
    data: { values },
    ...heatSpec(rows, names, measure, figures),
  };
  return renderChart(spec, chartText(measure.title, notes, [table]));
}

function heatSpec(
  rows: readonly string[],
  names: readonly string[],
  measure: Measure,
  figures: readonly number[],
): Spec {
  const least = figures.length > 0 ? Math.min(...figures) : 0;
  const most = Math.max(least + 0.1, ...figures);
  const short = names.map((name) => shortened(name, 22));
  const slanted = short.some((name) => textWidth(name, LABEL_SIZE) > CELL.width + 2);

  const cells = (filter: string, layer: Spec): Spec => ({ transform: [{ filter }], ...layer });
  const outline = { type: "rect", stroke: PAPER, strokeWidth: 1.5 };
  const colour = {
    field: "value",
    type: "quantitative",
    scale: { domain: [least, most], range: HEAT_COLOURS, interpolate: "rgb" },
    legend: {
      title: measure.unit,
      format: measure.axisFormat,
      gradientLength: 110,
      gradientThickness: 12,
      tickCount: 4,
    },
  };
  return {
    transform: [
      { calculate: nameAt(names, "datum.column"), as: "program" },
      { calculate: nameAt(rows, "datum.row"), as: "design" },
    ],
    width: { step: CELL.width },
    height: { step: CELL.height },
    encoding: {
      x: {
        field: "column",
        type: "ordinal",
        axis: {
          ticks: false,
          domain: false,
          labelPadding: 6,
          title: "Program",
          orient: "top",
          labelAngle: slanted ? -40 : 0,
          labelExpr: nameAt(short, "datum.value"),
        },
      },
      y: { field: "row", type: "ordinal", axis: { ...rowAxis(rows, "Design"), domain: false } },
    },
    layer: [
      cells("isValid(datum.value)", {
        mark: outline,
        encoding: {
          color: colour,
          tooltip: [
            ...NAME_TOOLTIPS,
            { field: "label", title: measure.unit },
            { field: "cycles", type: "quantitative", format: "," },
          ],
        },
      }),
      cells("datum.why", {
        mark: { ...outline, fill: FAINT },
        encoding: { tooltip: [...NAME_TOOLTIPS, { field: "why" }] },
      }),
      {
        mark: "text",
        encoding: {
          text: { field: "label" },
          color: {
            condition: { test: `datum.value > ${rounded(least + DARK_FROM * (most - least))}`, value: PAPER },
            value: INK,
          },
        },
      },
    ],
  };
}
