import type { TopLevelSpec } from "vega-lite";
import { textWidth } from "../typography.js";
import type { View } from "../view.js";
import { type Spec, THEME } from "./theme.js";
import { tidySvg } from "./tidy-svg.js";

const SCHEMA = "https://vega.github.io/schema/vega-lite/v5.json";

type Vega = typeof import("vega");

interface TextMetrics {
  width(item: { fontSize?: number; fontWeight?: string | number }, text: unknown): number;
}

/** A chart in all its forms. The spec gets our theme, under any `config` of its own. `text` is for a terminal. */
export async function renderChart(chart: Spec, text: string, onWarning?: (message: string) => void): Promise<View> {
  // Vega has a top-level await, which a cell's `require` cannot load.
  const [vega, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  measureText(vega);
  const json = JSON.stringify({ $schema: SCHEMA, ...chart, config: vega.mergeConfig(THEME, chart.config ?? {}) });

  // Vega logs its errors and carries on, and it marks the rows that it is given, so it gets a copy.
  const errors: unknown[] = [];
  const logger = vega.logger(vega.Warn, undefined, (method, _level, details) =>
    method === "error" ? errors.push(details[0]) : onWarning?.([...details].join(" ")),
  );
  const compiled = compile(JSON.parse(json) as TopLevelSpec, onWarning && { logger }).spec;
  const view = new vega.View(vega.parse(compiled), { renderer: "none", logger });
  try {
    const svg = await view.toSVG();
    if (errors.length > 0) throw errors[0];
    return { text, svg: tidySvg(svg), spec: JSON.parse(json) };
  } finally {
    view.finalize();
  }
}

/** Vega's own estimate is a third too wide, and it would measure otherwise wherever the canvas package is installed. */
function measureText(vega: Vega): void {
  (vega as Vega & { textMetrics: TextMetrics }).textMetrics.width = ({ fontSize = 11, fontWeight }, text) =>
    textWidth(String(text ?? ""), fontSize, fontWeight === "bold");
}
