// From a failing program to a short one, and to what experiments say of its cause.
import { OutOfTime } from "./bench/deadline.js";
import { byInstructions, type Diagnosis } from "./causes/diagnosis.js";
import { diagnoseIdle } from "./causes/idle-faults.js";
import { diagnoseInstruction } from "./causes/instruction-faults.js";
import { matchOtherMachine } from "./causes/other-machines.js";
import { diagnoseStart } from "./causes/start-faults.js";
import { diagnoseTiming } from "./causes/timing-faults.js";
import { spaced } from "./programs/listing.js";
import { type ShrinkOptions, shrink } from "./shrink.js";
import type { Subject } from "./subject.js";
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
  clearOfKnown: ShrinkOptions["clearOfKnown"],
): Promise<Finding> {
  const { deadline } = subject.compiler;
  const reserve = (1 - SHARE_FOR_SHRINKING) * deadline.secondsLeft;
  let verdict = failure;
  try {
    const evenWhenPadded = (await passesPadded(subject, failure)) === false;
    for await (verdict of shrink(subject, failure, { evenWhenPadded, clearOfKnown }))
      if (deadline.secondsLeft < reserve) break;
    return { verdict, ...(await diagnose(subject, verdict)) };
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    return {
      verdict,
      cause: null,
      clue: "The time was up before they were done.",
      covers: byInstructions(verdict.test),
    };
  }
}

/** Faults that could pass for those of any instruction are ruled out first. */
async function diagnose(subject: Subject, verdict: Verdict): Promise<Diagnosis> {
  // Each experiment on a hang takes seconds.
  const hangs = verdict.failure === "hangs";
  const start = hangs ? undefined : await diagnoseStart(subject, verdict);
  if (start) return start;
  const passes = await passesPadded(subject, verdict);
  const other = passes ? undefined : await matchOtherMachine(subject, verdict);
  const found = other ?? (hangs ? undefined : await diagnoseIdle(subject, verdict, passes === false));
  if (found) return found;
  if (passes === undefined) return { cause: null, covers: byInstructions(verdict.test) };
  return passes ? diagnoseTiming(subject, verdict) : diagnoseInstruction(subject, verdict.test);
}

/** Undefined if there is no room to pad it. */
async function passesPadded(subject: Subject, { test }: Verdict): Promise<boolean | undefined> {
  const [padded] = await subject.try([spaced(test.listing)]);
  return padded && !padded.failure;
}
