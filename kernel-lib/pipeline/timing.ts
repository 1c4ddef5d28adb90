import type { ParsedDesign } from "./design.js";

/** The iterative divider finds one bit of the quotient in each cycle. */
export const ITERATIVE_DIVIDE_CYCLES = 16;

/** What the knobs come to in cycles. The model, the sweep and the Verilog all take their numbers from here. */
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

export function timingOf({
  stages,
  forwarding,
  writeThrough,
  memoryStage,
  memoryPorts,
  branchStage,
  divider,
}: ParsedDesign): Timing {
  const lateMemory = stages === 5 && memoryStage === "late";
  const distance = forwarding ? 1 : stages - (writeThrough ? 2 : 1);
  // With 4 stages, the reciprocal table and the multiplier cannot share Execute's one cycle.
  const floatDivideFreeze = stages === 4 ? 1 : 0;
  return {
    distance,
    loadDistance: forwarding && lateMemory ? 2 : distance,
    divideDistance: forwarding && stages === 5 ? 2 : distance,
    jumpExtra: forwarding && branchStage === "read" ? 1 : 0,
    floatDivideFreeze,
    integerDivideFreeze: divider === "iterative" ? ITERATIVE_DIVIDE_CYCLES : floatDivideFreeze,
    twoAccessFreeze: memoryPorts === 1 ? 1 : 0,
    lateMemory,
  };
}

/** With 4 stages, forwarding and jumps in Execute, every operand is in time, and no interlock is needed. */
export function canStall(design: ParsedDesign): boolean {
  const { loadDistance, divideDistance, jumpExtra } = timingOf(design);
  return design.interlocks && Math.max(loadDistance, divideDistance) + jumpExtra > 1;
}
