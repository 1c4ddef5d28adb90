// Which results are not in the next latch yet. They cannot be forwarded from there, and the hazard unit must know.
import type { Plan } from "../../pipeline/plan.js";
import type { Stage } from "../../pipeline/stages.js";
import type { Unit } from "../../pipeline/units.js";
import { explained, verbatim, wire, wires } from "../builder/blocks.js";
import type { Block } from "../builder/module.js";
import { anyOf, BIT, REGISTER_SET } from "../builder/signals.js";
import { at, unitNamed } from "./blueprint.js";
import type { LaneUnit } from "./lane-units.js";
import { operationOf } from "./operations.js";

export function lateUnits({ units }: Plan, { position }: Stage): Unit[] {
  return units.filter(({ readyAt }) => readyAt > position + 1);
}

/** Drives the stage's `unfinished` and `late`. Execute goes by the operation, and later stages by the units' flags. */
export function lateness(plan: Plan, stage: Stage, units: readonly LaneUnit[]): Block[] {
  const late = lateUnits(plan, stage);
  const flags = [{ unit: unitNamed(plan, "memory"), flag: "loads" }, ...units].filter(({ unit }) =>
    late.includes(unit),
  );
  const { definition, call } = isLate(late);
  const [unfinished, writes, target] = ["unfinished", "writes", "target"].map((name) => at(stage, name));
  const signals = wires(
    wire(BIT, unfinished, stage.position === 0 ? call : anyOf(flags.map(({ flag }) => at(stage, flag)))),
    wire(REGISTER_SET, at(stage, "late"), `${writes} && ${unfinished} ? 8'd1 << ${target} : 8'd0`),
  );
  const why = "A late result is not in the next latch yet, and so cannot be forwarded from there.";
  return stage.position === 0 ? [explained(why, definition), signals] : [explained(why, signals)];
}

function isLate(units: readonly Unit[]): { definition: Block; call: string } {
  const served = units.flatMap(({ serves }) => serves).filter(({ mnemonic }) => mnemonic !== "st");
  const lateFor = (type: string): string[] =>
    served.filter((each) => (each.type ?? type) === type).map(({ mnemonic }) => `op == ${operationOf(mnemonic)}`);
  // Loads are named first, as the classic case. No int is late where a float is not.
  const isLoad = (term: string): number => Number(/_L[IF]$/.test(term));
  const always = lateFor("int").toSorted((a, b) => isLoad(b) - isLoad(a));
  const ofFloats = lateFor("float").filter((term) => !always.includes(term));
  const isTyped = ofFloats.length > 0;
  const lines = [
    `is_late = ${always.join(" || ")}`,
    ...(isTyped ? [`       || (is_float && (${anyOf(ofFloats)}))`] : []),
  ];
  return {
    definition: verbatim("is_late", [
      `function is_late(input [\`OP] op${isTyped ? ", input is_float" : ""});`,
      ...`${lines.join("\n")};`.split("\n").map((line) => `    ${line}`),
      "endfunction",
    ]),
    call: `is_late(ex_op${isTyped ? ", ex_acc[`IS_FLOAT]" : ""})`,
  };
}
