import { DomUtils, parseDocument } from "htmlparser2";

export type HtmlNode = ReturnType<typeof parseDocument>["children"][number];
export type HtmlElement = Extract<HtmlNode, { attribs: unknown }>;

export const { isTag: isElement, textContent, getElementsByTagName: elementsNamed } = DomUtils;

export function parseHtml(html: string): HtmlNode[] {
  return parseDocument(html).children;
}

export function plainText(html: string): string {
  return textContent(parseHtml(html));
}

export function htmlOf(nodes: HtmlNode | HtmlNode[]): string {
  return DomUtils.getOuterHTML(nodes, { encodeEntities: "utf8" });
}

/** One property of an element's `style` attribute. */
export function styleOf({ attribs }: HtmlElement, property: string): string | undefined {
  return new RegExp(`(?:^|;)\\s*${property}\\s*:([^;]*)`).exec(attribs.style ?? "")?.[1].trim();
}

/** A table's cells by row. A cell that spans columns is followed by gaps, and so is a short row. */
export function tableCells(table: HtmlElement): (HtmlElement | undefined)[][] {
  const spanOf = (cell: HtmlElement): number => Math.min(100, Math.max(1, Number(cell.attribs.colspan) | 0));
  const rows = elementsNamed("tr", table).map((row) =>
    row.children.filter(isElement).flatMap((cell) => [cell, ...Array<undefined>(spanOf(cell) - 1).fill(undefined)]),
  );
  const length = rows.reduce((longest, row) => Math.max(longest, row.length), 0);
  return length === 0 ? [] : rows.map((row) => Array.from({ length }, (_, column) => row[column]));
}

export function alignmentOf(cell: HtmlElement | undefined): "left" | "center" | "right" {
  const alignment = cell && (styleOf(cell, "text-align") ?? cell.attribs.align);
  return alignment === "right" || alignment === "center" ? alignment : "left";
}
