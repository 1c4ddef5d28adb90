import type { Mnemonic } from "../isa/instructions.js";
import type { ValueType } from "../isa/value.js";
import type { StallCause } from "./causes.js";
import type { ParsedDesign } from "./design.js";
import type { StageName } from "./stages.js";

/** The iterative divider finds one bit of the quotient in each cycle. */
export const ITERATIVE_DIVIDE_CYCLES = 16;

export type UnitName = "alu" | "floatAdder" | "multiplier" | "floatDivider" | "integerDivider" | "memory";

/** What computes a result. */
export interface Unit {
  readonly name: UnitName;
  /** With a `type`, only when the accumulator has that tag. The ALU lists nothing, and serves all the rest. */
  readonly serves: readonly { readonly mnemonic: Mnemonic; readonly type?: ValueType }[];
  readonly start: StageName;
  /** The result exists after this many cycles of Execute. */
  readonly latency: number;
  /** The position of the first latch that holds the result: the latency, or Write's if that is less. */
  readonly readyAt: number;
  /** For how many cycles the pipeline freezes, with the word in Execute, to make that so. */
  readonly freeze: number;
  /** What a wait for the result, and the freeze, are counted as. */
  readonly waitCause: StallCause;
  readonly freezeCause: StallCause | null;
}

export function unitsOf(design: ParsedDesign, executeStages: number, memoryStage: StageName): Unit[] {
  const { floatAddCycles, multiplyCycles, divider } = design;
  const taking = (latency: number): Pick<Unit, "start" | "latency" | "readyAt" | "freeze"> => ({
    start: "execute",
    latency,
    readyAt: Math.min(latency, executeStages),
    freeze: Math.max(latency - executeStages, 0),
  });
  return [
    { name: "alu", serves: [], ...taking(1), waitCause: "readAfterWrite", freezeCause: null },
    {
      name: "floatAdder",
      serves: [{ mnemonic: "add", type: "float" }, { mnemonic: "sub", type: "float" }, { mnemonic: "cvt" }],
      ...taking(floatAddCycles),
      waitCause: "floatAddUse",
      freezeCause: "floatAdder",
    },
    {
      name: "multiplier",
      serves: [{ mnemonic: "mul" }],
      ...taking(multiplyCycles),
      waitCause: "multiplyUse",
      freezeCause: "multiplier",
    },
    {
      name: "floatDivider",
      serves: [{ mnemonic: "div", type: "float" }],
      // A cycle in the table of reciprocals, and then a multiplication.
      ...taking(1 + multiplyCycles),
      waitCause: "divideUse",
      freezeCause: "divider",
    },
    {
      name: "integerDivider",
      serves: [{ mnemonic: "div", type: "int" }],
      ...taking(2),
      ...(divider === "iterative" && { freeze: ITERATIVE_DIVIDE_CYCLES }),
      waitCause: "divideUse",
      freezeCause: "divider",
    },
    {
      name: "memory",
      serves: [{ mnemonic: "li" }, { mnemonic: "lf" }, { mnemonic: "st" }],
      ...taking(memoryStage === "execute" ? 1 : 2),
      start: memoryStage,
      waitCause: "loadUse",
      freezeCause: null,
    },
  ];
}
