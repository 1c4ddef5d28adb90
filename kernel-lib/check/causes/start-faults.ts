// A program that passes when something is put before it fails by the way that the core starts.
import { fillers, type Listing, PADDING, spaced, spliced, takesSpace, wide } from "../programs/listing.js";
import { program } from "../programs/shorthand.js";
import { needsResetPrefix } from "../programs/test-case.js";
import type { Subject } from "../subject.js";
import { matches, type Verdict } from "../verdict.js";
import { type Diagnosis, operationsIn, padding, passing } from "./diagnosis.js";

/** Run twice, the one undoes itself and the other does not. */
const FIRST_WORDS = ["not $0, not $1", "not $2, not $2"];

export async function diagnoseStart(subject: Subject, verdict: Verdict): Promise<Diagnosis | undefined> {
  const { test } = verdict;
  const led = (count: number, listing: Listing = test.listing): Listing => spliced(listing, 0, 0, ...fillers(count));
  const prefixed = (listing: Listing): Listing => spliced(listing, 0, 0, wide("pre", 0), ...fillers(PADDING));
  const leads = Array.from({ length: PADDING + 1 }, (_, index) => led(index + 1));
  const [withPrefix, ...cured] = await passing(subject, [prefixed(test.listing), ...leads]);
  const needed = cured.lastIndexOf(false) + 2;
  // With padding made of pre, one word of it sets pre too.
  const mayBePrefix = withPrefix && needsResetPrefix(test);

  if (needed <= PADDING && test.listing.lines[0].kind !== "filler") {
    const effect = await firstWordEffect(subject, verdict);
    const jumps = operationsIn(test.steps).some(({ role }) => role === "jump" || role === "branch");
    const words = needed > 1 ? `Each word up to address ${needed - 1}` : "The word at address 0";
    const message = `${words} ${effect ?? "goes wrong"}: the program passes with ${padding(subject, needed)} before it. Look at what the reset leaves in pc and in the pipeline.`;
    if (effect || !(jumps || (mayBePrefix && subject.setup.rules.filler === "pre")))
      return {
        cause: { kind: "first-word", message },
        covers: ({ listing }) =>
          listing.lines
            .filter(takesSpace)
            .slice(0, needed)
            .some(({ kind }) => kind === "word"),
        detour: (listing) => led(needed, listing),
      };
  }
  if (!mayBePrefix) return undefined;
  const message = 'The reset does not leave pre at 0: the program passes with "pre 0" before it.';
  return { cause: { kind: "prefix-at-reset", message }, covers: needsResetPrefix, detour: prefixed };
}

async function firstWordEffect(subject: Subject, failure: Verdict): Promise<string | undefined> {
  const probes = await subject.try(FIRST_WORDS.map((word) => spaced(program("probe", `${word} / sys 0`))));
  const behavesAs = (change: (listing: Listing, first: number) => Listing): boolean => {
    const outcomes = [failure, ...probes.filter((probe) => probe !== undefined)].flatMap((verdict) => {
      const { listing } = verdict.test;
      return subject
        .testsOf([change(listing, listing.lines.findIndex(takesSpace))])
        .map((other) => matches(verdict, other));
    });
    return outcomes.length > 0 && outcomes.every(Boolean);
  };
  if (behavesAs((listing, first) => spliced(listing, first, 1, ...fillers(1)))) return "has no effect";
  return behavesAs((listing, first) => spliced(listing, first, 0, listing.lines[first]))
    ? "is executed twice"
    : undefined;
}
