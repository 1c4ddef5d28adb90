import type { CycleUse } from "../../experiment/analysis/breakdown.js";
import { CAUSES } from "../../pipeline/causes.js";
import { CAUSE_CODES, CAUSE_COLOURS, inkOn, PALE, PAPER, SOFT } from "../palette.js";
import { FADED_IF_INCOMPLETE, NAME_TOOLTIPS } from "./panels.js";
import { nameAt, type Spec } from "./theme.js";

/** One layer of a stacked bar. `field` holds its length, and `code` is written on it where there is room. */
export interface Part {
  readonly field: string;
  readonly label: string;
  readonly colour: string;
  readonly code: string;
}

const CODE_WIDTH = 20;

export function cyclePart(use: CycleUse): Part {
  if (use === "word") return { field: use, label: "completing a word", colour: PALE, code: "" };
  if (use === "fill") return { field: use, label: "filling the pipeline", colour: SOFT, code: "" };
  return { field: use, label: CAUSES[use].label, colour: CAUSE_COLOURS[use], code: CAUSE_CODES[use] };
}

export function partColours(parts: readonly Part[]): Spec {
  const labels = parts.map(({ code, label }) => (code ? `${label} (${code})` : label));
  return {
    field: "part",
    type: "ordinal",
    scale: { domain: parts.map((_, index) => index), range: parts.map(({ colour }) => colour) },
    legend: {
      title: null,
      orient: "top",
      columns: 4,
      symbolType: "square",
      symbolOpacity: 1,
      labelExpr: nameAt(labels, "datum.value"),
    },
  };
}

/** Turns each row into one for each part, with `part` (its index), `use` (its label) and `size`. */
export function foldParts(parts: readonly Part[]): Spec[] {
  const fields = parts.map(({ field }) => field);
  const labels = parts.map(({ label }) => label);
  return [
    { fold: fields, as: ["key", "size"] },
    { filter: "datum.size > 0" },
    { calculate: `indexof(${JSON.stringify(fields)}, datum.key)`, as: "part" },
    { calculate: nameAt(labels, "datum.part"), as: "use" },
  ];
}

/** Stacked bars, on which one unit of `size` is `scale` long, and one unit of that `pixels` wide. */
export function stackLayer(parts: readonly Part[], x: Spec, pixels: number, scale: string, tooltip: Spec[]): Spec {
  const codes = parts.map(({ code }) => code);
  const onDark = JSON.stringify(parts.map(({ colour }) => inkOn(colour) === PAPER));
  const codeLayer = (test: string, style: Spec): Spec => ({
    transform: [{ filter: `datum.code && datum.extent * ${pixels} >= ${CODE_WIDTH} && !datum.incomplete && ${test}` }],
    mark: { type: "text", fontSize: 9, ...style },
    encoding: { x: { ...x, field: "middle" }, text: { field: "code" } },
  });
  return {
    transform: [
      ...foldParts(parts),
      { calculate: `datum.size * ${scale}`, as: "extent" },
      { stack: "extent", groupby: ["panel", "row"], sort: [{ field: "part" }], as: ["from", "to"] },
      { calculate: "(datum.from + datum.to) / 2", as: "middle" },
      { calculate: nameAt(codes, "datum.part"), as: "code" },
      { calculate: "datum.size / datum.total", as: "share" },
    ],
    encoding: {
      tooltip: [
        ...NAME_TOOLTIPS,
        { field: "use" },
        ...tooltip,
        { field: "share", type: "quantitative", format: ".1%" },
      ],
    },
    layer: [
      {
        mark: "bar",
        encoding: {
          x: { ...x, field: "from" },
          x2: { field: "to" },
          color: partColours(parts),
          opacity: FADED_IF_INCOMPLETE,
        },
      },
      codeLayer(`${onDark}[datum.part]`, { color: PAPER }),
      codeLayer(`!${onDark}[datum.part]`, {}),
    ],
  };
}
