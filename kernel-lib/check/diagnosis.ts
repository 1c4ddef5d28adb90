import { hex } from "../common/format.js";
import { formatWord } from "../encoding/disassemble.js";
import { typeOf } from "../isa/value.js";
import type { PlacedWord } from "./programs/layout.js";
import type { TestCase } from "./programs/test-case.js";
import type { Operation, Step } from "./programs/trace.js";

export type CauseKind =
  | "signed-division"
  | "arithmetic-shift"
  | "slots-in-order"
  | "no-op-writes"
  | "squashed-word"
  | "early-halt"
  | "hazard"
  | "instruction";

/** What an experiment points to. */
export interface Cause {
  readonly kind: CauseKind;
  readonly message: string;
}

export interface Diagnosis {
  readonly cause: Cause | null;
  /** Whether another program could fail for the same reason, and so would tell nothing new. */
  covers(test: TestCase): boolean;
}

const SET_UP = ["pre", "ci8", "sys"];
const DEPENDS_ON_TYPE = ["add", "sub", "mul", "div", "sh", "slt"];

/** A word and its address, for a sentence. */
export function quoted({ word, address }: PlacedWord): string {
  return `"${formatWord(word)}" at 0x${hex(address)}`;
}

export function operationsIn(steps: readonly Step[]): Operation[] {
  return steps.flatMap(({ operations }) => operations);
}

/** The instructions of a shrunk program that are not merely there to set it up. */
export function suspectsIn({ steps }: TestCase): Operation[] {
  const all = operationsIn(steps);
  const chosen = [SET_UP.concat("cf8"), SET_UP, ["sys"]].map((idle) =>
    all.filter(({ mnemonic }) => !idle.includes(mnemonic)),
  );
  return chosen.find(({ length }) => length > 0) ?? all;
}

/** Covers the programs that use all the units that this one does. */
export function byInstructions(test: TestCase): Diagnosis["covers"] {
  const units = suspectsIn(test).map(unitOf);
  const paired = ({ steps }: TestCase): boolean => steps.some(({ operations }) => operations.length > 1);
  return (other) => {
    const used = new Set(operationsIn(other.steps).map(unitOf));
    return units.every((unit) => used.has(unit)) && (!paired(test) || paired(other));
  };
}

/** Int and float arithmetic are different hardware, and so are the two conversions. */
function unitOf({ mnemonic, acc, operand }: Operation): string {
  if (mnemonic === "cvt") return `cvt ${typeOf(operand)}`;
  return DEPENDS_ON_TYPE.includes(mnemonic) ? `${mnemonic} ${typeOf(acc)}` : mnemonic;
}
