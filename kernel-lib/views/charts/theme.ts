import { printable } from "../../common/format.js";
import { INK, MUTED, PALE, PAPER, SOFT, STRONG } from "../palette.js";
import { SANS, shortened, wrapped } from "../typography.js";

/** A Vega-Lite specification, or a part of one. Use only what version 5 has too: JupyterLab draws with that. */
export type Spec = Readonly<Record<string, unknown>>;

export const LABEL_SIZE = 11;
const SUBTITLE_SIZE = 12;

export const THEME: Readonly<Record<string, unknown>> = {
  font: SANS,
  background: PAPER,
  padding: 12,
  view: { stroke: null },
  mark: { color: STRONG },
  text: { color: INK, fontSize: 10 },
  title: {
    anchor: "start",
    color: INK,
    fontSize: 15,
    offset: 14,
    subtitleColor: MUTED,
    subtitleFontSize: SUBTITLE_SIZE,
    subtitleLineHeight: 16,
    subtitlePadding: 6,
  },
  axis: {
    domainColor: SOFT,
    gridColor: PALE,
    tickColor: SOFT,
    labelColor: INK,
    labelFontSize: LABEL_SIZE,
    labelLimit: 0,
    titleColor: MUTED,
    titleFontWeight: "normal",
  },
  legend: { labelColor: INK, labelFontSize: LABEL_SIZE, labelLimit: 0, titleColor: MUTED, titleLimit: 0 },
  header: { labelColor: INK, labelFontSize: LABEL_SIZE, labelFontWeight: "bold" },
};

/** A chart's title, with sentences under it that are wrapped to `width`. */
export function titled(text: string, sentences: readonly string[], width: number = 640): Spec {
  const subtitle = sentences.flatMap((sentence) => wrapped(sentence, width, SUBTITLE_SIZE));
  return { text: shortened(text, 90), subtitle };
}

/**
 * A Vega expression for the name at an index. Charts group and sort by index, so a user's name is only ever a string
 * literal, and never a key, a field or code.
 */
export function nameAt(names: readonly string[], index: string): string {
  // Vega's parser takes strings such as "if" and "constructor" for identifiers, so each gets a space to lose again.
  const literals = JSON.stringify(names.map((name) => ` ${printable(name)}`)).replace(/[\u2028\u2029]/g, " ");
  return `slice(${literals}[${index}], 1)`;
}

/** The axis of a chart with a named row for each value of the field `row`. Its title heads the names. */
export function rowAxis(names: readonly string[], title: string | null): Spec {
  const heading = { title, titleAngle: 0, titleAlign: "right", titleBaseline: "bottom", titleX: -6, titleY: -6 };
  return { ...heading, labelExpr: nameAt(names, "datum.value"), ticks: false, labelPadding: 6 };
}

/** Enough digits for any drawing, and few enough to keep a saved notebook small. */
export function rounded(value: number): number {
  return Number(value.toFixed(4));
}
