// The HTML of the library's outputs, as GitHub's Markdown.
import { alignmentOf, type HtmlElement, type HtmlNode, isElement, tableCells, textContent } from "../dom.js";

const RULES = { left: "---", center: ":-:", right: "--:" } as const;
const MARKS: Readonly<Record<string, string>> = { strong: "**", b: "**", em: "*", i: "*" };

export function markdownOf(nodes: readonly HtmlNode[]): string {
  // At the start of a line, these would open a list or a rule.
  return inline(nodes)
    .trim()
    .replace(/^(\d+(?=[.)] )|(?=[-+=]))/, "$1\\");
}

export function escapeMarkdown(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*_[\]<>&#$~]/g, "\\$&");
}

/** A run of backticks that `code` does not hold. */
export function fenceFor(code: string, least: number): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}

function inline(nodes: readonly HtmlNode[]): string {
  return nodes.map((node) => (isElement(node) ? element(node) : escapeMarkdown(textContent(node)))).join("");
}

function element(node: HtmlElement): string {
  if (node.name === "table") return table(node);
  if (node.name === "br") return "<br>";
  if (node.name === "code") return codeSpan(textContent(node).replaceAll("\n", " "));
  const text = inline(node.children);
  if (node.name === "li") return `\n* ${text.trim()}`;
  if (node.name === "a" && node.attribs.href) return `[${text}](<${node.attribs.href.replace(/[<>\s]/g, encodeURI)}>)`;
  const mark = Object.hasOwn(MARKS, node.name) && text.trim() ? MARKS[node.name] : "";
  return mark ? mark + text.trim() + mark : text;
}

function codeSpan(code: string): string {
  const fence = fenceFor(code, 1);
  const padding = fence.length > 1 ? " " : "";
  return code.trim() === "" ? "" : fence + padding + code + padding + fence;
}

function table(node: HtmlElement): string {
  const rows = tableCells(node);
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const cellText = (cell: HtmlElement | undefined): string => inline(cell?.children ?? []).replaceAll("|", "\\|");
  const lines = rows.map((row) => line(row.map(cellText)));
  if (rows.length > 0) lines.splice(1, 0, line(rows[0].map((cell) => RULES[alignmentOf(cell)])));
  return lines.join("\n");
}
