import type { Content, CustomTableLayout } from "pdfmake";
import { alignmentOf, type HtmlElement, tableCells } from "../dom.js";
import { cellExtent, columnExtents, columnGroups, type Extent, shareWidth, sum } from "./columns.js";
import type { Lettering } from "./fonts.js";
import { type Run, runsOf } from "./inline.js";
import { type Block, INK, OPENING_ROOM, TEXT_HEIGHT } from "./layout.js";

interface Cell extends Extent {
  readonly text: Run[];
  readonly alignment: ReturnType<typeof alignmentOf>;
}

const SIZES = [8.5, 7.5, 6.5];
const GUTTER = 10;
const ROW_PADDING = 2.2;
/** A taller table may be split between pages, its header repeated. */
const KEPT_WHOLE = TEXT_HEIGHT / 2.5;

/** A table in the largest type in which it fits. If it fits in none, its columns are dealt over several tables. */
export function tableBlocks(table: HtmlElement, width: number, lettering: Lettering): Block[] {
  const elements = tableCells(table);
  if (elements.length === 0) return [];
  const hasHeader = elements.length > 1 && elements[0].some((cell) => cell?.name === "th");
  const setIn = (fontSize: number): Block[] => {
    const rows = elements.map((row) => row.map((cell) => cellOf(cell, fontSize, lettering)));
    return columnGroups(columnExtents(rows), width, GUTTER).map((group) => {
      const cells = rows.map((row) => group.map((index) => row[index]));
      return tableBlock(cells, { width, fontSize, hasHeader });
    });
  };
  let blocks: Block[] = [];
  for (const fontSize of SIZES) {
    blocks = setIn(fontSize);
    if (blocks.length === 1) break;
  }
  return blocks;
}

function cellOf(element: HtmlElement | undefined, fontSize: number, lettering: Lettering): Cell {
  const text = runsOf(element ? [element] : [], { font: "sans-serif", fontSize }, lettering);
  return { text, alignment: alignmentOf(element), ...cellExtent(text) };
}

function tableBlock(rows: Cell[][], options: { width: number; fontSize: number; hasHeader: boolean }): Block {
  const { width, fontSize, hasHeader } = options;
  const available = width - GUTTER * rows[0].length;
  const widths = shareWidth(columnExtents(rows), available);
  const heights = rows.map((row) => rowHeight(row, widths, fontSize));
  const body = rows.map((row) => row.map(({ text, alignment }) => ({ text, alignment })));
  // pdfmake would cut off an unbroken row that is taller than a page.
  const dontBreakRows = heights.every((height) => height < KEPT_WHOLE);
  const content: Content = {
    table: { widths, body, headerRows: hasHeader ? 1 : 0, dontBreakRows },
    layout: rules(rows.length, hasHeader),
    fontSize,
    lineHeight: 1,
    margin: [Math.max(0, available - sum(widths)) / 2, 2, 0, 12],
  };
  return { content, room: sum(heights) < KEPT_WHOLE ? sum(heights) + 8 : 2 * OPENING_ROOM };
}

/** An estimate, on the generous side. */
function rowHeight(row: readonly Cell[], widths: readonly number[], fontSize: number): number {
  const lines = row.map(({ most }, index) =>
    most < widths[index] + 0.01 ? 1 : Math.ceil((1.2 * most) / widths[index]),
  );
  return 1.2 * fontSize * Math.max(...lines) + 2 * ROW_PADDING;
}

/** As in a book: a rule above, below and under the header, and none that is vertical. */
function rules(rowCount: number, hasHeader: boolean): CustomTableLayout {
  return {
    hLineWidth: (line) => (line === 0 || line === rowCount ? 0.8 : line === 1 && hasHeader ? 0.4 : 0),
    hLineColor: () => INK,
    vLineWidth: () => 0,
    paddingLeft: () => GUTTER / 2,
    paddingRight: () => GUTTER / 2,
    paddingTop: () => ROW_PADDING,
    paddingBottom: () => ROW_PADDING,
  };
}
