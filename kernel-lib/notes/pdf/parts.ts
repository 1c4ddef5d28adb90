import type { Content } from "pdfmake";
import { elementsNamed, parseHtml, plainText } from "../dom.js";
import type { FigurePart, HeadingPart, Part, ProsePart, TablePart } from "../paper/part.js";
import { cellExtent } from "./columns.js";
import { pictureBlock } from "./figure.js";
import { runsOf } from "./inline.js";
import { type Block, OPENING_ROOM, TEXT_WIDTH } from "./layout.js";
import { listingBlock } from "./listing.js";
import { proseContent, type Setting } from "./prose.js";
import { tableBlocks } from "./table.js";

const HEADING_SIZES = [13, 11, 10];
/** A paragraph does not start on a page that has room for less. */
const TWO_LINES = 30;
const CAPTION_SIZE = 9;
const CAPTION_INDENT = 24;

export function partBlocks(part: Part, setting: Setting, warnings: string[]): Block[] {
  switch (part.kind) {
    case "heading":
      return [headingBlock(part, setting)];
    case "prose":
      return [proseBlock(part, setting)];
    case "listing":
      return [listingBlock(part.text, part.language, setting.width, setting.lettering)];
    case "table": {
      const tables = elementsNamed("table", parseHtml(part.html)).slice(0, 1);
      const blocks = tables.flatMap((table) => tableBlocks(table, setting.width, setting.lettering));
      return part.label ? [{ ...captionBlock(part, setting, 3), keepWithNext: true }, ...blocks] : blocks;
    }
    case "figure": {
      const picture = pictureBlock(part, setting.lettering, warnings);
      const caption = captionBlock(part, setting, 12);
      const content: Content = { stack: [picture.content, caption.content], margin: [0, 4, 0, 0] };
      return [{ content, room: picture.room + caption.room + 4 }];
    }
  }
}

function headingBlock({ html, level, number }: HeadingPart, { lettering }: Setting): Block {
  const fontSize = HEADING_SIZES[Math.min(level, HEADING_SIZES.length) - 1];
  const text = runsOf(parseHtml(`${number}\u2003${html}`), { font: "serif", bold: true, fontSize }, lettering);
  const outline = { outline: level === 1, outlineText: `${number} ${plainText(html).trim()}` };
  const above = level === 1 ? 12 : 6;
  return { content: { text, margin: [0, above, 0, 5], ...outline }, room: above + 2 * fontSize, keepWithNext: true };
}

function proseBlock({ html }: ProsePart, setting: Setting): Block {
  // The library's outputs are headed by a line that is all bold.
  const isHeading = /^(<p>)?<strong>((?!<\/strong>).)*<\/strong>(<\/p>)?\s*$/s.test(html);
  const content = proseContent(parseHtml(html), setting);
  return { content, room: isHeading ? OPENING_ROOM / 2 : TWO_LINES, keepWithNext: isHeading };
}

/** A caption of one line is centred. */
function captionBlock({ label, caption }: FigurePart | TablePart, { lettering }: Setting, below: number): Block {
  const html = `<b>${label}${caption ? "." : ""}</b> ${caption?.html ?? ""}`;
  const text = runsOf(parseHtml(html), { font: "serif", fontSize: CAPTION_SIZE }, lettering);
  const lines = Math.ceil(cellExtent(text).most / (TEXT_WIDTH - 2 * CAPTION_INDENT));
  return {
    content: { text, alignment: lines > 1 ? "left" : "center", margin: [CAPTION_INDENT, 5, CAPTION_INDENT, below] },
    room: 1.5 * CAPTION_SIZE * (lines + 1),
  };
}
