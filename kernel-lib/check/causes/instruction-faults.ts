// A program that fails with padding too fails by some one word. Halting it before each word in turn shows which.
import { hex, listed } from "../../common/format.js";
import { typeOf, WORD_MASK } from "../../isa/value.js";
import { constant, fillers, type Listing, PADDING, spaced, spliced, wide } from "../programs/listing.js";
import type { TestCase } from "../programs/test-case.js";
import type { Step } from "../programs/trace.js";
import type { Subject } from "../subject.js";
import { byInstructions, type Diagnosis, isSetUp, operationsIn, padding, passing, quoted } from "./diagnosis.js";

const MAX_STOPS = 24;

export async function diagnoseInstruction(subject: Subject, test: TestCase): Promise<Diagnosis> {
  const covers = byInstructions(test);
  const evenPadded = `It fails with ${padding(subject)} between the words too`;
  const words = wordsOf(test);
  const at = await firstWrongWord(subject, test);
  if (at === undefined) return { cause: null, clue: words.length > 1 ? `${evenPadded}.` : undefined, covers };

  const step = words[at];
  const earlier = words.slice(0, at);
  const followsWork = !operationsIn(earlier).every(isSetUp);
  const jumps = step.operations.some(({ role }) => role === "jump" || role === "branch");
  if (followsWork && !jumps && (await passing(subject, [replayed(test, step)]))[0]) {
    const clue = `All is right before ${quoted(step)} and not after it, but that word passes alone on the same values. An earlier word leaves something behind that no register shows.`;
    return { cause: null, clue, covers };
  }
  const prefix = step.operations.some(({ reads }) => reads.includes("pre")) && prefixBefore(earlier);
  const or = prefix ? `, or at ${quoted(prefix)}, which shows only through it` : "";
  const message = `${evenPadded}, and all is right until ${quoted(step)}${operandsOf(step)}. Look at that instruction${or}.`;
  return { cause: { kind: "instruction", message }, covers };
}

/** The executed words but for padding. */
function wordsOf({ steps, listing }: TestCase): Step[] {
  return steps.filter(({ index }) => listing.lines[index].kind === "word");
}

/** The word before which the padded program can halt and pass, and after which it cannot. */
async function firstWrongWord(subject: Subject, test: TestCase): Promise<number | undefined> {
  const [padded] = subject.testsOf([spaced(test.listing)]);
  const words = wordsOf(padded).slice(0, MAX_STOPS);
  const stops = words.map(({ index }) => spliced(padded.listing, index, 1, wide("sys", 0)));
  // In a loop, a word can be halted at only the first time round.
  const verdicts = (await subject.try(stops)).map((verdict, at) =>
    verdict && wordsOf(verdict.test).length === at + 1 ? verdict : undefined,
  );
  const failing = verdicts.findIndex((verdict) => verdict?.failure);
  return verdicts[failing - 1] ? failing - 1 : undefined;
}

/** The word alone, with constants in the place of all that led up to it. */
function replayed({ listing, steps }: TestCase, step: Step): Listing {
  const time = steps.indexOf(step);
  const constants = step.registers.flatMap((value, register) => (value === 0 ? [] : constant(register, value)));
  const prefix = prefixBefore(steps.slice(0, time))?.word ?? wide("pre", 0).word;
  const data = step.operations.flatMap(({ role, dataAddress = 0, register }) =>
    role === "load" ? { address: dataAddress, bits: steps[time + 1].registers[register] & WORD_MASK } : [],
  );
  const words = [prefix, step.word].map((word) => ({ kind: "word", word }) as const);
  return spaced({ ...listing, lines: [...fillers(PADDING), ...constants, ...words, wide("sys", 0)], data });
}

function prefixBefore(steps: readonly Step[]): Step | undefined {
  return steps.filter(({ operations }) => operations[0]?.role === "prefix").at(-1);
}

function operandsOf({ operations, registers }: Step): string {
  const places = new Set(operations.flatMap(({ reads }) => reads.filter((place) => place.startsWith("$"))));
  const operands = Array.from(places, (place) => {
    const value = registers[Number(place.slice(1))];
    return `${place} = ${typeOf(value)} 0x${hex(value & WORD_MASK)}`;
  });
  return operands.length > 0 ? `, with ${listed(operands)}` : "";
}
