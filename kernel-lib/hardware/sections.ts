import { wideParts } from "../encoding/forms.js";
import { INSTRUCTIONS } from "../isa/instructions.js";
import type { Design } from "../pipeline/design.js";
import { canStall, timingOf } from "../pipeline/timing.js";
import type { Sections } from "./template.js";

/** The names that the `ifdef sections of verilog/ test, and which of them a design has. */
export function sectionsOf(design: Design): Sections {
  const { forwarding, interlocks, prediction } = design;
  const timing = timingOf(design);
  const fiveStages = design.stages === 5;
  const jumpsInRead = design.branchStage === "read";
  const onePort = timing.twoAccessFreeze > 0;
  const dividerFreezes = timing.integerDivideFreeze > 0;
  const freezes = onePort || dividerFreezes;
  const stallsOnOperands = interlocks && Math.max(timing.loadDistance, timing.divideDistance) > 1;
  const immediates = wideParts(design.encoding).map(({ mnemonic }) => INSTRUCTIONS[mnemonic].immediate);
  const relativeJumps = immediates.includes("relative");
  const signedConstants = immediates.includes("signed");
  return {
    FIVE_STAGES: fiveStages,
    FOUR_STAGES: !fiveStages,

    FORWARDING: forwarding,
    WRITE_THROUGH: design.writeThrough,
    EXECUTE2_FORWARDS: forwarding && fiveStages,
    FORWARDS_TO_READ: forwarding && fiveStages && jumpsInRead,
    INTERLOCKS: interlocks,
    STALLS_ON_OPERANDS: stallsOnOperands,
    STALLS: canStall(design),

    LATE_MEMORY: timing.lateMemory,
    LOADS_ARRIVE_IN_WRITE: timing.lateMemory || !fiveStages,
    ONE_PORT: onePort,

    ITERATIVE_DIVIDER: design.divider === "iterative",
    DIVIDER_FREEZES: dividerFreezes,
    FREEZES: freezes,
    // Only then are the two freezes for different words, and can fall due together.
    MEMORY_BEFORE_DIVIDER: onePort && dividerFreezes && timing.lateMemory,
    // A division's registers are then part of Execute 2's latch, and stand still with it.
    DIVISION_IS_HELD: fiveStages && freezes,
    SIGNED_DIVIDE: design.intDivide === "signed",
    ARITHMETIC_SHIFT: design.rightShift === "arithmetic",

    JUMPS_IN_READ: jumpsInRead,
    NOT_TAKEN: prediction === "not-taken",
    BACKWARD_TAKEN: prediction === "backward-taken",
    BIMODAL: prediction === "bimodal",
    GUESSES: prediction === "backward-taken" || prediction === "bimodal",
    JUMPS_KEEP_STATE: prediction === "bimodal" || (!jumpsInRead && prediction !== "not-taken"),
    READ_KNOWS_ADDRESS: prediction !== "not-taken" || relativeJumps,

    RELATIVE_JUMPS: relativeJumps,
    SIGNED_CONSTANTS: signedConstants,
    SHORT_FORMS: relativeJumps || signedConstants,
  };
}
