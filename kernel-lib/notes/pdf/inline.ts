import { type HtmlElement, type HtmlNode, isElement, styleOf, textContent } from "../dom.js";
import type { Face, Lettering } from "./fonts.js";

export interface TextStyle extends Face {
  readonly fontSize: number;
  readonly color?: string;
  readonly link?: string;
  readonly decoration?: "underline" | "lineThrough";
  readonly sub?: boolean;
  readonly sup?: boolean;
  /** Otherwise white space collapses, as in HTML. */
  readonly preserveLeadingSpaces?: boolean;
}

export type Run = TextStyle & { text: string };

/** The monospaced font looks larger than the serif at the same size. */
const CODE_SCALE = 0.88;
const LINK_COLOUR = "#174a8b";

const TAG_STYLES = new Map<string, Partial<TextStyle>>([
  ...["b", "strong", "th", "summary", "h1", "h2", "h3", "h4", "h5", "h6"].map((tag) => [tag, { bold: true }] as const),
  ...["i", "em"].map((tag) => [tag, { italics: true }] as const),
  ...["s", "del"].map((tag) => [tag, { decoration: "lineThrough" }] as const),
  ["u", { decoration: "underline" }],
  ["sub", { sub: true }],
  ["sup", { sup: true }],
]);

const SYNTAX_COLOURS = new Map([
  ["hljs-keyword", "#7b2482"],
  ["hljs-literal", "#7b2482"],
  ["hljs-string", "#14602f"],
  ["hljs-number", "#8a4500"],
  ["hljs-comment", "#5c6570"],
]);

/** HTML as one paragraph of styled text. */
export function runsOf(nodes: readonly HtmlNode[], style: TextStyle, lettering: Lettering): Run[] {
  const runs = nodes.flatMap((node) => nodeRuns(node, style, lettering));
  const [first, last] = [runs[0], runs.at(-1)];
  if (first && !first.preserveLeadingSpaces) first.text = first.text.trimStart();
  if (last) last.text = last.text.trimEnd();
  return runs.filter(({ text }) => text !== "");
}

function nodeRuns(node: HtmlNode, style: TextStyle, lettering: Lettering): Run[] {
  if (!isElement(node)) {
    const text = textContent(node);
    return lettering.runs(style.preserveLeadingSpaces ? text : text.replace(/[ \t\r\n]+/g, " "), style);
  }
  if (node.name === "br") return [{ ...style, text: "\n" }];
  const inner = styleWithin(node, style);
  return node.children.flatMap((child) => nodeRuns(child, inner, lettering));
}

function styleWithin(element: HtmlElement, outer: TextStyle): TextStyle {
  const { name, attribs } = element;
  const color = styleOf(element, "color") ?? SYNTAX_COLOURS.get(attribs.class) ?? outer.color;
  const style = { ...outer, ...TAG_STYLES.get(name), ...(color && { color }) };
  if (name === "a" && /^(https?|mailto):/.test(attribs.href ?? ""))
    return { ...style, link: attribs.href, color: LINK_COLOUR };
  if (name !== "code" && name !== "kbd") return style;
  const preserveLeadingSpaces = styleOf(element, "white-space") === "pre";
  const fontSize = outer.fontSize * (outer.font === "serif" ? CODE_SCALE : 1);
  return { ...style, font: "monospace", fontSize, preserveLeadingSpaces };
}
