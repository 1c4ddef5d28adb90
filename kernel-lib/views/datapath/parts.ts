// The pieces that a datapath is made of. Each knows when it is in use.
import type { NextPc } from "../../experiment/explanation/snapshot.js";
import type { StallCause } from "../../pipeline/causes.js";
import type { Stage, StageName } from "../../pipeline/stages.js";
import type { Box, Point } from "../drawing/svg.js";
import type { LaneName } from "./lanes.js";

export type Bypass = `${StageName}-${"read" | "execute"}`;

/** Something that a pipeline can be doing in a cycle. */
export type Activity =
  | "fetch"
  | `pc-${NextPc}`
  | "decode"
  | "operands"
  | "interlock"
  | "jumpInRead"
  | "jumpOperandInRead"
  | "execute"
  | "jumpInExecute"
  | Bypass
  | `${LaneName | "load" | "secondPort"}-${StageName}`
  | `transfer-${"data" | "text"}`
  | "writeBack";

export interface Unit {
  readonly stage: StageName;
  readonly shape: "box" | "alu" | "mux";
  readonly box: Box;
  readonly name: string;
  readonly details: readonly string[];
  readonly when: readonly Activity[];
  /** The stalls that it can cause. */
  readonly causes?: readonly StallCause[];
}

export interface Wire {
  readonly points: readonly Point[];
  readonly when: readonly Activity[];
  /** It starts on another wire. */
  readonly branches?: boolean;
  /** It ends where others branch off, and so has no head. */
  readonly forks?: boolean;
  readonly bypass?: Bypass;
  readonly label?: { readonly text: string; readonly at: Point };
}

export type Part = Unit | Wire;

/** The room of one stage. A latch stands between each two. */
export interface Bay extends Stage {
  readonly left: number;
  readonly right: number;
}

/** The heights that every datapath has, from the top. The lanes of its units follow below. */
export const Y = {
  redirectFromExecute: 16,
  redirectFromRead: 34,
  latchTop: 46,
  jump: 78,
  main: 146,
  second: 206,
  third: 258,
} as const;

export const LATCH_WIDTH = 10;

/** A box from x to x, around a height. */
export function around(left: number, right: number, y: number, height: number): Box {
  return { x: left, y: y - height / 2, width: right - left, height };
}

/** A wire from a point, through legs that are level and upright by turns. The first is level. */
export function across(when: Activity | readonly Activity[], x: number, y: number, ...legs: number[]): Wire {
  return { points: route([x, y], legs, 0), when: [when].flat() };
}

/** The same, with an upright first leg. */
export function upright(when: Activity | readonly Activity[], x: number, y: number, ...legs: number[]): Wire {
  return { points: route([x, y], legs, 1), when: [when].flat() };
}

export function branch(wire: Wire): Wire {
  return { ...wire, branches: true };
}

function route(start: Point, legs: readonly number[], firstAxis: number): Point[] {
  const points = [start];
  for (const [index, to] of legs.entries()) {
    const [x, y] = points[index];
    points.push((index + firstAxis) % 2 === 0 ? [to, y] : [x, to]);
  }
  return points;
}

export function unitIn(
  stage: StageName,
): (name: string, box: Box, when: readonly Activity[], details?: readonly string[]) => Unit {
  return (name, box, when, details = []) => ({ stage, shape: "box", name, box, when, details });
}
