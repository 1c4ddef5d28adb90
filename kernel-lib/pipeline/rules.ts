// What a plan comes to in cycles.
import type { Mnemonic, Operand } from "../isa/instructions.js";
import type { ValueType } from "../isa/value.js";
import { CAUSE_NAMES, type StallCause } from "./causes.js";
import { type Plan, stageNamed } from "./plan.js";
import { isPredictor } from "./predictor.js";
import type { Unit } from "./units.js";

/** `type` is the tag of the slot's accumulator. */
export function unitFor({ units }: Plan, mnemonic: Mnemonic, type: ValueType): Unit {
  const serving = ({ serves }: Unit): boolean =>
    serves.some((served) => served.mnemonic === mnemonic && (served.type ?? type) === type);
  return units.find(serving) ?? units[0];
}

/** How a word reads a register. */
export interface Use {
  /** `jump` is the register that a jump names. */
  readonly operand: Operand | "jump";
  /** The register's latest writer was in the reader's slot. A wide instruction is in slot 0. */
  readonly sameSlot: boolean;
}

/** The least number of cycles from a writer's entry into Execute to a reader's. Frozen cycles do not count. */
export function distance(plan: Plan, writer: Unit, { operand, sameSlot }: Use): number {
  const to = operand === "jump" ? plan.jumps.resolvedIn : "execute";
  const early = -stageNamed(plan, to).position;
  const byPath = plan.paths
    .filter((path) => path.to === to && path.operand === (operand === "acc" ? "acc" : "reg"))
    .filter((path) => sameSlot || !path.ownSlotOnly)
    .map((path) => stageNamed(plan, path.from).position)
    .filter((position) => position >= writer.readyAt)
    .map((position) => position + early);
  return Math.min(plan.executeStages + (plan.writeThrough ? 1 : 2), ...byPath);
}

/** One execution of a jump. */
export interface Trip {
  /** `direct` is `jp8` or `jps`, and `indirect` is `jr`. */
  readonly kind: "direct" | "indirect" | "conditional";
  readonly taken: boolean;
  /** Its target is not above its own address. */
  readonly backward: boolean;
  /** Whether a predictor in Fetch had both direction and target right. Without one, this is not looked at. */
  readonly foreseen: boolean;
}

/** The bubbles behind a jump. They shorten a wait for an operand. */
export function controlBubbles({ jumps }: Plan, trip: Trip): { cycles: number; cause: StallCause } {
  const { prediction, resolvedIn } = jumps;
  const conditional = trip.kind === "conditional";
  const penalty = trip.kind === "direct" || resolvedIn === "read" ? 1 : 2;
  if (conditional && prediction === "none") return { cycles: penalty, cause: "waitingForJump" };
  if (conditional && prediction === "backward-taken" && trip.backward)
    return trip.taken ? { cycles: 1, cause: "takenJump" } : { cycles: penalty, cause: "wrongGuess" };
  const right = guessesInFetch(jumps) ? trip.foreseen : !trip.taken;
  if (right) return { cycles: 0, cause: "takenJump" };
  return { cycles: penalty, cause: conditional ? "wrongGuess" : "takenJump" };
}

export function guessesInFetch({ prediction }: Plan["jumps"]): boolean {
  return prediction === "bimodal" || isPredictor(prediction);
}

/** The causes for which a word can wait in Read. With none, the pipeline needs no interlock. */
export function waitCausesOf(plan: Plan): StallCause[] {
  if (!plan.interlocks) return [];
  const [alu] = plan.units;
  const ownAccumulator: Use = { operand: "acc", sameSlot: true };
  const named = distance(plan, alu, { operand: "reg", sameSlot: false });
  const slow = plan.units.filter((unit) => distance(plan, unit, ownAccumulator) > distance(plan, alu, ownAccumulator));
  const causes = new Set(slow.map(({ waitCause }) => waitCause));
  if (named > 1) causes.add("readAfterWrite");
  if (distance(plan, alu, { operand: "jump", sameSlot: false }) > named) causes.add("jumpOperand");
  return CAUSE_NAMES.filter((cause) => causes.has(cause));
}

/** Every cause for which some program loses a cycle on this pipeline. */
export function causesOf(plan: Plan): StallCause[] {
  const causes = new Set<StallCause>([
    ...waitCausesOf(plan),
    "takenJump",
    plan.jumps.prediction === "none" ? "waitingForJump" : "wrongGuess",
    ...plan.freezes.map(({ cause }) => cause),
  ]);
  return CAUSE_NAMES.filter((cause) => causes.has(cause));
}
