// Text that a cell computes, so that the words of a paper follow its figures.
import { InputError } from "../common/errors.js";
import { grouped, printable } from "../common/format.js";
import { showable, viewOf } from "../jupyter/display.js";
import type { View } from "../views/view.js";

/** Markdown that shows itself. */
export interface Prose extends View {
  readonly markdown: string;
}

/** What may stand in `${…}`. A list is joined with nothing between, and `false` leaves nothing, as in `${a && b}`. */
export type ProseValue = string | number | Prose | false | null | undefined | readonly ProseValue[];

/** A line break within a paragraph, which says only where the cell's source was wrapped. */
const SOFT_BREAK = /(?<=\S) *\n *(?![\s|#>]|[-*+] |\d+\. |$)/g;

export function composeProse(parts: readonly string[], values: readonly ProseValue[]): Prose {
  let [markdown, text] = [parts[0], parts[0]];
  for (const [index, value] of values.entries()) {
    const pieces = piecesOf(value);
    const write = escaperAfter(markdown);
    markdown += pieces.map((piece) => (typeof piece === "string" ? write(piece) : piece.markdown)).join("");
    markdown += parts[index + 1];
    text += pieces.map((piece) => (typeof piece === "string" ? piece : piece.text)).join("") + parts[index + 1];
  }
  const prose = { markdown, text: printable(text.includes("```") ? text : text.replace(SOFT_BREAK, " ")) };
  return showable(prose, () => prose);
}

function piecesOf(value: ProseValue): (string | Prose)[] {
  if (value === false || value === null || value === undefined) return [];
  if (Array.isArray(value)) return value.flatMap(piecesOf);
  if (typeof value === "number") return [numeral(value)];
  if (typeof value === "string" || viewOf(value)?.markdown !== undefined) return [value as string | Prose];
  throw new InputError("Only text, numbers, other prose and lists of these can stand in prose.");
}

/** Code has no escapes, so there the backticks that would end it become quotes. */
function escaperAfter(markdown: string): (text: string) => string {
  const runs = markdown.match(/(?<!\\)`+/g) ?? [];
  const open = runs.reduce((opener, run) => (opener === run ? "" : opener || run), "");
  if (open === "") return literal;
  if (open.length >= 3) return (text) => printable(text).replaceAll("```", "'''");
  return (text) => printable(text).replace(/\s+/g, " ").replaceAll("`", "'");
}

/** As character references, which mean nothing to Markdown, and with dollar signs kept apart from MathJax. */
function literal(text: string): string {
  return printable(text)
    .replace(/\s+/g, " ")
    .replace(/[\\`*_[\]<>&#~|]|^[-+=]|(?<=^\d+)[.)](?= )/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replaceAll("$", "<span>$</span>");
}

export function numeral(value: number): string {
  return Number.isInteger(value) || Math.abs(value) >= 1 ? grouped(value) : String(Number(value.toPrecision(3)));
}
