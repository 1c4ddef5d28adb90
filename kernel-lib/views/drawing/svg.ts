// The little that our drawings need of SVG. All escaping is here. They use no ids, styles or classes, so any number
// can share a page, and the PDF and GitHub draw them as a browser does.
import { escapeMarkup } from "../../common/format.js";
import { INK, MUTED, PAPER } from "../palette.js";
import { SANS, textWidth, wrapped } from "../typography.js";

export type Attributes = Readonly<Record<string, string | number | undefined>>;
export type Point = readonly [x: number, y: number];

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A piece of a drawing, and the y at which it ends. */
export interface Band {
  readonly shapes: readonly string[];
  readonly bottom: number;
}

export const MARGIN = 12;
export const FONT_SIZE = 11;
export const BOLD: Attributes = { "font-weight": "bold" };
export const CENTRED: Attributes = { "text-anchor": "middle" };
export const FLUSH_RIGHT: Attributes = { "text-anchor": "end" };

const TITLE_SIZE = 15;
const PROSE_SIZE = 12;
const PROSE_STEP = 16;

export function element(name: string, attributes: Attributes, children: readonly string[] = []): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return "";
    return ` ${key}="${typeof value === "number" ? Number(value.toFixed(1)) : escapeMarkup(value)}"`;
  });
  const opening = `<${name}${written.join("")}`;
  return children.length > 0 ? `${opening}>${children.join("")}</${name}>` : `${opening}/>`;
}

export function group(attributes: Attributes, children: readonly string[]): string {
  return children.length > 0 ? element("g", attributes, children) : "";
}

/** `y` is the middle of a line of text of the usual size. */
export function text(x: number, y: number, content: string, attributes: Attributes = {}): string {
  return content ? element("text", { x, y: y + 4, ...attributes }, [escapeMarkup(content)]) : "";
}

/** Shapes in a stall's colour. The mark lets a page that recolours a drawing leave them as they are. */
export function ofStall(cause: string | null, children: readonly string[]): string {
  return cause ? element("g", { "data-stall": cause }, children) : children.join("");
}

export function withTooltip(tooltip: string, children: readonly string[]): string {
  return element("g", {}, [element("title", {}, [escapeMarkup(tooltip)]), ...children]);
}

/** Any number of boxes as one path, which is a fraction of the size of as many rectangles. */
export function boxes(all: readonly Box[], attributes: Attributes): string {
  const d = all.map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`).join("");
  return d ? element("path", { d, ...attributes }) : "";
}

function pathThrough(points: readonly Point[]): string {
  return `M${points.map((point) => point.join(" ")).join("L")}`;
}

export function line(points: readonly Point[], colour: string, thickness: number): string {
  return element("path", { d: pathThrough(points), fill: "none", stroke: colour, "stroke-width": thickness });
}

/** A line with a head at its last point. Its last leg is level or upright. */
export function arrow(points: readonly Point[], colour: string, thickness: number): string {
  const [[beforeX, beforeY], [x, y]] = points.slice(-2);
  const [dx, dy] = [Math.sign(x - beforeX), Math.sign(y - beforeY)];
  const [neckX, neckY] = [x - 6 * dx, y - 6 * dy];
  const shaft = line([...points.slice(0, -1), [neckX, neckY]], colour, thickness);
  const head = pathThrough([
    [x, y],
    [neckX + 3.5 * dy, neckY + 3.5 * dx],
    [neckX - 3.5 * dy, neckY - 3.5 * dx],
  ]);
  return shaft + element("path", { d: head, fill: colour });
}

export function dot([cx, cy]: Point, fill: string): string {
  return element("circle", { cx, cy, r: 2.5, fill });
}

/** A title and sentences under it, as a chart has them. Without sentences, the title is only for screen readers. */
export interface Caption {
  readonly title: string;
  readonly sentences?: readonly string[];
}

export function captionBand({ title, sentences }: Caption, width: number): Band {
  return sentences ? heading(title, sentences, width) : { shapes: [], bottom: 0 };
}

export function captionWidth({ title, sentences }: Caption): number {
  return sentences ? headingWidth(title) : 0;
}

export function heading(title: string, sentences: readonly string[], width: number): Band {
  const lines = sentences.flatMap((sentence) => wrapped(sentence, width - 2 * MARGIN, PROSE_SIZE));
  const prose = lines.map((words, index) => text(MARGIN, MARGIN + 27 + index * PROSE_STEP, words));
  return {
    shapes: [
      text(MARGIN, MARGIN + 8, title, { ...BOLD, "font-size": TITLE_SIZE }),
      group({ fill: MUTED, "font-size": PROSE_SIZE }, prose),
    ],
    bottom: MARGIN + 22 + lines.length * PROSE_STEP,
  };
}

export function headingWidth(title: string): number {
  return textWidth(title, TITLE_SIZE, true) + 2 * MARGIN;
}

/** A whole drawing, on its own paper. */
export function picture(title: string, width: number, height: number, shapes: readonly string[]): string {
  const frame = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}` };
  const lettering = { "font-family": SANS, "font-size": FONT_SIZE, fill: INK };
  const paper = element("rect", { width, height, fill: PAPER });
  return element("svg", { ...frame, role: "img", "aria-label": title, ...lettering }, [paper, ...shapes]);
}
