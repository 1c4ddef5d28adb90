// The units in whose terms a critical path is told, and the stages in which they work.
import type { Design } from "../../pipeline/design.js";
import { planOf, stageNamed } from "../../pipeline/plan.js";
import type { UnitName } from "../../pipeline/units.js";
import { laneStages, unitNamed } from "../generate/blueprint.js";

export const STAGES = ["Fetch", "Read", "Execute", "Execute 2", "Execute 3", "Write"] as const;

export type Stage = (typeof STAGES)[number];

export interface Unit {
  readonly name: string;
  readonly stage: Stage;
  /** The stage of a path that starts at one of the unit's registers, where that is another. */
  readonly startsIn?: Stage;
  /** Likewise, of a path that ends at one. */
  readonly endsIn?: Stage;
  /** Of a unit that is cut into cycles, the stage of each. */
  readonly cycles?: readonly Stage[];
}

/** By Verilog module. A design need not have them all. */
export function unitsOf(design: Design): Readonly<Record<string, Unit>> {
  const plan = planOf(design);
  const titles = laneStages(plan).map(({ title }) => title as Stage);
  const { position } = stageNamed(plan, plan.memory.stage);
  const [memory, afterMemory] = titles.slice(position);
  const restOfDivision = titles[Math.min(1, plan.executeStages - 1)];
  const cyclesOf = (name: UnitName): Stage[] => {
    const { latency, freeze } = unitNamed(plan, name);
    return Array.from({ length: latency }, (_, cycle) => titles[Math.max(cycle - freeze, 0)]);
  };
  return {
    fetch_unit: { name: "fetch unit", stage: "Fetch" },
    target_buffer: { name: "target buffer", stage: "Fetch" },
    text_memory: { name: "text memory", stage: "Fetch", startsIn: "Read" },
    decode_unit: { name: "decoder", stage: "Read" },
    register_file: { name: "register file", stage: "Read", endsIn: "Write" },
    hazard_unit: { name: "hazard unit", stage: "Read" },
    jump_forwarding: { name: "forwarding", stage: "Read" },
    jump_unit: { name: "jump unit", stage: stageNamed(plan, plan.jumps.resolvedIn).title as Stage },
    forwarding_unit: { name: "forwarding", stage: "Execute" },
    alu: { name: "ALU", stage: "Execute" },
    float_add: { name: "float adder", stage: "Execute", cycles: cyclesOf("floatAdder") },
    converter: { name: "converter", stage: "Execute", cycles: cyclesOf("floatAdder") },
    multiplier: { name: "multiplier", stage: "Execute", cycles: cyclesOf("multiplier") },
    float_reciprocal: { name: "reciprocal table", stage: "Execute", startsIn: restOfDivision },
    float_divide: { name: "float divider", stage: "Execute 2", cycles: cyclesOf("floatDivider").slice(1) },
    integer_divider: {
      name: "integer divider",
      stage: "Execute",
      startsIn: design.divider === "iterative" ? "Execute" : restOfDivision,
    },
    divide_timer: { name: "divide timer", stage: "Execute" },
    arithmetic_timer: { name: "arithmetic timer", stage: "Execute" },
    port_arbiter: { name: "port arbiter", stage: memory, startsIn: afterMemory },
    text_cache: { name: "text cache", stage: "Read" },
    data_cache: { name: "data cache", stage: memory, startsIn: afterMemory },
    data_bank: { name: "data memory", stage: memory, startsIn: afterMemory },
  };
}
