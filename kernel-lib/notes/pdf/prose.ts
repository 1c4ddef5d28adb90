import type { Content } from "pdfmake";
import { type HtmlElement, type HtmlNode, isElement, textContent } from "../dom.js";
import type { Lettering } from "./fonts.js";
import { runsOf, type TextStyle } from "./inline.js";
import { FAINT_INK } from "./layout.js";
import { listingBlock } from "./listing.js";
import { tableBlocks } from "./table.js";

export interface Setting {
  readonly style: TextStyle;
  readonly width: number;
  readonly lettering: Lettering;
  /** Space after a paragraph. */
  readonly gap: number;
}

const BLOCK_TAG = /^(p|div|ul|ol|blockquote|pre|table|hr|details|summary|h[1-6])$/;
const INDENT = 16;

/** HTML as paragraphs, lists and quotations. */
export function proseContent(nodes: readonly HtmlNode[], setting: Setting): Content[] {
  const content: Content[] = [];
  let line: HtmlNode[] = [];
  const endParagraph = (): void => {
    const text = runsOf(line, setting.style, setting.lettering);
    if (text.length > 0) content.push({ text, margin: [0, 0, 0, setting.gap] });
    line = [];
  };
  for (const node of nodes) {
    if (isElement(node) && BLOCK_TAG.test(node.name)) {
      endParagraph();
      content.push(...blockContent(node, setting));
    } else line.push(node);
  }
  endParagraph();
  return content;
}

function blockContent(element: HtmlElement, setting: Setting): Content[] {
  const { style, width, lettering, gap } = setting;
  switch (element.name) {
    case "ul":
    case "ol":
      return listContent(element, setting);
    case "blockquote": {
      const quoted = { ...setting, width: width - 2 * INDENT, style: { ...style, italics: true } };
      return [{ stack: proseContent(element.children, quoted), margin: [INDENT, 0, INDENT, 0] }];
    }
    case "pre":
      return [listingBlock(textContent(element).trimEnd(), "", width, lettering).content];
    case "table":
      return tableBlocks(element, width, lettering).map(({ content }) => content);
    case "hr": {
      const rule = { type: "line", x1: 0, y1: 0, x2: width, y2: 0, lineWidth: 0.4, lineColor: FAINT_INK } as const;
      return [{ canvas: [rule], margin: [0, gap, 0, 2 * gap] }];
    }
    default:
      return proseContent(element.children, setting);
  }
}

function listContent(list: HtmlElement, setting: Setting): Content[] {
  const inner = { ...setting, width: setting.width - 2 * INDENT, gap: 2 };
  const items = list.children.filter(isElement).map(({ children }) => ({ stack: proseContent(children, inner) }));
  const margin: [number, number, number, number] = [INDENT / 2, 0, 0, setting.gap - inner.gap];
  const start = Number(list.attribs.start ?? 1);
  return [list.name === "ol" ? { ol: items, start, margin } : { ul: items, margin }];
}
