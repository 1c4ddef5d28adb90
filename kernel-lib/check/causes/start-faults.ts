// A program that passes when something is put before it fails by the way that the core starts.
import { fillers, type Listing, PADDING, spaced, spliced, takesSpace, wide } from "../programs/listing.js";
import { program } from "../programs/shorthand.js";
import { needsResetPrefix } from "../programs/test-case.js";
import type { Subject } from "../subject.js";
import { matches, type Verdict } from "../verdict.js";
import { type Diagnosis, operationsIn, padding, passing } from "./diagnosis.js";

/** Each has a first word whose effect shows, and differs when it is run twice. */
const FIRST_WORDS = ["not $0, not $1", "ci8 $2, 0x35"];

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
  const failures = [failure, ...probes].filter((verdict): verdict is Verdict => verdict?.failure !== undefined);
  const behavesAs = (change: (listing: Listing) => Listing): boolean => {
    const outcomes = failures.flatMap((verdict) =>
      subject.testsOf([change(verdict.test.listing)]).map((other) => matches(verdict, other)),
    );
    return outcomes.length > 0 && outcomes.every(Boolean);
  };
  const first = ({ lines }: Listing): number => lines.findIndex(takesSpace);
  const lost = behavesAs((listing) => spliced(listing, first(listing), 1, ...fillers(1)));
  const doubled = behavesAs((listing) => spliced(listing, first(listing), 0, listing.lines[first(listing)]));
  // To invert twice is to do nothing, so only the other word can tell those apart.
  const [, constant] = probes;
  if (doubled && !(lost && constant?.failure)) return "is executed twice";
  return lost ? "has no effect" : undefined;
}
