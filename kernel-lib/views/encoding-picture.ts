// The bit fields of an encoding, drawn as in an instruction set manual.
import { escapeMarkup, printable } from "../common/format.js";
import { groupBy } from "../common/group-by.js";
import type { BitPattern, Encoding } from "../encoding/encoding.js";
import { slotParts, wideParts } from "../encoding/forms.js";
import { binary, POSITIONS, WORD_BITS } from "../encoding/pattern.js";
import { fixedPositions, layoutOf, type Piece, type Run, runsOf } from "../encoding/runs.js";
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
  other: "#ffffff",
};
const CELL = { width: 32, height: 26, gap: 6 };
const MARGIN = 14;
const HEADER = 58;
const CHARACTER_WIDTH = 7.3;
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
    piece(`opcode ${slot}`, "o", FILLS.opcode[slot], fixedPositions(pattern)),
    piece(`reg ${slot}`, "r", FILLS.register[slot], pattern.register),
  ];
}

/** One row, unless a slot's fields move with its instruction: then a row for each layout of each slot. */
function packedRows(encoding: Encoding): Row[] {
  const layouts = [0, 1].flatMap((slot) =>
    [...groupBy(slotParts(encoding, slot), ({ pattern }) => layoutOf(pattern)).values()].map((parts) => {
      const names = parts.map(({ mnemonic }) => mnemonic);
      const shown = names.length > 4 ? `${names.slice(0, 3).join(" ")} and ${names.length - 3} more` : names.join(" ");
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

function titleLength(rows: readonly Row[]): number {
  return Math.max(...rows.map(({ title }) => title.length));
}

function pictureText(title: string, rows: readonly Row[]): string {
  const centred = (text: string, width: number): string => text.padStart((width + text.length + 1) >> 1).padEnd(width);
  const boxText = ({ width, labels }: Box): string =>
    centred(labels.join(" ".repeat(TEXT_CELL - 1)), width * TEXT_CELL - 1);
  const indent = titleLength(rows);
  const ruler = POSITIONS.map((position) => String(position).padStart(2).padEnd(TEXT_CELL)).join("");
  const lines = rows.map(({ title, boxes }) => `${title.padEnd(indent)} |${boxes.map(boxText).join("|")}|`);
  return [printable(title), `${" ".repeat(indent + 2)}${ruler.trimEnd()}`, ...lines].join("\n");
}

function pictureSvg(title: string, rows: readonly Row[]): string {
  const left = Math.ceil(2 * MARGIN + titleLength(rows) * CHARACTER_WIDTH);
  const width = left + WORD_BITS * CELL.width + MARGIN;
  const height = HEADER + rows.length * (CELL.height + CELL.gap) + MARGIN - CELL.gap;
  const ruler = POSITIONS.map((position, index) =>
    text(left + (index + 0.5) * CELL.width, HEADER - 7, String(position), 'fill="#555" font-size="11"'),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" ` +
      `aria-label="${escapeMarkup(title)}" font-family="sans-serif" font-size="12" fill="#1a1a1a" text-anchor="middle">`,
    `<rect width="${width}" height="${height}" fill="#ffffff"/>`,
    text(MARGIN, 26, title, 'text-anchor="start" font-size="14" font-weight="bold"'),
    ...ruler,
    ...rows.flatMap((row, index) => rowSvg(row, left, HEADER + index * (CELL.height + CELL.gap))),
    "</svg>",
  ].join("\n");
}

function rowSvg({ title, boxes }: Row, left: number, top: number): string[] {
  const baseline = top + CELL.height / 2 + 4;
  const shapes = [text(left - MARGIN, baseline, title, 'text-anchor="end" font-family="monospace"')];
  let x = left;
  for (const { width: bits, fill, labels } of boxes) {
    const width = bits * CELL.width;
    shapes.push(`<rect x="${x}" y="${top}" width="${width}" height="${CELL.height}" fill="${fill}" stroke="#555"/>`);
    shapes.push(...labels.map((label, index) => text(x + ((index + 0.5) * width) / labels.length, baseline, label)));
    x += width;
  }
  return shapes;
}

function text(x: number, y: number, content: string, attributes: string = ""): string {
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${escapeMarkup(content)}</text>`;
}
