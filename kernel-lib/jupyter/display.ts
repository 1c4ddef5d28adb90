// How the library's values show themselves. Everything imports this, so it loads neither tslab nor zeromq.
import { extname } from "node:path";
import { inspect } from "node:util";
import { InputError } from "../common/errors.js";
import { escapeMarkup, listed } from "../common/format.js";
import { saveFiles } from "../system/save.js";
import type { View } from "../views/view.js";
import { runningCell } from "./host.js";

export { interruptible, interruptibleAsync } from "./interruptible.js";
export { type ProgressBar, progressBar } from "./progress.js";

/** A chart or a diagram. */
export interface Figure extends View {
  /** Writes it in the form that the name ends in: .svg, .html, .txt, or .json for a chart's Vega-Lite spec. */
  save(path: string): void;
}

const VIEW = Symbol.for("tacky-lab.view");

/** Makes `value` show as its view at the end of a cell, and as the view's text wherever else it is printed. */
export function showable<T extends object>(value: T, toView: (value: T) => View): T {
  return Object.defineProperties(value, {
    [VIEW]: { value: () => toView(value), configurable: true },
    [inspect.custom]: { value: () => toView(value).text, configurable: true },
  });
}

/** The view of a value that was made showable. */
export function viewOf(value: unknown): View | undefined {
  return (value as { [VIEW]?: () => View } | null | undefined)?.[VIEW]?.();
}

/** A view that can be saved, and shows at the end of a cell. */
export function figureOf(view: View): Figure {
  const figure = showable({ ...view }, () => view) as Figure;
  return Object.defineProperty(figure, "save", { value: (path: string) => save(view, path) });
}

/** A drawing. In a kernel it is displayed at once, so that one cell can draw several. */
export function shown(view: View): Figure {
  const figure = figureOf(view);
  runningCell()?.display(view, figure);
  return figure;
}

/** Shows values from the middle of a cell as they would show at its end. Outside a kernel it prints their text. */
export function show(...values: unknown[]): void {
  const cell = runningCell();
  for (const value of values) {
    const view = viewOf(value);
    if (cell && view) cell.display(view);
    else console.log(value);
  }
}

function save(view: View, path: string): void {
  if (typeof path !== "string") throw new InputError('save needs the name of a file, such as "chart.svg".');
  const forms = fileForms(view);
  const content = forms[extname(path).toLowerCase()];
  if (content === undefined) {
    const endings = Object.keys(forms).filter((ending) => forms[ending] !== undefined);
    throw new InputError(`Cannot save this figure as ${path}: the name must end in ${listed(endings, "or")}.`);
  }
  saveFiles([{ path, content: content.endsWith("\n") ? content : `${content}\n` }]);
}

function fileForms({ text, html, page, svg, spec }: View): Record<string, string | undefined> {
  const body = html ?? svg ?? `<pre>${escapeMarkup(text)}</pre>`;
  return {
    ".svg": svg,
    ".html":
      page ??
      `<!doctype html>\n<meta charset="utf-8">\n<title>Figure</title>\n<body style="font-family:sans-serif">\n${body}`,
    ".txt": text,
    ".json": spec && JSON.stringify(spec, null, 2),
  };
}
