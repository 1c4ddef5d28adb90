// Node cannot measure text, so drawings leave room by estimate. The widths are DejaVu's, the widest of the usual fonts.
import stringWidth from "string-width";
import { printable } from "../common/format.js";

export const SANS = "Helvetica, Arial, sans-serif";
export const MONO = "Menlo, Consolas, DejaVu Sans Mono, monospace";

const EM_WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ijl.,:;'|I ]/, 0.32],
  [/[frt()!-]/, 0.41],
  [/[mwMW%@×…]/, 0.97],
  [/[A-Z]/, 0.73],
  [/[ -~]/, 0.63],
];

export function textWidth(text: string, size: number, bold: boolean = false): number {
  const ems = [...text].map((glyph) => EM_WIDTHS.find(([kind]) => kind.test(glyph))?.[1] ?? 0.65 * stringWidth(glyph));
  return Math.ceil(ems.reduce((sum, em) => sum + em, 0) * size * (bold ? 1.13 : 1));
}

/** The columns that text takes in a terminal. The general rule is slow, and a diagram has thousands of cells. */
export function columnsIn(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

export function monoWidth(text: string, size: number): number {
  return Math.ceil(columnsIn(text) * size * 0.605);
}

/** A user's text on one line, and cut in the middle if it is long: names tend to differ at their ends. */
export function shortened(text: string, length: number): string {
  const glyphs = [...printable(text).replace(/\s+/g, " ")];
  if (glyphs.length <= length) return glyphs.join("");
  const tail = Math.floor((length - 1) / 2);
  return `${glyphs.slice(0, length - 1 - tail).join("")}…${glyphs.slice(-tail).join("")}`;
}

/** The start of a user's text, where the end matters least. */
export function clipped(text: string, length: number): string {
  const glyphs = [...printable(text)];
  return glyphs.length <= length ? glyphs.join("") : `${glyphs.slice(0, length - 1).join("")}…`;
}

export function wrapped(text: string, width: number, size: number): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
