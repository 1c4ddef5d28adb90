import type { Design } from "../../pipeline/design.js";
import { type Plan, planOf } from "../../pipeline/plan.js";
import type { Stage, StageName } from "../../pipeline/stages.js";
import type { Unit, UnitName } from "../../pipeline/units.js";
import { BIT, inputs, type Port } from "../builder/signals.js";
import { type Sources, sourcesWith } from "../builder/sources.js";
import { sectionsOf } from "../sections.js";

/** What the modules of one design are made from. */
export interface Blueprint {
  readonly design: Design;
  readonly plan: Plan;
  /** A module of verilog/, by name. */
  readonly source: Sources;
}

/** A signal's prefix names the stage that uses it. */
export const PREFIXES: Readonly<Record<StageName, string>> = {
  fetch: "if",
  read: "rd",
  execute: "ex",
  execute2: "ex2",
  execute3: "ex3",
  write: "wb",
};

export const SLOTS = [0, 1] as const;

export const CONTROL: readonly Port[] = inputs(BIT, "clk reset advance");

export function blueprintOf(design: Design): Blueprint {
  const plan = planOf(design);
  return { design, plan, source: sourcesWith(sectionsOf(plan)) };
}

/** From Execute to Write, so that a stage's position is its index. */
export function laneStages({ stages }: Plan): Stage[] {
  return stages.filter(({ position }) => position >= 0);
}

/** A signal's name in a stage. */
export function at(stage: Stage | StageName, signal: string): string {
  return `${PREFIXES[typeof stage === "string" ? stage : stage.name]}_${signal}`;
}

export function stageBefore({ stages }: Plan, stage: Stage): Stage {
  return stages[stages.indexOf(stage) - 1];
}

export function unitNamed({ units }: Plan, name: UnitName): Unit {
  return units.find((unit) => unit.name === name) as Unit;
}

/** `name0 name1`, for each of the names. */
export function inBothSlots(names: string): string {
  return names.replace(/\w+/g, "$&0 $&1");
}

export function bitOf(value: boolean): string {
  return value ? "1'b1" : "1'b0";
}
