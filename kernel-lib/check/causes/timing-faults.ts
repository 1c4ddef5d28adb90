// A program that passes with padding fails by timing. Padding one gap at a time shows where.

import { type Hazard, hazardsIn } from "../programs/hazards.js";
import type { PlacedWord } from "../programs/layout.js";
import { FILLER, fillers, type Listing, PADDING, spliced, withoutSlot } from "../programs/listing.js";
import { shadowOf, type TestCase } from "../programs/test-case.js";
import type { Step } from "../programs/trace.js";
import type { Subject } from "../subject.js";
import { judge, type Verdict } from "../verdict.js";
import { byInstructions, type Diagnosis, padding, passing, quoted } from "./diagnosis.js";

const MAX_GAPS = 32;

export async function diagnoseTiming(subject: Subject, verdict: Verdict): Promise<Diagnosis> {
  const { test } = verdict;
  const padded = ({ index }: Step, count: number): Listing => spliced(test.listing, index + 1, 0, ...fillers(count));
  const steps = test.steps.slice(-MAX_GAPS);
  const cured = await passing(
    subject,
    steps.map((step) => padded(step, PADDING)),
  );
  const gaps = steps.filter((_, index) => cured[index]);
  const jump = gaps.find((step) => step.leaves && shadowOf(test, step).length > 0);
  if (jump) return squashed(subject, test, jump);
  if (gaps.length === 0) {
    const clue = `It passes with ${padding(subject)} after every word, but not with them in any one gap.`;
    return { cause: null, clue, covers: byCrowding(test) };
  }

  const isLast = (step: Step): boolean => step === test.steps.at(-2);
  // The gaps that cure a hazard are those between its writer and its reader.
  const between = hazardsIn(test).filter(({ from, into }) => gaps.some((gap) => lies(test, gap, from, into)));
  const stale = between.find((hazard) => readsOldValue(subject, verdict, hazard));
  const hazard = gaps.some(isLast) ? undefined : (stale ?? between.find(({ from }) => from === gaps[0]));
  const gap = (hazard ? gaps.find((each) => lies(test, each, hazard.from, hazard.into)) : gaps.at(-1)) as Step;
  const counts = Array.from({ length: PADDING }, (_, index) => index + 1);
  const needed =
    (
      await passing(
        subject,
        counts.map((count) => padded(gap, count)),
      )
    ).lastIndexOf(false) + 2;
  if (isLast(gap)) return earlyHalt(subject, test, needed);
  if (hazard) return wrongRead(subject, hazard, needed, hazard === stale);

  const follower = test.steps[test.steps.indexOf(gap) + 1];
  const message =
    `${quoted(gaps[0])} and ${quoted(follower)} go wrong when they are this close: ` +
    `the program passes with ${padding(subject, needed, gap !== gaps[0])} between them.`;
  return { cause: { kind: "hazard", message }, covers: byCrowding(test) };
}

function lies({ steps }: TestCase, gap: Step, from: Step, into: Step): boolean {
  return steps.indexOf(from) <= steps.indexOf(gap) && steps.indexOf(gap) < steps.indexOf(into);
}

/** Whether every wrong value is what the program gives without the write. */
function readsOldValue(subject: Subject, { test, differences, run }: Verdict, { from, writer }: Hazard): boolean {
  const without = from.word.kind === "packed" ? withoutSlot(from.word, writer.slot) : FILLER;
  const [other] = subject.testsOf([spliced(test.listing, from.index, 1, without)]);
  if (!other || run.ending !== "halted") return false;
  const stillWrong = new Set(judge(other, run).differences.map(({ place }) => place));
  return differences.every(({ place }) => !stillWrong.has(place));
}

/** A core often forgets to squash one kind of effect. If it is a plain write, it forgets them all. */
function effectOf({ word }: PlacedWord): string {
  const mnemonics = word.kind === "wide" ? [word.mnemonic] : word.slots.map(({ mnemonic }) => mnemonic);
  const special = mnemonics.find((mnemonic) => /^(sys|pre|st|j.*)$/.test(mnemonic));
  return special?.replace(/^j.*/, "jump") ?? "write";
}

function squashed(subject: Subject, test: TestCase, jump: Step): Diagnosis {
  const shadow = shadowOf(test, jump);
  const victim = shadow.find((word) => !test.steps.some(({ address }) => address === word.address)) ?? shadow[0];
  const effect = effectOf(victim);
  const halts = (step: Step): boolean => effectOf(step) === "sys";
  const message =
    `A word that should be squashed took effect: ${quoted(victim)} lies behind ${quoted(jump)}, ` +
    `and the program passes with ${padding(subject)} between them.`;
  return {
    cause: { kind: "squashed-word", message },
    covers: (other) =>
      other.steps.some(
        (step) =>
          step.leaves &&
          halts(step) === halts(jump) &&
          shadowOf(other, step).some((word) => effect === "write" || effectOf(word) === effect),
      ),
  };
}

function wrongRead(subject: Subject, hazard: Hazard, needed: number, isStale: boolean): Diagnosis {
  const { place, from, into, distance } = hazard;
  const fault = isStale
    ? `A hazard on ${place}: ${quoted(into)} reads it too soon after ${quoted(from)} writes it, and gets the old value.`
    : `${quoted(into)} goes wrong this soon after ${quoted(from)}. It reads ${place}, which that word writes, but it does not simply get the old value.`;
  const message = `${fault} The program passes with ${padding(subject, needed, distance > 1)} between them.`;
  const kinds = kindsOf(hazard);
  return {
    cause: { kind: "hazard", message },
    covers: (other) =>
      hazardsIn(other).some(
        (each) =>
          each.distance < distance + needed &&
          kindsOf(each).every((kind, at) => kinds[at] === "any" || kinds[at] === kind),
      ),
  };
}

/** Loads, divisions and jumps have paths of their own. A hazard between plain instructions stands for theirs too. */
function kindsOf({ place, writer, reader }: Hazard): string[] {
  const late = writer.role === "load" || writer.role === "divide";
  const early = reader.role === "jump" || reader.role === "branch";
  return [place.replace(/\d.*/, ""), late ? writer.role : "any", early ? "jump" : "any"];
}

function earlyHalt(subject: Subject, { steps }: TestCase, needed: number): Diagnosis {
  const message =
    "The core stops before the words ahead of sys have finished: " +
    `the program passes with ${padding(subject, needed, true)} before ${quoted(steps[steps.length - 1])}.`;
  const idle = ({ listing }: TestCase, { index }: Step): boolean => listing.lines[index].kind === "filler";
  return {
    cause: { kind: "early-halt", message },
    covers: (other) => !other.steps.slice(-1 - PADDING, -1).every((step) => idle(other, step)),
  };
}

/** Covers the programs that use the same units, and have words with no padding between them. */
function byCrowding(test: TestCase): Diagnosis["covers"] {
  const usesSameUnits = byInstructions(test);
  const crowded = ({ steps, listing }: TestCase): boolean =>
    steps.some(
      ({ index }, time) => time > 0 && [index, steps[time - 1].index].every((at) => listing.lines[at].kind === "word"),
    );
  return (other) => usesSameUnits(other) && crowded(other);
}
