import type { ParsedDesign } from "./design.js";
import { planOf } from "./plan.js";
import { distance, unitFor, waitCausesOf } from "./rules.js";

export { ITERATIVE_DIVIDE_CYCLES } from "./units.js";

/** A few figures of a plan with one-cycle arithmetic and every forwarding path or none. */
export interface Timing {
  /** Cycles from a writer's entry into Execute to the earliest entry of a word that reads its result. */
  readonly distance: number;
  readonly loadDistance: number;
  readonly divideDistance: number;
  /** Added to those for the operand of a jump. */
  readonly jumpExtra: number;
  /** Cycles for which a word freezes the pipeline. */
  readonly floatDivideFreeze: number;
  readonly integerDivideFreeze: number;
  readonly twoAccessFreeze: number;
  /** Data memory is in Execute 2. */
  readonly lateMemory: boolean;
}

export function timingOf(design: ParsedDesign): Timing {
  const plan = planOf(design);
  const after = (mnemonic: "add" | "li" | "div", operand: "reg" | "jump" = "reg"): number =>
    distance(plan, unitFor(plan, mnemonic, "int"), { operand, sameSlot: false });
  return {
    distance: after("add"),
    loadDistance: after("li"),
    divideDistance: after("div"),
    jumpExtra: after("add", "jump") - after("add"),
    floatDivideFreeze: unitFor(plan, "div", "float").freeze,
    integerDivideFreeze: unitFor(plan, "div", "int").freeze,
    twoAccessFreeze: plan.memory.ports === 1 ? 1 : 0,
    lateMemory: plan.memory.stage !== "execute",
  };
}

export function canStall(design: ParsedDesign): boolean {
  return waitCausesOf(planOf(design)).length > 0;
}
