import { parseHtml } from "../dom.js";
import { highlighted } from "../highlight.js";
import { type Lettering, widthOf } from "./fonts.js";
import { runsOf } from "./inline.js";
import { type Block, OPENING_ROOM, SMALLEST_SIZE } from "./layout.js";

const SIZE = 8;
const PADDING = 6;
const TAB_STOP = 8;
const LINE_HEIGHT = 1.1;
/** A listing of up to this many lines is not split between pages. */
const SHORT = 15;

/** Code on a tinted panel. The type shrinks to fit the longest line, and past the smallest size lines wrap. */
export function listingBlock(code: string, language: string, width: number, lettering: Lettering): Block {
  const lines = code.split("\n").map(withoutTabs);
  const columns = lines.reduce((most, line) => Math.max(most, line.length), 1);
  const inner = width - 2 * PADDING;
  const fitting = (inner - 1) / (columns * widthOf("m", { font: "monospace" }));
  const fontSize = Math.max(SMALLEST_SIZE, Math.min(SIZE, fitting));
  const style = { font: "monospace", fontSize, preserveLeadingSpaces: true } as const;
  const text = runsOf(parseHtml(highlighted(lines.join("\n"), language)), style, lettering);
  const padding = (): number => PADDING;
  const layout = { defaultBorder: false, vLineWidth: () => 0, hLineWidth: () => 0 };
  return {
    content: {
      table: { widths: [inner], body: [[{ text, fontSize, lineHeight: LINE_HEIGHT, fillColor: "#f4f5f7" }]] },
      layout: { ...layout, paddingLeft: padding, paddingRight: padding, paddingTop: padding, paddingBottom: padding },
      margin: [0, 2, 0, 10],
    },
    room: lines.length > SHORT ? 2 * OPENING_ROOM : 1.2 * LINE_HEIGHT * fontSize * lines.length + 3 * PADDING,
  };
}

function withoutTabs(line: string): string {
  return line.split("\t").reduce((text, next) => text + " ".repeat(TAB_STOP - (text.length % TAB_STOP)) + next);
}
