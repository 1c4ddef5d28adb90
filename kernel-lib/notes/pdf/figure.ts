import { DomUtils, parseDocument } from "htmlparser2";
import { InputError } from "../../common/errors.js";
import { percent } from "../../common/format.js";
import { Mime } from "../../jupyter/bundle.js";
import { elementsNamed, type HtmlElement, isElement, styleOf } from "../dom.js";
import { dataUrl } from "../images.js";
import type { FigurePart } from "../paper/part.js";
import type { Lettering } from "./fonts.js";
import { type Block, TEXT_HEIGHT, TEXT_WIDTH } from "./layout.js";

/** A little under CSS's 0.75, as the paper's type is smaller than a screen's. */
const POINTS_PER_PIXEL = 0.66;
/** Leaves room on the page for a heading and a caption. */
const TALLEST = TEXT_HEIGHT - 110;
const TALLEST_BITMAP = TEXT_HEIGHT / 2;
const SMALLEST_LEGIBLE_SCALE = 0.5;

/** A picture, centred, and shrunk if the page cannot hold it. SVG stays vector. */
export function pictureBlock({ image, label }: FigurePart, lettering: Lettering, warnings: string[]): Block {
  if (image.mime !== Mime.svg) {
    const fit: [number, number] = [TEXT_WIDTH, TALLEST_BITMAP];
    return { content: { image: dataUrl(image), fit, alignment: "center" }, room: TALLEST_BITMAP };
  }
  const [root] = elementsNamed("svg", parseDocument(image.bytes.toString(), { xmlMode: true }));
  const [naturalWidth, naturalHeight] = root ? sizeOf(root) : [];
  if (!(naturalWidth > 0 && naturalHeight > 0))
    throw new InputError(`${label} is not an SVG with a size or a viewBox.`);
  const scale = Math.min(1, TEXT_WIDTH / naturalWidth, TALLEST / naturalHeight);
  if (scale < SMALLEST_LEGIBLE_SCALE)
    warnings.push(`${label} is shrunk to ${percent(scale, 0)} to fit the page, and may be hard to read.`);
  replaceMissingCharacters(root, lettering);
  const svg = DomUtils.getOuterHTML(root, { xmlMode: true });
  const [width, height] = [scale * naturalWidth, scale * naturalHeight];
  return { content: { svg, width, height, font: "sans-serif", alignment: "center" }, room: height };
}

/** In points. */
function sizeOf({ attribs }: HtmlElement): number[] {
  const given = [attribs.width, attribs.height].map((length) => Number(length?.replace(/px$/, "")));
  const box = (attribs.viewBox ?? "")
    .trim()
    .split(/[\s,]+/)
    .slice(2)
    .map(Number);
  return (given.every((length) => length > 0) ? given : box).map((pixels) => pixels * POINTS_PER_PIXEL);
}

function replaceMissingCharacters(element: HtmlElement, lettering: Lettering, inheritsMono: boolean = false): void {
  const family = styleOf(element, "font-family") ?? element.attribs["font-family"];
  const isMono = family ? family.includes("monospace") : inheritsMono;
  for (const child of element.children) {
    if (isElement(child)) replaceMissingCharacters(child, lettering, isMono);
    else if (DomUtils.isText(child) && /^(text|tspan)$/.test(element.name)) {
      const runs = lettering.runs(child.data.replaceAll("\t", " "), { font: isMono ? "monospace" : "sans-serif" });
      child.data = runs.map(({ text }) => text).join("");
      if (isMono && runs.some(({ font }) => font !== "monospace")) element.attribs["font-family"] = "sans-serif";
    }
  }
}
