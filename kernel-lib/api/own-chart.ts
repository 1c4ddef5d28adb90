import { InputError } from "../common/errors.js";
import { printable } from "../common/format.js";
import { type Figure, shown } from "../jupyter/display.js";
import { ownChartView } from "../views/charts/own.js";
import type { Spec } from "../views/charts/theme.js";

/** Draws any Vega-Lite specification, with the library's theme under any `config` of its own. */
export async function chart(spec: object): Promise<Figure> {
  if (typeof spec !== "object" || spec === null || Array.isArray(spec))
    throw new InputError(
      'Expected a Vega-Lite specification, such as { data: { values: rows }, mark: "bar", encoding }.',
    );
  const { view, warnings } = await ownChartView(spec as Spec);
  for (const warning of warnings) console.warn(printable(`Warning from Vega-Lite: ${warning}`));
  return shown(view);
}
