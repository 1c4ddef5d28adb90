// From a failing program to a short one, and to what experiments say of its cause.
import { hex, listed } from "../common/format.js";
import { typeOf, WORD_MASK } from "../isa/value.js";
import { OutOfTime } from "./bench/deadline.js";
import { byInstructions, type Cause, type Diagnosis, quoted, suspectsIn } from "./diagnosis.js";
import { matchOtherMachine } from "./other-machines.js";
import { spaced } from "./programs/listing.js";
import type { TestCase } from "./programs/test-case.js";
import type { Step } from "./programs/trace.js";
import { shrink } from "./shrink.js";
import type { Subject } from "./subject.js";
import { diagnoseTiming } from "./timing-faults.js";
import type { Verdict } from "./verdict.js";

/** Of the time that is left, so that there is some for the cause and for other failures. */
const SHARE_FOR_SHRINKING = 0.6;

export interface Finding extends Diagnosis {
  readonly verdict: Verdict;
}

/** If time runs out, the finding is as far as it got. */
export async function investigate(
  subject: Subject,
  failure: Verdict,
  isKnown: (test: TestCase) => boolean,
): Promise<Finding> {
  const { deadline } = subject.compiler;
  const reserve = (1 - SHARE_FOR_SHRINKING) * deadline.secondsLeft;
  let verdict = failure;
  try {
    const evenWhenPadded = (await passesPadded(subject, failure)) === false;
    for await (verdict of shrink(subject, failure, { evenWhenPadded, isKnown }))
      if (deadline.secondsLeft < reserve) break;
    return { verdict, ...(await diagnose(subject, verdict)) };
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    return { verdict, cause: null, covers: byInstructions(verdict.test) };
  }
}

async function diagnose(subject: Subject, verdict: Verdict): Promise<Diagnosis> {
  const passes = await passesPadded(subject, verdict);
  if (passes) return diagnoseTiming(subject, verdict.test);
  const cause = passes === false ? wrongInstruction(verdict) : null;
  return matchOtherMachine(verdict, subject.setup.rules) ?? { cause, covers: byInstructions(verdict.test) };
}

/** Undefined if there is no room to pad it. */
async function passesPadded(subject: Subject, { test }: Verdict): Promise<boolean | undefined> {
  const [padded] = await subject.try([spaced(test.listing)]);
  return padded && !padded.failure;
}

function wrongInstruction({ test }: Verdict): Cause | null {
  const suspects = suspectsIn(test);
  const last = suspects[suspects.length - 1];
  if (last.mnemonic === "sys") return null;
  const step = test.steps.find(({ operations }) => operations.includes(last)) as Step;
  const registers = new Set(step.operations.flatMap(({ reads }) => reads.filter((place) => place.startsWith("$"))));
  const operands = Array.from(registers, (place) => {
    const value = step.registers[Number(place.slice(1))];
    return `${place} = ${typeOf(value)} 0x${hex(value & WORD_MASK)}`;
  });
  const given = operands.length > 0 ? `, with ${listed(operands)}` : "";
  const message = `It fails with no-ops between the words too, so look at the instruction itself: ${quoted(step)}${given}.`;
  return { kind: "instruction", message };
}
