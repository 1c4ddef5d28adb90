import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { type Font, openSync } from "fontkit";
import { hex, listed, printable } from "../../common/format.js";

/** Named as in CSS, so that the text in an SVG finds them too. */
export type Family = "serif" | "sans-serif" | "monospace";

export interface Face {
  readonly font: Family;
  readonly bold?: boolean;
  readonly italics?: boolean;
}

type Files = Record<"normal" | "bold" | "italics" | "bolditalics", string>;

const FOLDER = join(dirname(createRequire(import.meta.url).resolve("dejavu-fonts-ttf/package.json")), "ttf");
const MISSING = "\ufffd";
const INVISIBLE = /[\u200b-\u200d\u2060\ufeff]|\p{Variation_Selector}/gu;

function filesOf(name: string, slant: string): Files {
  const file = (style: string): string => join(FOLDER, `DejaVu${name}${style}.ttf`);
  return { normal: file(""), bold: file("-Bold"), italics: file(`-${slant}`), bolditalics: file(`-Bold${slant}`) };
}

/** The condensed sans is about as wide as the fonts for which charts are laid out. */
export const FONT_FILES: Readonly<Record<Family, Files>> = {
  serif: filesOf("SerifCondensed", "Italic"),
  "sans-serif": filesOf("SansCondensed", "Oblique"),
  monospace: filesOf("SansMono", "Oblique"),
};

/** It has the most characters. */
const FALLBACK: Face = { font: "sans-serif", bold: false, italics: false };

const opened = new Map<string, Font>();

function fontOf({ font, bold, italics }: Face): Font {
  const path = FONT_FILES[font][bold ? (italics ? "bolditalics" : "bold") : italics ? "italics" : "normal"];
  const found = opened.get(path) ?? (openSync(path) as Font);
  opened.set(path, found);
  return found;
}

function has(face: Face, character: string): boolean {
  return character === "\n" || fontOf(face).hasGlyphForCodePoint(character.codePointAt(0) ?? 0);
}

/** In ems, without kerning. */
export function widthOf(text: string, face: Face): number {
  const font = fontOf(face);
  let width = 0;
  for (const character of text) width += font.glyphForCodePoint(character.codePointAt(0) ?? 0).advanceWidth;
  return width / font.unitsPerEm;
}

/** Finds a font for each character of one document, and remembers those that no font has. */
export class Lettering {
  readonly #missing: Set<string> = new Set();

  /** `text` in runs, each in `face` or, where that lacks a character, in the fallback. */
  runs<Style extends Face>(text: string, face: Style): (Style & { text: string })[] {
    const runs: (Style & { text: string })[] = [];
    let wasOwn: boolean | undefined;
    for (const character of printable(text).normalize("NFC").replace(INVISIBLE, "")) {
      const isOwn = has(face, character);
      if (isOwn !== wasOwn) runs.push({ ...face, ...(!isOwn && FALLBACK), text: "" });
      wasOwn = isOwn;
      const isDrawn = isOwn || has(FALLBACK, character);
      if (!isDrawn) this.#missing.add(character);
      runs[runs.length - 1].text += isDrawn ? character : MISSING;
    }
    return runs;
  }

  warnings(): string[] {
    const named = [...this.#missing].map((each) => `${each} (U+${hex(each.codePointAt(0) ?? 0).toUpperCase()})`);
    return named.length > 0 ? [`The PDF's fonts lack ${listed(named)}, so ${MISSING} is printed instead.`] : [];
  }
}
