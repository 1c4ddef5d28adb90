import { hex } from "../../common/format.js";
import { spellWord } from "../../encoding/disassemble.js";
import { typeOf } from "../../isa/value.js";
import type { PlacedWord } from "../programs/layout.js";
import { isIdleSlot, type Listing } from "../programs/listing.js";
import type { TestCase } from "../programs/test-case.js";
import type { Operation, Step } from "../programs/trace.js";
import type { Subject } from "../subject.js";

export type CauseKind =
  | "signed-division"
  | "arithmetic-shift"
  | "slots-in-order"
  | "no-op-writes"
  | "squashed-word"
  | "early-halt"
  | "first-word"
  | "prefix-at-reset"
  | "neighbours"
  | "hazard"
  | "instruction";

/** What an experiment has isolated. */
export interface Cause {
  readonly kind: CauseKind;
  readonly message: string;
}

export interface Diagnosis {
  readonly cause: Cause | null;
  /** What the experiments showed, where they isolated no cause. */
  readonly clue?: string;
  /** Whether another program could fail for the same reason, and so would tell nothing new. */
  covers(test: TestCase): boolean;
  /** Changes such a program so that it may steer clear of this fault, and can still find others. */
  readonly detour?: (listing: Listing) => Listing;
}

const SET_UP = ["pre", "ci8", "sys"];
const DEPENDS_ON_TYPE = ["add", "sub", "mul", "div", "sh", "slt"];

/** For each listing, whether it is a fair test that the core passes. */
export async function passing(subject: Subject, listings: readonly Listing[]): Promise<boolean[]> {
  return (await subject.try(listings)).map((verdict) => verdict !== undefined && !verdict.failure);
}

/** So many words of what this core's programs are padded with, for a sentence. */
export function padding({ setup }: Subject, count?: number, more: boolean = false): string {
  const [one, many] = setup.rules.filler === "pre" ? ["repeat of pre", "repeats of pre"] : ["no-op", "no-ops"];
  return count === undefined ? many : `${count}${more ? " more" : ""} ${count === 1 ? one : many}`;
}

export function isSetUp({ mnemonic }: Operation): boolean {
  return mnemonic === "cf8" || SET_UP.includes(mnemonic);
}

/** A word and its address, for a sentence. */
export function quoted({ word, address }: PlacedWord): string {
  return `"${spellWord(word)}" at 0x${hex(address)}`;
}

export function operationsIn(steps: readonly Step[]): Operation[] {
  return steps.flatMap(({ operations }) => operations);
}

/** The instructions of a shrunk program that are not merely there to set it up. */
function suspectsIn({ steps }: TestCase): Operation[] {
  const all = operationsIn(steps).filter((operation) => !isIdleSlot(operation, operation.slot));
  const chosen = [SET_UP.concat("cf8"), SET_UP, ["sys"]].map((idle) =>
    all.filter(({ mnemonic }) => !idle.includes(mnemonic)),
  );
  return chosen.find(({ length }) => length > 0) ?? all;
}

/** Covers the programs that use all the units that this one does. */
export function byInstructions(test: TestCase): Diagnosis["covers"] {
  const units = suspectsIn(test).map(unitOf);
  const paired = ({ steps }: TestCase): boolean =>
    steps.some(({ operations }) => operations.filter((each) => !isIdleSlot(each, each.slot)).length > 1);
  return (other) => {
    const used = new Set(operationsIn(other.steps).map(unitOf));
    return units.every((unit) => used.has(unit)) && (!paired(test) || paired(other));
  };
}

/** Int and float arithmetic are different hardware, and so are the two conversions. */
export function unitOf({ mnemonic, acc, operand }: Operation): string {
  if (mnemonic === "cvt") return `cvt ${typeOf(operand)}`;
  return DEPENDS_ON_TYPE.includes(mnemonic) ? `${mnemonic} ${typeOf(acc)}` : mnemonic;
}
