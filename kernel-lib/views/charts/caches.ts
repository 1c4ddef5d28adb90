import { counted, grouped, percent } from "../../common/format.js";
import { groupBy } from "../../common/group-by.js";
import type { CacheCurves, CachePoint } from "../../experiment/analysis/cache-curves.js";
import { designLabel } from "../../pipeline/design.js";
import type { Table } from "../blocks.js";
import { ACCENT, INK, MUTED, SLATE, SOFT } from "../palette.js";
import { shortened } from "../typography.js";
import type { View } from "../view.js";
import { renderChart } from "./render.js";
import { chartText } from "./text-bars.js";
import { nameAt, rounded, type Spec, titled } from "./theme.js";

const COLOURS = [INK, ACCENT, SLATE, SOFT];
const SHAPES = [
  "circle",
  "square",
  "triangle-up",
  "diamond",
  "cross",
  "triangle-down",
  "triangle-left",
  "triangle-right",
];
const MAX_BASELINES = 2;
const WIDTH = 600;
/** A cache that takes this share of cycles more than the best is good enough to recommend. */
const NEAR_BEST = 0.02;

interface Measure {
  readonly field: "missRate" | "cycles";
  readonly title: string;
  readonly format: string;
}

const MISS_RATE: Measure = { field: "missRate", title: "Miss rate", format: ".1~%" };
const CYCLES: Measure = { field: "cycles", title: "Cycles", format: ",.0f" };

export function cacheChartView(all: CacheCurves, caveats: readonly string[]): Promise<View> {
  const every = [...new Set(all.points.map(({ curve }) => curve))];
  const names = every.slice(0, SHAPES.length);
  const points = all.points.filter(({ curve }) => names.includes(curve));
  const title = `Misses and cycles against the size of the ${all.cache} cache`;
  const sentences = [
    ...advice(all),
    all.programs.length === 1
      ? `The program is ${shortened(all.programs[0], 60)}.`
      : `Each point is a mean over ${counted(all.programs.length, "program")}.`,
    ...(every.length > names.length
      ? [`Of ${counted(every.length, "curve")}, the first ${names.length} are shown.`]
      : []),
    ...caveats,
  ];
  const shown = { ...all, points };
  const spec = {
    title: titled(title, sentences, WIDTH + 60),
    vconcat: [MISS_RATE, CYCLES].map((measure) => rowOf(shown, names, measure)),
    spacing: 12,
  };
  return renderChart(spec, chartText(title, sentences, [figures(all)]));
}

function advice({ points }: CacheCurves): string[] {
  if (points.length < 2) return [];
  const fewest = Math.min(...points.map(({ cycles }) => cycles));
  const smallestWithin = (share: number): CachePoint =>
    points
      .filter(({ cycles }) => cycles <= fewest * (1 + share))
      .sort((a, b) => a.words - b.words || a.cycles - b.cycles)[0];
  const [best, enough] = [smallestWithin(1e-12), smallestWithin(NEAR_BEST)];
  return [
    `Fewest cycles: ${shortened(best.label, 130)}.`,
    ...(enough.words < best.words
      ? [`The smallest within ${percent(NEAR_BEST, 0)} of that: ${shortened(enough.label, 130)}.`]
      : []),
  ];
}

/** A panel for each length of line, on one scale. */
function rowOf({ cache, points, baselines }: CacheCurves, names: readonly string[], measure: Measure): Spec {
  const { field, title, format } = measure;
  const panels = [...groupBy(points, ({ lineWords }) => lineWords)].sort(([a], [b]) => a - b);
  const sizes = [...new Set(points.map(({ words }) => words))].sort((a, b) => a - b);
  const rules = field === "cycles" && baselines.length <= MAX_BASELINES ? baselines : [];
  const byCurve = (range: readonly unknown[]): Spec => ({
    field: "curve",
    type: "nominal",
    scale: { domain: names.map((_, index) => index), range },
    legend: {
      title: null,
      orient: "top",
      columns: 4,
      labelExpr: nameAt(
        names.map((name) => shortened(name, 60)),
        "datum.value",
      ),
    },
  });
  const hconcat = panels.map(([lineWords, own], column) => {
    const y = {
      field,
      type: "quantitative",
      scale: { zero: field === "missRate" },
      axis: {
        title: column === 0 ? title : null,
        format,
        labels: column === 0,
        tickCount: 5,
        minExtent: column === 0 ? 46 : 0,
      },
    };
    const xAxis = { title: field === "cycles" ? `Words of ${cache} cache` : null, labelAngle: 0, labelOverlap: true };
    const encoding = {
      x: { field: "words", type: "ordinal", scale: { domain: sizes }, axis: xAxis },
      y,
      color: byCurve(names.map((_, index) => COLOURS[index % COLOURS.length])),
    };
    const values = own.map(({ words, curve, missRate, cycles }) => ({
      words,
      curve: names.indexOf(curve),
      missRate: missRate === null ? null : rounded(missRate),
      cycles: Math.round(cycles),
    }));
    const tooltip = [{ field: "words" }, ...[MISS_RATE, CYCLES].map((each) => ({ ...each, type: "quantitative" }))];
    return {
      ...(field === "missRate" && {
        title: { text: `${lineWords}-word lines`, fontSize: 11, anchor: "middle", offset: 6 },
      }),
      width: Math.min(Math.floor(WIDTH / panels.length), 420),
      height: 150,
      layer: [
        ...rules.flatMap(({ design, cycles }) =>
          ruleAt(
            cycles,
            y,
            column === 0 ? designLabel(design, [design.memoryDelay ? `${cache}CacheWords` : "memoryDelay"]) : "",
          ),
        ),
        { data: { values }, mark: { type: "line", strokeWidth: 1.5 }, encoding },
        {
          data: { values },
          mark: { type: "point", filled: true, opacity: 1, size: 40 },
          encoding: { ...encoding, shape: byCurve(SHAPES.slice(0, names.length)), tooltip },
        },
      ],
    };
  });
  return { hconcat, spacing: 10, resolve: { scale: { y: "shared" } } };
}

function ruleAt(cycles: number, y: Spec, text: string): Spec[] {
  const level = { data: { values: [{ cycles: Math.round(cycles) }] }, encoding: { y } };
  return [
    { ...level, mark: { type: "rule", color: MUTED, strokeDash: [4, 3] } },
    { ...level, mark: { type: "text", text, color: MUTED, x: 4, dy: -6, align: "left" } },
  ];
}

function figures({ points, baselines }: CacheCurves): Table {
  const row = (label: string, missRate: number | null, cycles: number): string[] => [
    label,
    missRate === null ? "-" : percent(missRate),
    grouped(Math.round(cycles)),
  ];
  return {
    columns: [{ title: "Design" }, ...[MISS_RATE, CYCLES].map(({ title }) => ({ title, kind: "number" as const }))],
    rows: [
      ...baselines.map(({ label, cycles }) => row(label, null, cycles)),
      ...points.map(({ label, missRate, cycles }) => row(label, missRate, cycles)),
    ],
  };
}
