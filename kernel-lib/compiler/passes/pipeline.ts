// The row of passes, and the level from which each runs.
import type { IntegerOptions } from "../../isa/integer.js";
import type { Procedure, Unit } from "../ir/ir.js";
import { borrowGlobals } from "./borrow-globals.js";
import type { Budget } from "./budget.js";
import { holdConstants } from "./constants.js";
import { dropUnusedFunctions } from "./dead-code.js";
import { hoistInvariants } from "./hoist.js";
import { inline } from "./inline.js";
import { legalise } from "./legalise.js";
import { promote } from "./promote.js";
import { rotateLoops } from "./rotate.js";
import { straighten } from "./straighten.js";
import { tidy } from "./tidy.js";
import { flattenLoops, unrollLoops } from "./unroll.js";

export const LEVELS = [0, 1, 2] as const;
export type Level = (typeof LEVELS)[number];

export interface Target {
  readonly machine: IntegerOptions;
  readonly budget: Budget;
}

export interface Pass {
  readonly name: string;
  readonly level: Level;
  run(unit: Unit, target: Target): void;
}

function inEach(...steps: readonly ((procedure: Procedure, target: Target) => void)[]): Pass["run"] {
  return (unit, target) => {
    for (const procedure of unit.procedures) for (const step of steps) step(procedure, target);
  };
}

export const PASSES: readonly Pass[] = [
  { name: "rotate loops", level: 2, run: inEach(rotateLoops) },
  { name: "straighten", level: 0, run: inEach(straighten) },
  { name: "promote variables", level: 1, run: inEach(promote, tidy) },
  { name: "drop unused functions", level: 1, run: dropUnusedFunctions },
  { name: "inline", level: 2, run: (unit, { budget }) => inline(unit, budget) },
  { name: "drop inlined functions", level: 2, run: dropUnusedFunctions },
  { name: "flatten short loops", level: 2, run: inEach(flatten) },
  { name: "borrow globals", level: 2, run: borrowGlobals },
  { name: "hoist invariants", level: 2, run: inEach(hoistInvariants) },
  { name: "unroll loops", level: 2, run: inEach(unroll) },
  { name: "legalise", level: 0, run: inEach((procedure, { machine }) => legalise(procedure, machine)) },
  { name: "tidy", level: 1, run: inEach(tidy) },
  { name: "hold constants", level: 2, run: inEach(hoistInvariants, holdConstants) },
];

function unroll(procedure: Procedure, { budget }: Target): void {
  if (unrollLoops(procedure, budget)) tidy(procedure);
}

/** Once an inner loop is flat, the loop round it may follow, and a local array may become temps. */
function flatten(procedure: Procedure, { budget }: Target): void {
  for (let round = 0; round < 3 && flattenLoops(procedure, budget); round++)
    for (const pass of [tidy, promote, tidy]) pass(procedure);
}
