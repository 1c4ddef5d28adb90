// From Execute to Write, each kind of result has a lane of its own across the picture.
import { groupBy } from "../../common/group-by.js";
import type { Plan } from "../../pipeline/plan.js";
import type { Unit } from "../../pipeline/units.js";
import { Y } from "./parts.js";

export type LaneName = "alu" | "floatAdder" | "multiplier" | "divider" | "memory";

export interface Lane {
  readonly name: LaneName;
  readonly title: string;
  readonly y: number;
  readonly units: readonly Unit[];
}

export const LANE_STEP = Y.third - Y.second;

const TITLES: Readonly<Record<LaneName, string>> = {
  alu: "ALU",
  floatAdder: "Float adder",
  multiplier: "Multiplier",
  divider: "Divider",
  memory: "Data memory",
};

/** A unit that is as quick as the ALU is drawn as a part of it. */
export function laneOf({ name, latency }: Unit): LaneName {
  if (name === "floatDivider" || name === "integerDivider") return "divider";
  return name === "memory" || latency > 1 ? name : "alu";
}

/** From the top: the ALU first, and memory last. */
export function lanesOf({ units }: Plan): Lane[] {
  return [...groupBy(units, laneOf)].map(([name, own], index) => ({
    name,
    title: TITLES[name],
    y: index === 0 ? Y.main : Y.second + (index - 1) * LANE_STEP,
    units: own,
  }));
}
