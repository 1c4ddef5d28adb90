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

export function bundleOf({ spec, svg, html, markdown, text }: View): Bundle {
  const forms = {
    [Mime.chart]: spec,
    [Mime.svg]: svg,
    [Mime.html]: html,
    [Mime.markdown]: markdown,
    [Mime.text]: text,
  };
  return Object.fromEntries(Object.entries(forms).filter(([, form]) => form !== undefined));
}

export function textIn(bundle: Bundle, mime: string): string | undefined {
  const form = bundle[mime];
  return typeof form === "string" ? form : undefined;
}
