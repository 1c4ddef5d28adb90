// A Vega-Lite specification of the user's own.
import { extname } from "node:path";
import { InputError, messageOf } from "../../common/errors.js";
import { printable } from "../../common/format.js";
import { readText } from "../../system/files.js";
import type { View } from "../view.js";
import { renderChart } from "./render.js";
import type { Spec } from "./theme.js";

/** A still picture has no container to fill. */
const CONTAINER: Readonly<Record<string, number>> = { width: 640, height: 320 };
const FORMATS = ["csv", "tsv", "topojson"];

export async function ownChartView(spec: Spec): Promise<{ view: View; warnings: string[] }> {
  const warnings = new Set<string>();
  try {
    const view = await renderChart(selfContained(spec), describe(spec), (warning) => warnings.add(warning));
    return { view, warnings: [...warnings] };
  } catch (error) {
    if (error instanceof InputError) throw error;
    // Vega-Lite quotes all of a specification that it cannot place, with its data.
    const reason = messageOf(error).replace(/^Invalid specification \{.*\}\. /s, "");
    const cause =
      error instanceof TypeError ? `Look for a misspelt mark or a part of the wrong shape (${reason}).` : reason;
    throw new InputError(`Cannot draw this Vega-Lite specification: ${[...warnings, cause].join(" ")}`);
  }
}

/** With its data files read in, so that the notebook, the page and the paper all show the same. */
function selfContained(spec: Spec): Spec {
  return Object.fromEntries(
    Object.entries(spec).map(([key, value]) => {
      if (value === "container") return [key, CONTAINER[key] ?? value];
      if (key === "data" && typeof Object(value).url === "string") return [key, loaded(value as Spec)];
      return [key, key === "data" || key === "datasets" ? value : within(value)];
    }),
  );
}

function within(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(within);
  return Object.prototype.toString.call(value) === "[object Object]" ? selfContained(value as Spec) : value;
}

function loaded({ url, format, ...data }: Spec): Spec {
  const path = String(url);
  if (/^https?:/i.test(path))
    throw new InputError(
      `A chart downloads nothing. Save ${path} as a file and name that, or give its rows as values.`,
    );
  const type = FORMATS.find((each) => `.${each}` === extname(path).toLowerCase()) ?? "json";
  return { ...data, values: readText(path), format: { type, ...(format as Spec) } };
}

function describe({ title, description }: Spec): string {
  const heading = [Object(title).text ?? title].flat().join(" ");
  return printable([heading ? `Chart: ${heading}` : "Chart", description].filter(Boolean).join("\n"));
}
