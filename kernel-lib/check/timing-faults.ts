// A program that passes with padding fails by timing. Padding one gap at a time shows where.
import { counted } from "../common/format.js";
import { byInstructions, type Diagnosis, quoted } from "./diagnosis.js";
import { type Hazard, hazardsIn } from "./programs/hazards.js";
import type { PlacedWord } from "./programs/layout.js";
import { fillers, type Listing, PADDING, spliced } from "./programs/listing.js";
import { shadowOf, type TestCase } from "./programs/test-case.js";
import type { Step } from "./programs/trace.js";
import type { Subject } from "./subject.js";

const MAX_GAPS = 32;

export async function diagnoseTiming(subject: Subject, test: TestCase): Promise<Diagnosis> {
  const padded = ({ index }: Step, count: number): Listing => spliced(test.listing, index + 1, 0, ...fillers(count));
  const passing = async (listings: Listing[]): Promise<boolean[]> =>
    (await subject.try(listings)).map((verdict) => verdict !== undefined && !verdict.failure);

  const steps = test.steps.slice(-MAX_GAPS);
  const cured = await passing(steps.map((step) => padded(step, PADDING)));
  const gaps = steps.filter((_, index) => cured[index]);
  const jump = gaps.find((step) => step.leaves && shadowOf(test, step).length > 0);
  if (jump) return squashed(test, jump);
  if (gaps.length === 0) return unlocated(test);

  const hazards = hazardsIn(test).filter(({ from, into }) => gaps.some((gap) => lies(test, gap, from, into)));
  // The gaps that cure a hazard are those between its writer and its reader.
  const hazard = hazards.find(({ from }) => from === gaps[0]) ?? hazards[0];
  const gap = hazard
    ? (gaps.find((each) => lies(test, each, hazard.from, hazard.into)) as Step)
    : gaps[gaps.length - 1];
  const counts = Array.from({ length: PADDING }, (_, index) => index + 1);
  const needed = (await passing(counts.map((count) => padded(gap, count)))).lastIndexOf(false) + 2;
  if (gaps.includes(test.steps[test.steps.length - 2]) && !hazard) return earlyHalt(test, needed);
  return hazard ? staleRead(hazard, needed) : unlocated(test, `after ${quoted(gap)}`);
}

function lies({ steps }: TestCase, gap: Step, from: Step, into: Step): boolean {
  return steps.indexOf(from) <= steps.indexOf(gap) && steps.indexOf(gap) < steps.indexOf(into);
}

/** A core often forgets to squash one kind of effect. If it is a plain write, it forgets them all. */
function effectOf({ word }: PlacedWord): string {
  const mnemonics = word.kind === "wide" ? [word.mnemonic] : word.slots.map(({ mnemonic }) => mnemonic);
  const special = mnemonics.find((mnemonic) => /^(sys|pre|st|j.*)$/.test(mnemonic));
  return special?.replace(/^j.*/, "jump") ?? "write";
}

function squashed(test: TestCase, jump: Step): Diagnosis {
  const [victim] = shadowOf(test, jump);
  const effect = effectOf(victim);
  const halts = (step: Step): boolean => effectOf(step) === "sys";
  const message =
    `A word that should be squashed took effect: ${quoted(victim)} lies behind ${quoted(jump)}, ` +
    "and the program passes with no-ops between them.";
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

function staleRead(hazard: Hazard, needed: number): Diagnosis {
  const { place, from, into, distance } = hazard;
  const message =
    `A hazard on ${place}: ${quoted(into)} reads it too soon after ${quoted(from)} writes it. ` +
    `The program passes with ${counted(needed, distance > 1 ? "more no-op" : "no-op")} between them.`;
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

function earlyHalt({ steps }: TestCase, needed: number): Diagnosis {
  const message =
    "The core stops before the words ahead of sys have finished: " +
    `the program passes with ${counted(needed, "more no-op")} before ${quoted(steps[steps.length - 1])}.`;
  const idle = ({ listing }: TestCase, { index }: Step): boolean => listing.lines[index].kind === "filler";
  return {
    cause: { kind: "early-halt", message },
    covers: (other) => !other.steps.slice(-1 - PADDING, -1).every((step) => idle(other, step)),
  };
}

function unlocated(test: TestCase, where: string = "between the words"): Diagnosis {
  const usesSameUnits = byInstructions(test);
  const crowded = ({ steps, listing }: TestCase): boolean =>
    steps.some(
      ({ index }, time) => time > 0 && [index, steps[time - 1].index].every((at) => listing.lines[at].kind === "word"),
    );
  return {
    cause: { kind: "hazard", message: `A hazard: the program passes with no-ops ${where}.` },
    covers: (other) => usesSameUnits(other) && crowded(other),
  };
}
