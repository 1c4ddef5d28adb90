// Machines that are TACKY but for one point. A core that matches one has most likely made the same choice.
import { FLOAT_TAG, signed16 } from "../../isa/value.js";
import { isNoop, type PackedWord, registerWritten } from "../../isa/word.js";
import { type Line, type Listing, spaced, withoutSlot } from "../programs/listing.js";
import { type Rules, type TestCase, testCaseOf } from "../programs/test-case.js";
import { type Operation, slotsInteract } from "../programs/trace.js";
import type { Subject } from "../subject.js";
import { matches, type Verdict } from "../verdict.js";
import { type CauseKind, type Diagnosis, operationsIn } from "./diagnosis.js";

type Rewrite = (word: PackedWord) => Line[] | undefined;

interface OtherMachine {
  readonly kind: CauseKind;
  readonly message: string;
  readonly rules?: Partial<Rules>;
  /** Words that do on the reference what this word does on the other machine. */
  readonly rewrite?: Rewrite;
  /** Words that the core must not fail with in its place, where a plainer fault would match too. */
  readonly control?: Rewrite;
  readonly covers: Diagnosis["covers"];
}

export async function matchOtherMachine(subject: Subject, failure: Verdict): Promise<Diagnosis | undefined> {
  const { rules } = subject.setup;
  const { listing } = failure.test;
  for (const { kind, message, covers, rewrite, control, rules: changes } of otherMachines(rules)) {
    const test = testCaseOf(rewritten(listing, rewrite), { ...rules, ...changes });
    if (!test || !matches(failure, test)) continue;
    const [controlled] = control ? await subject.try([spaced(rewritten(listing, control))]) : [];
    if (!controlled?.failure) return { cause: { kind, message }, covers };
  }
  return undefined;
}

function otherMachines(rules: Rules): OtherMachine[] {
  const intDivide = rules.intDivide === "signed" ? "unsigned" : "signed";
  const rightShift = rules.rightShift === "logical" ? "arithmetic" : "logical";
  const inOrder = (first: number): OtherMachine => ({
    kind: "slots-in-order",
    message: `It matches slots run in order, slot ${first} and then slot ${1 - first}. Both must read the state from before the word. To check the rest, use --skip slots.`,
    rewrite: (word) =>
      word.slots[first].mnemonic === "jr" ? undefined : [withoutSlot(word, 1 - first), withoutSlot(word, first)],
    covers: ({ steps }) => steps.some(slotsInteract),
  });
  return [
    {
      kind: "signed-division",
      message: `It matches ${intDivide} division, and ${rules.intDivide} was expected. If that is meant, check with --int-divide ${intDivide}.`,
      rules: { intDivide },
      covers: usesInts("div", (acc, operand) => acc < 0 || operand < 0),
    },
    {
      kind: "arithmetic-shift",
      message: `It matches ${rightShift === "logical" ? "a" : "an"} ${rightShift} shift to the right. If that is meant, check with --right-shift ${rightShift}.`,
      rules: { rightShift },
      covers: usesInts("sh", (acc, operand) => acc < 0 && operand < 0),
    },
    inOrder(0),
    inOrder(1),
    {
      kind: "no-op-writes",
      message:
        "It matches a no-op that writes its accumulator back, over the other slot's result. A no-op writes nothing.",
      rewrite: (word) => (writesBesideNoOp(word) ? [{ kind: "filler" }] : undefined),
      control: (word) => (writesBesideNoOp(word) ? [withCopy(word)] : undefined),
      covers: ({ steps }) => steps.some(({ word }) => word.kind === "packed" && writesBesideNoOp(word)),
    },
  ];
}

function rewritten(listing: Listing, rewrite?: Rewrite): Listing {
  const lines = listing.lines.flatMap(
    (line) => (line.kind === "word" && line.word.kind === "packed" && rewrite?.(line.word)) || line,
  );
  return { ...listing, lines };
}

function usesInts(
  name: Operation["mnemonic"],
  differs: (acc: number, operand: number) => boolean,
): Diagnosis["covers"] {
  return ({ steps }: TestCase) =>
    operationsIn(steps).some(
      ({ mnemonic, acc, operand }) => mnemonic === name && acc < FLOAT_TAG && differs(signed16(acc), signed16(operand)),
    );
}

/** In the no-op's place, a move that leaves the accumulators alone. */
function withCopy({ slots }: PackedWord): Line {
  const [first, second] = slots.map((each, slot) =>
    isNoop(each, slot) ? ({ mnemonic: "a2r", register: 7 } as const) : each,
  );
  return { kind: "word", word: { kind: "packed", slots: [first, second] } };
}

function writesBesideNoOp({ slots }: PackedWord): boolean {
  return slots.some(
    (instruction, slot) => isNoop(instruction, slot) && registerWritten(slots[1 - slot], 1 - slot) === slot,
  );
}
