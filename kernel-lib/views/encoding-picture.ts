// The bit fields of an encoding, drawn as in an instruction set manual.
import { printable } from "../common/format.js";
import { groupBy } from "../common/group-by.js";
import type { BitPattern, Encoding } from "../encoding/encoding.js";
import { slotParts, wideParts } from "../encoding/forms.js";
import { binary, POSITIONS, WORD_BITS } from "../encoding/pattern.js";
import { fixedPositions, layoutOf, type Piece, type Run, runsOf } from "../encoding/runs.js";
import {
  CENTRED,
  element,
  FLUSH_RIGHT,
  FONT_SIZE,
  group,
  heading,
  headingWidth,
  MARGIN,
  picture,
  text,
} from "./drawing/svg.js";
import { MUTED, PAPER } from "./palette.js";
import { textWidth } from "./typography.js";
import type { View } from "./view.js";

interface Field {
  readonly name: string;
  /** For a box too narrow for the name. */
  readonly letter: string;
  readonly bits: number;
  readonly fill: string;
}

interface Box {
  readonly width: number;
  readonly fill: string;
  /** One label in the middle, or a digit for each bit. */
  readonly labels: readonly string[];
}

interface Row {
  readonly title: string;
  readonly boxes: readonly Box[];
}

const FILLS = {
  opcode: ["#cfe3f5", "#d9d2f0"],
  register: ["#d3ecd0", "#c6ebe6"],
  immediate: "#fbe9b7",
  other: PAPER,
};
const CELL = { width: 32, height: 26, gap: 6 };
const TEXT_CELL = 4;

export function encodingPicture(encoding: Encoding): View {
  const rows = [...packedRows(encoding), ...wideRows(encoding)];
  const title = `Bit fields of the ${encoding.name} encoding`;
  return { text: pictureText(title, rows), svg: pictureSvg(title, rows) };
}

function piece(name: string, letter: string, fill: string, positions: readonly number[]): Piece<Field> {
  return { source: { name, letter, fill, bits: positions.length }, positions };
}

function slotPieces(pattern: BitPattern, slot: number): Piece<Field>[] {
  return [
    piece(`slot ${slot} opcode`, "o", FILLS.opcode[slot], fixedPositions(pattern)),
    piece(`slot ${slot} reg`, "r", FILLS.register[slot], pattern.register),
  ];
}

/** One row, unless a slot's fields move with its instruction: then a row for each layout of each slot. */
function packedRows(encoding: Encoding): Row[] {
  const layouts = [0, 1].flatMap((slot) =>
    [...groupBy(slotParts(encoding, slot), ({ pattern }) => layoutOf(pattern)).values()].map((parts) => {
      const names = parts.map(({ mnemonic }) => mnemonic);
      const shown = names.length > 4 ? `${names.slice(0, 3).join(" ")} (+${names.length - 3})` : names.join(" ");
      return { title: `slot ${slot}: ${shown}`, pieces: slotPieces(parts[0].pattern, slot) };
    }),
  );
  const rows = layouts.length > 2 ? layouts : [{ title: "packed", pieces: layouts.flatMap(({ pieces }) => pieces) }];
  const otherSlot = ({ width }: Run<Field>): Box => ({ width, fill: FILLS.other, labels: [] });
  return rows.map(({ title, pieces }) => ({ title, boxes: boxesOf(pieces, otherSlot) }));
}

function wideRows(encoding: Encoding): Row[] {
  const parts = wideParts(encoding).sort((a, b) => a.pattern.bits - b.pattern.bits);
  return parts.map(({ mnemonic, pattern }) => {
    const pieces = [
      piece("reg", "r", FILLS.register[0], pattern.register),
      piece("imm8", "i", FILLS.immediate, pattern.immediate),
    ];
    const digits = ({ low, width }: Run<Field>): Box => ({
      width,
      fill: FILLS.opcode[0],
      labels: [...binary(pattern.bits >> low).slice(-width)],
    });
    return { title: mnemonic, boxes: boxesOf(pieces, digits) };
  });
}

function boxesOf(pieces: readonly Piece<Field>[], remainder: (run: Run<Field>) => Box): Box[] {
  return runsOf(pieces).map((run) => {
    const { source, low, width } = run;
    if (!source) return remainder(run);
    const range = width === source.bits ? "" : width === 1 ? String(low) : `${low + width - 1}:${low}`;
    const full = range ? `${source.name}[${range}]` : source.name;
    return { width, fill: source.fill, labels: [full.length < width * TEXT_CELL ? full : source.letter + range] };
  });
}

function pictureText(title: string, rows: readonly Row[]): string {
  const centred = (label: string, width: number): string =>
    label.padStart((width + label.length + 1) >> 1).padEnd(width);
  const boxText = ({ width, labels }: Box): string =>
    centred(labels.join(" ".repeat(TEXT_CELL - 1)), width * TEXT_CELL - 1);
  const indent = Math.max(...rows.map((row) => row.title.length));
  const ruler = POSITIONS.map((position) => String(position).padStart(2).padEnd(TEXT_CELL)).join("");
  const lines = rows.map(({ title, boxes }) => `${title.padEnd(indent)} |${boxes.map(boxText).join("|")}|`);
  return [printable(title), `${" ".repeat(indent + 2)}${ruler.trimEnd()}`, ...lines].join("\n");
}

function pictureSvg(title: string, rows: readonly Row[]): string {
  const left = Math.ceil(2 * MARGIN + Math.max(...rows.map((row) => textWidth(row.title, FONT_SIZE))));
  const width = Math.max(left + WORD_BITS * CELL.width + MARGIN, Math.ceil(headingWidth(title)));
  const head = heading(title, [], width);
  const topOf = (index: number): number => head.bottom + CELL.height + index * (CELL.height + CELL.gap);
  const ruler = POSITIONS.map((bit, index) => text(left + (index + 0.5) * CELL.width, topOf(0) - 10, String(bit)));
  return picture(title, width, topOf(rows.length) - CELL.gap + MARGIN, [
    ...head.shapes,
    group({ ...CENTRED, fill: MUTED }, ruler),
    ...rows.map((row, index) => group(CENTRED, rowSvg(row, left, topOf(index)))),
  ]);
}

function rowSvg({ title, boxes }: Row, left: number, y: number): string[] {
  const middle = y + CELL.height / 2;
  const shapes = [text(left - MARGIN, middle, title, FLUSH_RIGHT)];
  let x = left;
  for (const { width: bits, fill, labels } of boxes) {
    const width = bits * CELL.width;
    shapes.push(element("rect", { x, y, width, height: CELL.height, fill, stroke: MUTED }));
    shapes.push(...labels.map((label, index) => text(x + ((index + 0.5) * width) / labels.length, middle, label)));
    x += width;
  }
  return shapes;
}
