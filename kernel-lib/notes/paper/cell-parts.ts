import type { Token } from "marked";
import { Mime, textIn } from "../../jupyter/bundle.js";
import { type CodeCell, hasTag, type NotebookCell, type Output, type TextCell } from "../../jupyter/notebook.js";
import { outputText } from "../../jupyter/outputs.js";
import { clipped } from "../../views/typography.js";
import {
  elementsNamed,
  type HtmlElement,
  type HtmlNode,
  htmlOf,
  isElement,
  parseHtml,
  plainText,
  textContent,
} from "../dom.js";
import { askedSize, fromDataUrl, imageIn, isPrintable } from "../images.js";
import { markdownCell, marked, safeHtml } from "../prose.js";
import type { Part, Passage } from "./part.js";
import { markdownOf } from "./to-markdown.js";

export interface Reading {
  readonly folder: string | undefined;
  readonly warnings: string[];
}

const CAPTION_COMMENT = /^[ \t]*\/\/ *(Figure|Table): *(.*)\n?/gm;
const TABLE_CAPTION = "Table: ";

export function cellParts(cell: NotebookCell, reading: Reading): Part[] {
  if (cell.cell_type === "raw") return [];
  const parts = cell.cell_type === "code" ? codeParts(cell, reading) : markdownParts(cell, reading);
  const first = parts.find((part) => part.kind === "figure") ?? parts.find((part) => part.kind === "table");
  if (first && cell.metadata.caption) first.caption = inlinePassage(cell.metadata.caption);
  return parts;
}

function inlinePassage(markdown: string): Passage {
  return { markdown, html: safeHtml(marked.parseInline(markdown, { async: false }), markdownCell(markdown)) };
}

function codeParts(cell: CodeCell, reading: Reading): Part[] {
  const parts = cell.outputs.flatMap((output) => outputParts(output, reading));
  for (const [, word, text] of cell.source.matchAll(CAPTION_COMMENT)) {
    const floats = parts.filter((part) => part.kind === "figure" || part.kind === "table");
    const next = floats.find(({ kind, caption }) => kind === word.toLowerCase() && !caption);
    if (next) next.caption = inlinePassage(text);
    else reading.warnings.push(`The caption "${text}" is left out: its cell shows no ${word.toLowerCase()} for it.`);
  }
  const code = hasTag(cell, "show-code") ? listing(cell.source.replace(CAPTION_COMMENT, ""), "typescript") : [];
  return [...code, ...parts];
}

function listing(text: string, language: string = ""): Part[] {
  return text.trim() === "" ? [] : [{ kind: "listing", text: text.replace(/^\n+/, "").trimEnd(), language }];
}

function outputParts(output: Output, reading: Reading): Part[] {
  const bundle = "data" in output ? output.data : {};
  const image = imageIn(bundle);
  if (image && isPrintable(image) && "metadata" in output)
    return [{ kind: "figure", image, size: askedSize(output.metadata[image.mime] ?? output.metadata) }];
  const html = textIn(bundle, Mime.html);
  if (html) return htmlWithPictures(html, reading);
  const markdown = textIn(bundle, Mime.markdown);
  return markdown ? markdownParts(markdownCell(markdown), reading) : listing(outputText(output));
}

function htmlParts(html: string): Part[] {
  const parts: Part[] = [];
  let run: HtmlNode[] = [];
  const endRun = (): void => {
    if (textContent(run).trim()) parts.push({ kind: "prose", html: htmlOf(run), markdown: markdownOf(run) });
    run = [];
  };
  const visit = (node: HtmlNode): void => {
    if (!isElement(node) || !/^(div|figure|details|p|pre|table|svg|h[1-6]|style|script)$/.test(node.name)) {
      run.push(node);
      return;
    }
    endRun();
    if (node.name === "pre") parts.push(...listing(textContent(node)));
    else if (node.name === "table") parts.push({ kind: "table", html: htmlOf(node), markdown: markdownOf([node]) });
    else if (node.name === "svg") parts.push(svgFigure(htmlOf(node)));
    else if (/^h\d$/.test(node.name)) parts.push(headingOf(node));
    else if (!/style|script/.test(node.name)) node.children.forEach(visit);
    endRun();
  };
  parseHtml(html).forEach(visit);
  endRun();
  return parts;
}

function headingOf({ name, children }: HtmlElement): Part {
  return { kind: "heading", level: Number(name[1]), html: htmlOf(children), markdown: markdownOf(children) };
}

function svgFigure(svg: string): Part {
  return { kind: "figure", image: { mime: Mime.svg, bytes: Buffer.from(svg) } };
}

function markdownParts(cell: TextCell, reading: Reading): Part[] {
  const parts: Part[] = [];
  for (const part of marked.lexer(cell.source).flatMap((token) => tokenParts(token, cell, reading))) {
    const last = parts.at(-1);
    if (part.kind === "table" && last?.kind === "prose" && last.markdown.startsWith(TABLE_CAPTION)) {
      part.caption = inlinePassage(last.markdown.slice(TABLE_CAPTION.length));
      parts.pop();
    }
    parts.push(part);
  }
  return parts;
}

function tokenParts(token: Token, cell: TextCell, reading: Reading): Part[] {
  if (token.type === "space") return [];
  if (token.type === "code") return listing(token.text, token.lang?.split(" ")[0]);
  const html = safeHtml(marked.parser([token]), cell, reading.folder);
  const markdown = token.raw.trimEnd();
  if (token.type === "heading") return [{ kind: "heading", level: token.depth, html, markdown: token.text }];
  if (html.includes("<img ")) return htmlWithPictures(html, reading);
  if (token.type === "html" && plainText(html).trim() === "") return [];
  return [{ kind: token.type === "table" ? "table" : "prose", html, markdown }];
}

/** Each picture in a passage becomes a figure after it. */
function htmlWithPictures(html: string, { warnings }: Reading): Part[] {
  const pictures = elementsNamed("img", parseHtml(html)).flatMap(({ attribs }): Part[] => {
    const { src = "", alt } = attribs;
    const image = fromDataUrl(src);
    if (image && isPrintable(image))
      return [{ kind: "figure", image, size: askedSize(attribs), caption: alt ? inlinePassage(alt) : undefined }];
    warnings.push(
      `The picture "${alt || clipped(src, 60)}" is left out: it is not an SVG, PNG or JPEG file or attachment.`,
    );
    return [];
  });
  return [...htmlParts(html), ...pictures];
}
