import { InputError } from "../../common/errors.js";
import { counted, grouped } from "../../common/format.js";
import { type CostedResults, runTimesOf, type TimedDesign, withinSpread } from "../../experiment/analysis/run-time.js";
import { designLabel, varyingKnobs } from "../../pipeline/design.js";
import { describeKnob } from "../../pipeline/knobs.js";
import { costNotes, meanOver, microseconds, runTimeTable } from "../cost.js";
import { INK, SOFT, STRONG } from "../palette.js";
import { shortened } from "../typography.js";
import type { View } from "../view.js";
import { labelSpots, type Spot } from "./label-spots.js";
import { incompleteNote } from "./lineup.js";
import { renderChart } from "./render.js";
import { chartText } from "./text-bars.js";
import { LABEL_SIZE, nameAt, rounded, type Spec, titled } from "./theme.js";

const TITLE = "Run time against area";
const WIDTH = 720;
const HEIGHT = 380;
const MARGIN = 36;
/** Other knobs are named only where they are not at their default. */
const ALWAYS_NAMED = ["stages", "forwarding"];
const ON_FRONTIER = { filter: "datum.place" };

export function paretoChartView(results: CostedResults): Promise<View> {
  const times = runTimesOf(results);
  const { designs } = times;
  if (designs.length === 0) throw nothingToDraw(results);
  const sentences = [...whoIsFastest(designs), ...costNotes(results), ...incompleteNote(results)];
  const guide =
    "Lower left is better. No design is both smaller and faster than a numbered one. A bar spans the seeds.";
  const frontier = designs.filter(({ onFrontier }) => onFrontier);
  const labels = designs.map(({ label }) => label);
  const x = axisOver(
    designs.map(({ cost }) => cost.area),
    WIDTH,
  );
  const y = axisOver(
    designs.flatMap(({ minUs, maxUs }) => [minUs, maxUs]),
    HEIGHT,
  );
  const spotOf = ({ cost, runTimeUs }: TimedDesign): Spot => ({
    x: x.pixelOf(cost.area),
    y: HEIGHT - y.pixelOf(runTimeUs),
  });
  const spots = labelSpots(frontier.map(spotOf), designs.map(spotOf), { x: WIDTH, y: HEIGHT });
  const values = designs.map((design, index) => {
    const place = frontier.indexOf(design);
    return { ...pointOf(design, index, place + 1), ...(place >= 0 && labelFields(spotOf(design), spots[place])) };
  });
  const spec = {
    title: titled(TITLE, [guide, ...sentences], WIDTH + 40),
    data: { values },
    transform: [{ calculate: nameAt(labels, "datum.index"), as: "design" }],
    vconcat: [scatter(`Run time in µs (${shortened(meanOver(times), 40)})`, x, y), key(frontier, designs)],
    spacing: 12,
  };
  return renderChart(spec, chartText(`${TITLE} (${meanOver(times)})`, sentences, [runTimeTable(times)]));
}

function nothingToDraw({ costs }: CostedResults): InputError {
  return new InputError(
    costs.size > 0
      ? "No measured design in this sweep completed the programs, so there is no run time to chart."
      : "No design in this sweep has been measured. Sweep measuredDesigns(), or measure yours with synthesize().",
  );
}

function whoIsFastest([fastest, ...others]: readonly TimedDesign[]): string[] {
  if (others.length === 0) return [];
  const close = others.filter((other) => withinSpread(fastest, other)).length;
  return [
    close === 0
      ? "The fastest design is the fastest with any seed."
      : `The fastest design's lead over ${counted(close, "other")} is within the spread of the seeds.`,
  ];
}

/** `place` is the design's number on the frontier, or 0. */
function pointOf({ cost, runTimeUs, minUs, maxUs }: TimedDesign, index: number, place: number): object {
  const [time, best, worst] = [runTimeUs, minUs, maxUs].map(rounded);
  return { index, place, area: cost.area, mhz: cost.mhz, time, best, worst };
}

/** The label's centre, and a line that leads from the point to its edge. */
function labelFields(point: Spot, label: Spot): object {
  const reach = 1 - 9 / Math.max(9, Math.hypot(label.x - point.x, label.y - point.y));
  const [endX, endY] = [point.x + reach * (label.x - point.x), point.y + reach * (label.y - point.y)];
  const pixels = { pointX: point.x, pointY: point.y, endX, endY, labelX: label.x, labelY: label.y };
  return Object.fromEntries(Object.entries(pixels).map(([name, value]) => [name, Math.round(value)]));
}

interface Axis {
  readonly domain: readonly number[];
  pixelOf(value: number): number;
}

/** Worked out here and not by Vega, as the labels are placed in pixels. */
function axisOver(values: readonly number[], pixels: number): Axis {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const perPixel = (most - least || most / 10) / (pixels - 2 * MARGIN);
  const start = (least + most - pixels * perPixel) / 2;
  return { domain: [start, start + pixels * perPixel], pixelOf: (value) => (value - start) / perPixel };
}

function scatter(timeTitle: string, across: Axis, up: Axis): Spec {
  const channel = (field: string, title: string, { domain }: Axis): Spec => ({
    field,
    type: "quantitative",
    scale: { domain, zero: false, nice: false },
    title,
    axis: { tickCount: 8 },
  });
  const [x, y] = [channel("area", "Area in logic cells", across), channel("time", timeTitle, up)];
  const pixel = (field: string): Spec => ({ value: { expr: `datum.${field}` } });
  const color = { condition: { test: "datum.place", value: STRONG }, value: SOFT };
  const tooltip = [
    { field: "design" },
    { field: "area", type: "quantitative", title: "logic cells", format: "," },
    { field: "mhz", type: "quantitative", title: "MHz" },
    { field: "time", type: "quantitative", title: "run time (µs)", format: ",.4r" },
  ];
  return {
    width: WIDTH,
    height: HEIGHT,
    encoding: { x, y },
    layer: [
      {
        transform: [ON_FRONTIER],
        mark: { type: "line", interpolate: "step-after", strokeWidth: 1, strokeDash: [4, 3] },
      },
      {
        mark: { type: "rule", strokeWidth: 2 },
        encoding: { y: { ...y, field: "best" }, y2: { field: "worst" }, color },
      },
      {
        transform: [ON_FRONTIER],
        mark: { type: "rule", color: SOFT },
        encoding: { x: pixel("pointX"), y: pixel("pointY"), x2: pixel("endX"), y2: pixel("endY") },
      },
      { mark: { type: "circle", size: 45, opacity: 1 }, encoding: { color, tooltip } },
      {
        transform: [ON_FRONTIER],
        mark: { type: "text", fontSize: 12, fontWeight: "bold" },
        encoding: { x: pixel("labelX"), y: pixel("labelY"), text: { field: "place" } },
      },
    ],
  };
}

/** Names are too long to stand beside their points. */
function key(frontier: readonly TimedDesign[], all: readonly TimedDesign[]): Spec {
  const varying = varyingKnobs(all.map(({ design }) => design));
  const lines = frontier.map(({ design, cost, runTimeUs }, index) => {
    const notable = varying.filter(
      (knob) => ALWAYS_NAMED.includes(knob) || design[knob] !== describeKnob(knob).values[0],
    );
    const name = shortened(designLabel(design, notable), 120);
    return `${index + 1}. ${name}: ${microseconds(runTimeUs)} µs, ${grouped(cost.area)} cells, ${cost.mhz.toFixed(1)} MHz`;
  });
  return {
    width: WIDTH,
    height: { step: 17 },
    transform: [ON_FRONTIER, { calculate: nameAt(lines, "datum.place - 1"), as: "line" }],
    mark: { type: "text", align: "left", x: 0, fontSize: LABEL_SIZE, color: INK },
    encoding: { y: { field: "place", type: "ordinal", axis: null }, text: { field: "line" } },
  };
}
