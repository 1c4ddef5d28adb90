import type { SourceMap } from "../../experiment/explanation/source-map.js";
import { type LegendEntry, legend, SAMPLE_WIDTH } from "../drawing/legend.js";
import * as svg from "../drawing/svg.js";
import { ACCENT, FAINT, MUTED, SOFT } from "../palette.js";
import { MONO, monoWidth, textWidth } from "../typography.js";
import { GAP, type Grid, gridShapes, plainCells, stallCell } from "./cells.js";
import type { Row, Sheet } from "./sheet.js";

const { FONT_SIZE, MARGIN, group, text } = svg;
const ROW_STEP = 20;
const CELL = { width: 24, foldedWidth: 56, height: 16 };
const COLUMN_GAP = 8;
const NARROWEST = 480;

/** The x of each column of text. `place` is its right edge. */
interface Margins {
  readonly place: number;
  readonly label: number;
  readonly slots: readonly [number, number];
  readonly forwarded: number;
  readonly grid: number;
}

export function diagramSvg(sheet: Sheet, source: SourceMap, caption: svg.Caption): string {
  const margins = marginsOf(sheet);
  const widths = sheet.columns.map(({ first, last }) => (first === last ? CELL.width : CELL.foldedWidth));
  const edges = [margins.grid];
  for (const [column, cellWidth] of widths.entries()) edges.push(edges[column] + cellWidth + GAP);
  const axisEnd = margins.grid + textWidth(sheet.axisTitle, FONT_SIZE);
  const right = Math.max(edges[widths.length] - GAP, axisEnd) + MARGIN;
  const width = Math.max(
    right,
    svg.captionWidth(caption),
    caption.sentences ? NARROWEST : 0,
    textWidth(sheet.stageKey, FONT_SIZE) + MARGIN,
  );

  const head = svg.captionBand(caption, width);
  const top = head.bottom + 32;
  const grid: Grid = {
    box: (row, column) => ({
      x: edges[column],
      y: top + row * ROW_STEP + 2,
      width: widths[column],
      height: CELL.height,
    }),
  };
  const bottom = top + sheet.rows.length * ROW_STEP;
  const key = legend(legendEntries(sheet), bottom + 8, width);
  return svg.picture(caption.title, width, Math.ceil(key.bottom) + 16 + MARGIN, [
    ...head.shapes,
    ...ruling(sheet, top, width),
    columnTitles(sheet, margins, grid, top),
    rowLabels(sheet.rows, margins, top),
    ...gridShapes(sheet, grid, source),
    ...key.shapes,
    text(MARGIN, key.bottom + 9, `${sheet.stageKey}.`, { fill: MUTED }),
  ]);
}

function marginsOf({ rows, placeTitle }: Sheet): Margins {
  const widest = (texts: readonly string[]): number => Math.max(0, ...texts.map((one) => monoWidth(one, FONT_SIZE)));
  const after = (x: number, width: number): number => (width > 0 ? x + width + COLUMN_GAP : x);
  const place = MARGIN + Math.max(textWidth(placeTitle, FONT_SIZE), widest(rows.map((row) => row.place)));
  const label = place + COLUMN_GAP;
  const first = after(label, widest(rows.map((row) => row.label)));
  const slotWidth = widest(["add $0"]);
  const second = after(first, slotWidth + 4);
  const forwarded = after(first + 4, Math.max(second - first + slotWidth, widest(rows.map(({ slots }) => slots[0]))));
  const registers = widest(rows.map((row) => row.forwarded));
  const grid = after(forwarded, registers && Math.max(registers, textWidth("Gets", FONT_SIZE))) + 4;
  return { place, label, slots: [first, second], forwarded, grid };
}

/** Stripes lead the eye from a word to its boxes. */
function ruling({ rows }: Sheet, top: number, width: number): string[] {
  const across = { x: MARGIN, width: width - 2 * MARGIN };
  const stripes = rows.flatMap((_, row) => (row % 2 ? { ...across, y: top + row * ROW_STEP, height: ROW_STEP } : []));
  const rules = [top - 1, top + rows.length * ROW_STEP].map((y) => ({ ...across, y, height: 1 }));
  return [svg.boxes(stripes, { fill: FAINT }), svg.boxes(rules, { fill: SOFT })];
}

function columnTitles(sheet: Sheet, margins: Margins, grid: Grid, top: number): string {
  const y = top - 10;
  const cycles = sheet.columns.map(({ title }, column) => {
    const { x, width } = grid.box(0, column);
    return text(x + width / 2, y, title);
  });
  return group({ fill: MUTED }, [
    text(margins.place, y, sheet.placeTitle, svg.FLUSH_RIGHT),
    ...margins.slots.map((x, slot) => text(x, y, `Slot ${slot}`)),
    text(margins.forwarded, y, sheet.rows.some(({ forwarded }) => forwarded) ? "Gets" : ""),
    text(margins.grid, y - 14, sheet.axisTitle),
    group({ ...svg.CENTRED, "font-size": 10 }, cycles),
  ]);
}

function rowLabels(rows: readonly Row[], margins: Margins, top: number): string {
  const yOf = (row: number): number => top + (row + 0.5) * ROW_STEP;
  const places = rows.map(({ place }, row) => text(margins.place, yOf(row), place));
  const registers = rows.map(({ forwarded }, row) => text(margins.forwarded, yOf(row), forwarded));
  const words = rows.map(({ word, label, slots }, row) => {
    const y = yOf(row);
    const instructions = slots.map((slot, index) =>
      text(margins.slots[index], y, slot, { fill: slot === "nop" ? SOFT : undefined }),
    );
    const parts = [text(margins.label, y, label), ...instructions];
    if (word.fate !== "squashed") return parts.join("");
    const [x] = margins.slots;
    const width = margins.slots[slots.length - 1] - x + monoWidth(slots[slots.length - 1], FONT_SIZE);
    return group({ fill: MUTED }, [...parts, svg.boxes([{ x, y, width, height: 1 }], {})]);
  });
  return group({ "font-family": MONO }, [
    group({ ...svg.FLUSH_RIGHT, fill: MUTED }, places),
    ...words,
    group({ fill: ACCENT }, registers),
  ]);
}

function legendEntries({ losses, rows }: Sheet): LegendEntry[] {
  const boxAt = (x: number, y: number): svg.Box => ({ x, y: y - 8, width: SAMPLE_WIDTH, height: CELL.height });
  const entries: LegendEntry[] = losses.map(({ cause, meaning }) => ({
    meaning,
    sample: (x, y) => stallCell(cause, boxAt(x, y)),
  }));
  const occurs = {
    held: rows.some(({ word }) => word.fate !== "squashed" && word.steps.some(({ held, stall }) => held && !stall)),
    squashed: rows.some(({ word }) => word.fate === "squashed"),
  };
  for (const look of ["held", "squashed"] as const)
    if (occurs[look])
      entries.push({ meaning: look, sample: (x, y) => plainCells(look, [{ box: boxAt(x, y), code: "F" }]) });
  if (rows.some(({ forwarded }) => forwarded)) entries.push({ meaning: "forwarded", sample: sampleArrow });
  return entries;
}

function sampleArrow(x: number, y: number): string {
  const start: svg.Point = [x + 3, y];
  return svg.dot(start, ACCENT) + svg.arrow([start, [x + SAMPLE_WIDTH, y]], ACCENT, 1.5);
}
