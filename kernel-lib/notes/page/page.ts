// An executed notebook as one web page that needs no network.
import { escapeMarkup } from "../../common/format.js";
import { type Bundle, Mime, textIn } from "../../jupyter/bundle.js";
import type { CodeCell, Notebook, NotebookCell, Output } from "../../jupyter/notebook.js";
import { outputText } from "../../jupyter/outputs.js";
import { linkInFrame, playerFrame, playerScriptHash } from "../../player/page.js";
import { packagePath, readText } from "../../system/files.js";
import { plainText } from "../dom.js";
import { highlighted } from "../highlight.js";
import { askedSize, dataUrl, imageIn, sizeAttributes } from "../images.js";
import { markdownCell, proseHtml } from "../prose.js";
import { bundlesIn } from "../unshown.js";
import { chartScripts, contentPolicy } from "./scripts.js";

export interface PageOptions {
  /** The title of a notebook that has no heading. */
  readonly name: string;
  /** Where the pictures that Markdown cells name are. */
  readonly folder?: string;
}

export function notebookToPage({ cells }: Notebook, { name, folder }: PageOptions): string {
  const body = withAnchors(cells.map((cell) => cellHtml(cell, folder)).join(""));
  const bundles = cells.flatMap(bundlesIn);
  const scripts = bundles.some((bundle) => Mime.chart in bundle) ? chartScripts() : [];
  // A frame inherits the page's policy.
  const framed = bundles.some((bundle) => playerIn(bundle) !== undefined) ? [playerScriptHash()] : [];
  const heading = /<h1[ >].*?<\/h1>/s.exec(body)?.[0];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${contentPolicy(scripts, framed)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(heading ? plainText(heading) : name)}</title>
<style>
${readText(packagePath("kernel-lib/notes/page/page.css"))}</style>
</head>
<body>
<main>
${body}</main>
${scripts.map((script) => `<script>${script}</script>\n`).join("")}</body>
</html>
`;
}

/** With today's script, whichever release stored it. */
function playerIn(bundle: Bundle): string | undefined {
  const link = linkInFrame(textIn(bundle, Mime.html) ?? "");
  return link === undefined ? undefined : playerFrame(link, textIn(bundle, Mime.svg) ?? "");
}

/** Headings get the ids that Jupyter gives them, so that links within the notebook work. */
function withAnchors(html: string): string {
  return html.replace(/<(h[1-6])>(.*?)<\/\1>/gs, (_, tag: string, inner: string) => {
    return `<${tag} id="${escapeMarkup(plainText(inner).replaceAll(" ", "-"))}">${inner}</${tag}>`;
  });
}

function cellHtml(cell: NotebookCell, folder: string | undefined): string {
  if (cell.cell_type === "raw" || cell.source.trim() === "") return "";
  if (cell.cell_type === "code") return codeHtml(cell);
  return `<section class="prose">\n${withColouredCode(proseHtml(cell, folder))}</section>\n`;
}

function withColouredCode(html: string): string {
  return html.replace(
    /<code class="language-([\w-]+)">([^<]*)<\/code>/g,
    (_, language: string, code: string) => `<code>${highlighted(plainText(code), language)}</code>`,
  );
}

function codeHtml({ source, outputs }: CodeCell): string {
  const code = `<pre class="source"><code>${highlighted(source.trimEnd(), "typescript")}</code></pre>`;
  return `<section class="cell">\n${[code, ...outputs.map(outputHtml)].join("\n")}\n</section>\n`;
}

function outputHtml(output: Output): string {
  const rich = "data" in output ? richHtml(output.data, output.metadata) : undefined;
  const isTrouble = output.output_type === "error" || ("name" in output && output.name === "stderr");
  return rich ?? `<pre class="output${isTrouble ? " trouble" : ""}">\n${escapeMarkup(outputText(output))}</pre>`;
}

function richHtml(bundle: Bundle, metadata: Bundle): string | undefined {
  const spec = bundle[Mime.chart];
  const picture = pictureHtml(bundle, metadata);
  if (spec)
    return `<figure class="output" data-spec="${escapeMarkup(JSON.stringify(spec))}"><div>${picture ?? ""}</div></figure>`;
  const source = textIn(bundle, Mime.markdown);
  const html = playerIn(bundle) ?? textIn(bundle, Mime.html) ?? (source && proseHtml(markdownCell(source)));
  if (html) return `<div class="output">${html}</div>`;
  return picture && `<figure class="output">${picture}</figure>`;
}

/** SVG stands in the page itself, where its text can be searched and its titles show as tooltips. */
function pictureHtml(bundle: Bundle, metadata: Bundle): string | undefined {
  const image = imageIn(bundle);
  if (!image || image.mime === Mime.svg) return image?.bytes.toString();
  const size = sizeAttributes(askedSize(metadata[image.mime] ?? metadata));
  return `<img src="${dataUrl(image)}" alt="${escapeMarkup(textIn(bundle, Mime.text) ?? "")}"${size}>`;
}
