import { spaced } from "./programs/listing.js";
import { examine, type TestCase } from "./programs/test-case.js";
import { reductionsOf, sizeOf } from "./reductions.js";
import type { Subject } from "./subject.js";
import type { Verdict } from "./verdict.js";

const BATCH_PROGRAMS = 24;
const BATCH_WORDS = 3000;

export interface ShrinkOptions {
  /** The failure survives padding, and so must the smaller ones, or it could turn into some hazard of the core. */
  readonly evenWhenPadded: boolean;
  /** The program, or one like it, if that cannot fail for a reason that is already reported. */
  readonly clearOfKnown: (test: TestCase) => TestCase | undefined;
}

/** Yields ever smaller failures, so that the caller can stop at any time. */
export async function* shrink(subject: Subject, failure: Verdict, options: ShrinkOptions): AsyncGenerator<Verdict> {
  const tried = new Set<string>();
  for (let best: Verdict | undefined = failure; best; ) {
    const batches: Iterable<TestCase[]> = candidateBatches(subject, best.test, tried, options);
    best = undefined;
    for (const batch of batches) {
      best = await smallestFailure(subject, batch, failure, options);
      if (best) break;
    }
    if (best) yield best;
  }
}

function* candidateBatches(
  subject: Subject,
  from: TestCase,
  tried: Set<string>,
  { clearOfKnown }: ShrinkOptions,
): Generator<TestCase[]> {
  const size = sizeOf(from.listing);
  let batch: TestCase[] = [];
  for (const listing of reductionsOf(from)) {
    if (sizeOf(listing) >= size) continue;
    // A cut that makes a loop longer, or endless, is no help.
    const examined = examine(listing, subject.setup.rules, 2 * from.steps.length);
    const test = "listing" in examined && clearOfKnown(examined);
    if (!test || sizeOf(test.listing) >= size) continue;
    const key = JSON.stringify([test.program.text, test.program.data]);
    if (tried.has(key)) continue;
    tried.add(key);
    batch.push(test);
    const words = batch.reduce((sum, { steps }) => sum + steps.length, 0);
    if (batch.length < (subject.isolated ? 1 : BATCH_PROGRAMS) && words < BATCH_WORDS) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}

async function smallestFailure(
  subject: Subject,
  batch: TestCase[],
  original: Verdict,
  options: ShrinkOptions,
): Promise<Verdict | undefined> {
  const hangs = original.failure === "hangs";
  const verdicts = await subject.run(batch.sort((a, b) => sizeOf(a.listing) - sizeOf(b.listing)));
  const failures = verdicts.filter(({ failure }) => failure && (failure === "hangs") === hangs);
  // Waiting out each hang twice is not worth it.
  if (!options.evenWhenPadded || hangs) return failures[0];
  const padded = await subject.try(failures.map(({ test }) => spaced(test.listing)));
  return failures.find((failure, index) => sameSymptom(failure, padded[index]));
}

/** Padding moves labels, so a value is compared only where the right one has stayed the same. */
function sameSymptom(plain: Verdict, padded?: Verdict): boolean {
  if (plain.run.ending !== padded?.run.ending) return false;
  if (plain.run.ending !== "halted") return true;
  return (
    plain.differences.length === padded.differences.length &&
    plain.differences.every(({ place, expected, actual }, index) => {
      const other = padded.differences[index];
      return place === other.place && (expected !== other.expected || actual === other.actual);
    })
  );
}
