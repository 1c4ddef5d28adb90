// A design worked out once, as plain data. The model, the sweep, the Verilog and the pictures all loop over it.
import type { Operand } from "../isa/instructions.js";
import type { StallCause } from "./causes.js";
import type { ParsedDesign } from "./design.js";
import { type MemoryPlan, memoryOf } from "./memory-plan.js";
import { type Stage, type StageName, stagesOf } from "./stages.js";
import { type Unit, unitsOf } from "./units.js";

export interface Plan {
  /** From Fetch to Write. */
  readonly stages: readonly Stage[];
  /** How many of them are Execute stages, which is also Write's position. */
  readonly executeStages: number;
  readonly units: readonly Unit[];
  /** The nearest latch first, as it has the newest value. */
  readonly paths: readonly Path[];
  /** In the order in which they are served when several fall in one cycle. */
  readonly freezes: readonly Freeze[];
  /** Read sees what Write writes in the same cycle. */
  readonly writeThrough: boolean;
  readonly interlocks: boolean;
  readonly jumps: JumpPlan;
  readonly memory: MemoryPlan;
}

/** Takes those results in a latch that exist by then to an operand of both slots. In Read, that is a jump's operand. */
export interface Path {
  readonly from: StageName;
  readonly to: "read" | "execute";
  readonly operand: Operand;
  /** Each slot gets only its own result. A wide instruction is in slot 0. */
  readonly ownSlotOnly: boolean;
}

/** The whole pipeline stands still for `cycles` each time, while the word that is to blame is in `stage`. */
export interface Freeze {
  readonly cause: StallCause;
  readonly stage: StageName;
  readonly cycles: number;
}

export interface JumpPlan {
  /** Of conditional jumps and `jr`. A direct jump is always resolved in Read. */
  readonly resolvedIn: "read" | "execute";
  readonly prediction: ParsedDesign["prediction"];
  /** Of the target buffer; 0 where there is none. */
  readonly entries: number;
}

export function planOf(design: ParsedDesign): Plan {
  const executeStages = design.stages - 3;
  const stages = stagesOf(executeStages);
  const memory = memoryOf(design);
  const units = unitsOf(design, executeStages, memory.stage);
  const { writeThrough, interlocks, branchStage, prediction, predictorEntries } = design;
  return {
    stages,
    executeStages,
    units,
    paths: design.forwarding ? stages.flatMap((stage) => pathsFrom(stage, design)) : [],
    freezes: freezesOf(units, memory),
    writeThrough,
    interlocks,
    jumps: { resolvedIn: branchStage, prediction, entries: prediction === "bimodal" ? predictorEntries : 0 },
    memory,
  };
}

export function stageNamed({ stages }: Plan, name: StageName): Stage {
  return stages.find((stage) => stage.name === name) as Stage;
}

function pathsFrom({ name: from, position }: Stage, { bypass, branchStage }: ParsedDesign): Path[] {
  if (position < 1) return [];
  if (bypass === "accumulator") return [{ from, to: "execute", operand: "acc", ownSlotOnly: true }];
  if (bypass === "write" && from !== "write") return [];
  const path = (to: Path["to"], operand: Operand): Path => ({ from, to, operand, ownSlotOnly: false });
  // Write reaches Read through the register file.
  const toJump = branchStage === "read" && from !== "write" ? [path("read", "reg")] : [];
  return [path("execute", "acc"), path("execute", "reg"), ...toJump];
}

function freezesOf(units: readonly Unit[], memory: MemoryPlan): Freeze[] {
  const { stage, ports, delay, dataCache, textCache } = memory;
  const freezes: Freeze[] = [
    { cause: "writeBack", stage, cycles: dataCache?.storePolicy === "back" ? delay : 0 },
    { cause: "dataMiss", stage, cycles: dataCache ? delay : 0 },
    { cause: "storeThrough", stage, cycles: dataCache?.storePolicy === "through" ? delay : 0 },
    { cause: "uncachedAccess", stage, cycles: dataCache ? 0 : delay },
    { cause: "memoryPort", stage, cycles: ports === 1 ? 1 : 0 },
    { cause: "textMiss", stage: "read", cycles: textCache ? delay : 0 },
    ...units.flatMap(({ freezeCause: cause, start, freeze }) => (cause ? { cause, stage: start, cycles: freeze } : [])),
  ];
  return freezes.filter(({ cycles }) => cycles > 0);
}
