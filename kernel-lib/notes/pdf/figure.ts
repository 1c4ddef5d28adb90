import { DomUtils, parseDocument } from "htmlparser2";
import { imageDimensionsFromData } from "image-dimensions";
import { InputError } from "../../common/errors.js";
import { percent } from "../../common/format.js";
import { Mime } from "../../jupyter/bundle.js";
import { elementsNamed, type HtmlElement, isElement, styleOf } from "../dom.js";
import { type AskedSize, dataUrl } from "../images.js";
import type { FigurePart } from "../paper/part.js";
import type { Lettering } from "./fonts.js";
import { type Block, TEXT_HEIGHT, TEXT_WIDTH } from "./layout.js";

/** A little under CSS's 0.75, as the paper's type is smaller than a screen's. */
const POINTS_PER_PIXEL = 0.66;
/** Leaves room on the page for a heading and a caption. */
const TALLEST = TEXT_HEIGHT - 110;
const SMALLEST_LEGIBLE_SCALE = 0.5;

/** A picture, centred, and shrunk if the page cannot hold it. SVG stays vector. */
export function pictureBlock(part: FigurePart, lettering: Lettering, warnings: string[]): Block {
  const { image, label } = part;
  if (image.mime !== Mime.svg) {
    const pixels = imageDimensionsFromData(image.bytes);
    if (!pixels) throw new InputError(`Cannot make the PDF: ${label} is a damaged picture.`);
    const [width, height] = fitted(wantedSize([pixels.width, pixels.height], part.size));
    return { content: { image: dataUrl(image), width, height, alignment: "center" }, room: height };
  }
  const [root] = elementsNamed("svg", parseDocument(image.bytes.toString(), { xmlMode: true }));
  const natural = root ? sizeOf(root) : [];
  if (!(natural[0] > 0 && natural[1] > 0)) throw new InputError(`${label} is not an SVG with a size or a viewBox.`);
  const wanted = wantedSize(natural, part.size);
  const [width, height] = fitted(wanted);
  if (width / wanted[0] < SMALLEST_LEGIBLE_SCALE)
    warnings.push(`${label} is shrunk to ${percent(width / wanted[0], 0)} to fit the page, and may be hard to read.`);
  replaceMissingCharacters(root, lettering);
  const svg = DomUtils.getOuterHTML(root, { xmlMode: true });
  return { content: { svg, width, height, font: "sans-serif", alignment: "center" }, room: height };
}

/** In points, from a natural size in pixels. A side that is not asked for keeps the proportions. */
function wantedSize(natural: readonly number[], asked: AskedSize = {}): number[] {
  const points = (length: string, whole: number): number =>
    Number.parseFloat(length) * (length.endsWith("%") ? whole / 100 : POINTS_PER_PIXEL);
  const across = asked.width && points(asked.width, TEXT_WIDTH) / natural[0];
  const down = asked.height && points(asked.height, TALLEST) / natural[1];
  return [natural[0] * (across || down || POINTS_PER_PIXEL), natural[1] * (down || across || POINTS_PER_PIXEL)];
}

function fitted([width, height]: readonly number[]): number[] {
  const scale = Math.min(1, TEXT_WIDTH / width, TALLEST / height);
  return [scale * width, scale * height];
}

/** In pixels. */
function sizeOf({ attribs }: HtmlElement): number[] {
  const given = [attribs.width, attribs.height].map((length) => Number(length?.replace(/px$/, "")));
  const box = (attribs.viewBox ?? "")
    .trim()
    .split(/[\s,]+/)
    .slice(2)
    .map(Number);
  return given.every((length) => length > 0) ? given : box;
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
