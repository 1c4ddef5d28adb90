// The grid of a pipeline diagram: a box for each word in each cycle, and the arrows between them.
import type { MarkedStall, Step } from "../../experiment/explanation/passage.js";
import type { SourceMap } from "../../experiment/explanation/source-map.js";
import { CAUSES, type StallCause } from "../../pipeline/causes.js";
import {
  arrow,
  BOLD,
  type Box,
  boxes,
  CENTRED,
  dot,
  group,
  ofStall,
  type Point,
  text,
  withTooltip,
} from "../drawing/svg.js";
import { ACCENT, CAUSE_CODES, CAUSE_COLOURS, INK, inkOn, MUTED, PALE, PAPER, SOFT } from "../palette.js";
import { isFreeze, type Sheet, stageCode } from "./sheet.js";

/** Where things are. The gap between two columns is where arrows run. */
export interface Grid {
  box(row: number, column: number): Box;
}

export const GAP = 8;

export interface Lettered {
  readonly box: Box;
  readonly code: string;
}

const LOOKS = {
  moving: { ink: INK, fill: PALE },
  held: { ink: MUTED, fill: PAPER, stroke: PALE },
  squashed: { ink: MUTED, fill: PAPER, stroke: SOFT, "stroke-dasharray": "3 2" },
} as const;

type Look = keyof typeof LOOKS;

export function plainCells(look: Look, cells: readonly Lettered[]): string {
  const { ink, ...paint } = LOOKS[look];
  const letters = cells.map(({ box, code }) => text(...middleOf(box), code));
  const outlines = cells.map(({ box }) => box);
  return boxes(outlines, paint) + group({ ...CENTRED, fill: ink }, letters);
}

export function stallCell(cause: StallCause, box: Box, cycles: number = 1): string {
  const fill = CAUSE_COLOURS[cause];
  const code = CAUSE_CODES[cause] + (cycles > 1 ? ` ×${cycles}` : "");
  const lettering = { ...CENTRED, ...BOLD, "font-size": 10, fill: inkOn(fill) };
  return ofStall(cause, [boxes([box], { fill }), text(...middleOf(box), code, lettering)]);
}

export function gridShapes(sheet: Sheet, grid: Grid, source: SourceMap): string[] {
  const plain: Record<Look, Lettered[]> = { moving: [], held: [], squashed: [] };
  const stalls: string[] = [];
  sheet.rows.forEach(({ word, steps }, row) => {
    for (const [column, step] of steps) {
      const box = grid.box(row, column);
      const { first, last } = sheet.columns[column];
      const look = word.fate === "squashed" ? "squashed" : step.held ? "held" : "moving";
      const { stall } = step;
      const cycles = stall && isFreeze(stall.cause) ? last - first + 1 : 1;
      if (stall) stalls.push(withTooltip(explained(stall, source), [stallCell(stall.cause, box, cycles)]));
      else plain[look].push({ box, code: codeOf(step) });
    }
  });
  const looks = Object.keys(plain) as Look[];
  return [...looks.map((look) => plainCells(look, plain[look])), ...stalls, ...arrows(sheet, grid)];
}

export function codeOf({ stage, stall }: Step): string {
  if (stall) return CAUSE_CODES[stall.cause];
  return stage === "bubble" ? "" : stageCode(stage);
}

function explained({ cause, address, register, writer }: MarkedStall, source: SourceMap): string {
  const { kind, label } = CAUSES[cause];
  if (writer !== null) return `${label}: waits for $${register} from ${source.placeOf(writer)}`;
  return `${label}: ${kind === "control" ? "squashed" : "frozen"} by ${source.placeOf(address)}`;
}

/** A value leaves its writer's latch at the start of the cycle in which it is used. */
function arrows({ rows, columns }: Sheet, grid: Grid): string[] {
  const rowOf = new Map(rows.map(({ word }, row) => [word.id, row]));
  const drawn = rows.flatMap(({ word }, row) =>
    word.forwards.map(({ cycle, writer }) => {
      const column = columns.findIndex(({ first }) => first === cycle);
      const target = grid.box(row, column);
      const x = target.x - GAP / 2 - 1;
      const start: Point = [x, middleOf(grid.box(rowOf.get(writer) ?? 0, column))[1]];
      const [, y] = middleOf(target);
      return dot(start, ACCENT) + arrow([start, [x, y], [target.x + 4, y]], ACCENT, 1.5);
    }),
  );
  return [...new Set(drawn)];
}

function middleOf({ x, y, width, height }: Box): Point {
  return [x + width / 2, y + height / 2];
}
