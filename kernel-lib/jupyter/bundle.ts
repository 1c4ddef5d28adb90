import { escapeMarkup } from "../common/format.js";
import type { View } from "../views/view.js";

/** One output in all its forms, by MIME type. */
export type Bundle = Readonly<Record<string, unknown>>;

export const Mime = {
  /** JupyterLab and VS Code render version 5 and not 6, so our charts use nothing newer. */
  chart: "application/vnd.vegalite.v5+json",
  svg: "image/svg+xml",
  png: "image/png",
  jpeg: "image/jpeg",
  html: "text/html",
  markdown: "text/markdown",
  text: "text/plain",
} as const;

const STAND_IN = '<img class="tacky-picture"';

export function bundleOf({ spec, svg, html, markdown, text }: View): Bundle {
  const forms = {
    [Mime.chart]: spec,
    [Mime.svg]: svg,
    [Mime.html]: html ?? (svg && !spec ? imageOf(svg, text) : undefined),
    [Mime.markdown]: markdown ?? (svg && spec ? imageOf(svg, text) : undefined),
    [Mime.text]: text,
  };
  return Object.fromEntries(Object.entries(forms).filter(([, form]) => form !== undefined));
}

/**
 * In a notebook that it does not trust, such as one from someone else, JupyterLab shows neither SVG nor Vega-Lite, but
 * it does show an `img`. A chart has that as Markdown, which unlike HTML ranks below its Vega-Lite once it is trusted.
 */
function imageOf(svg: string, text: string): string {
  const data = svg.replace(
    /[%#&'$`\\\t\r\n]/g,
    (character) => `%${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
  return `${STAND_IN} alt="${escapeMarkup(text.trim().split("\n")[0])}" src='data:${Mime.svg};charset=utf-8,${data}'>`;
}

/** A form of an output that is text, unless it only stands in for the output's SVG. */
export function textIn(bundle: Bundle, mime: string): string | undefined {
  const form = bundle[mime];
  return typeof form === "string" && !(Mime.svg in bundle && form.startsWith(STAND_IN)) ? form : undefined;
}
