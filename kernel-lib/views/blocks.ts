// Prose and tables are described once and rendered to both HTML and text, so all escaping is here.
import { escapeMarkup, printable } from "../common/format.js";
import { columnsIn } from "./typography.js";
import type { View } from "./view.js";

export interface Column {
  readonly title: string;
  /** Numbers are set flush right; code is monospaced and keeps its spaces; a term is never wrapped. */
  readonly kind?: "text" | "number" | "code" | "term";
}

/** A swatch is a small square of colour before the text, as in a legend. */
export type Cell = string | { readonly text: string; readonly strong?: boolean; readonly swatch?: string };

export interface Table {
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
}

export type Block = { readonly heading: string } | { readonly paragraph: string } | { readonly code: string } | Table;

export function blocksView(blocks: readonly Block[]): View {
  return { text: blocks.map(blockText).join("\n\n"), html: blocks.map(blockHtml).join("\n") };
}

function blockText(block: Block): string {
  if ("columns" in block) return tableText(block);
  if ("heading" in block) return printable(block.heading);
  return printable("code" in block ? block.code : block.paragraph);
}

function blockHtml(block: Block): string {
  if ("columns" in block) return tableHtml(block);
  if ("heading" in block) return `<p><strong>${inlineHtml(block.heading)}</strong></p>`;
  return "code" in block ? `<pre>${escapeMarkup(block.code)}</pre>` : `<p>${inlineHtml(block.paragraph)}</p>`;
}

/** Jupyter takes text between two dollar signs for mathematics, unless an element parts them. */
export function inlineHtml(text: string): string {
  return escapeMarkup(text).replaceAll("$", "<span>$</span>");
}

function textOf(cell: Cell): string {
  return typeof cell === "string" ? cell : cell.text;
}

function tableText({ columns, rows }: Table): string {
  const header = columns.map(({ title }) => title);
  const lines = [header, ...rows].map((row) => row.map((cell) => printable(textOf(cell)).replace(/[\t\n]/g, " ")));
  const widths = columns.map((_, index) =>
    lines.reduce((widest, line) => Math.max(widest, columnsIn(line[index] ?? "")), 0),
  );
  const padded = (text: string, index: number): string => {
    const padding = " ".repeat(widths[index] - columnsIn(text));
    return columns[index].kind === "number" ? padding + text : text + padding;
  };
  lines.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  return lines.map((line) => line.map(padded).join("  ").trimEnd()).join("\n");
}

function tableHtml({ columns, rows }: Table): string {
  const rowHtml = (tag: string, cells: readonly string[]): string => {
    const aligned = cells.map((html, index) => `<${tag} style="${styleOf(columns[index])}">${html}</${tag}>`);
    return `<tr>${aligned.join("")}</tr>`;
  };
  const header = rowHtml(
    "th",
    columns.map(({ title }) => inlineHtml(title)),
  );
  const body = rows.map((row) =>
    rowHtml(
      "td",
      row.map((cell, index) => cellHtml(cell, columns[index])),
    ),
  );
  return `<table><thead>${header}</thead><tbody>${body.join("")}</tbody></table>`;
}

function styleOf({ kind }: Column): string {
  return `text-align:${kind === "number" ? "right" : "left"}${kind === "term" ? ";white-space:nowrap" : ""}`;
}

function cellHtml(cell: Cell, { kind }: Column): string {
  const text = textOf(cell);
  const html =
    kind === "code" && text
      ? `<code style="white-space:pre;background:none">${escapeMarkup(text)}</code>`
      : inlineHtml(text);
  if (typeof cell === "string") return html;
  const swatch = cell.swatch ? `<span style="color:${escapeMarkup(cell.swatch)}">■</span> ` : "";
  return swatch + (cell.strong ? `<strong>${html}</strong>` : html);
}
