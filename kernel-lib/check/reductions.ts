// Simpler programs that may still show a failure. None has to mean the same: each is judged afresh by the reference.
import {
  constant,
  FILLER,
  isIdleSlot,
  type Line,
  type Listing,
  spliced,
  takesSpace,
  wide,
  withoutSlot,
} from "./programs/listing.js";
import type { TestCase } from "./programs/test-case.js";
import type { Step } from "./programs/trace.js";

const MAX_UNROLLED = 200;
const MAX_STARTS = 12;

/** Words count most, then the instructions in them, then data. */
export function sizeOf({ lines, data }: Listing): number {
  const slots = lines.flatMap((line): object | object[] => {
    if (line.kind !== "word") return line.kind === "origin" ? line : [];
    return line.word.kind === "wide"
      ? line
      : line.word.slots.filter((instruction, slot) => !isIdleSlot(instruction, slot));
  });
  return 1e8 * lines.filter(takesSpace).length + 1e4 * slots.length + data.length;
}

/** The boldest come first. */
export function* reductionsOf(test: TestCase): Generator<Listing> {
  const listing = withoutIdleData(test);
  const { lines } = listing;
  const executed = new Set(test.steps.map(({ index }) => index));
  yield keeping(listing, (line) => line.kind !== "filler");
  yield keeping(listing, (_, index) => executed.has(index));
  yield* laterStarts(test);
  const words = lines.flatMap((line, index) => (takesSpace(line) ? index : []));
  for (let length = words.length >> 1; length >= 1; length = length > 4 ? length >> 1 : length - 1) {
    for (let end = words.length; end > 0; end -= length > 2 ? length >> 1 : 1) {
      const cut = new Set(words.slice(Math.max(0, end - length), end));
      yield keeping(listing, (_, index) => !cut.has(index));
    }
  }
  if (test.steps.length <= MAX_UNROLLED) yield unrolled(test);
  for (const [index, line] of lines.entries()) yield* simplerLines(listing, line, index);
  yield listing;
  yield { ...listing, data: [] };
}

/** Labels and origins stay. */
function keeping(listing: Listing, keeps: (line: Line, index: number) => boolean): Listing {
  return { ...listing, lines: listing.lines.filter((line, index) => !takesSpace(line) || keeps(line, index)) };
}

function withoutIdleData({ listing, steps }: TestCase): Listing {
  const used = new Set(steps.flatMap(({ operations }) => operations.map(({ dataAddress }) => dataAddress)));
  return { ...listing, data: listing.data.filter(({ address }) => used.has(address)) };
}

function* simplerLines(listing: Listing, line: Line, index: number): Generator<Listing> {
  if (line.kind === "origin") yield spliced(listing, index, 1);
  if (line.kind !== "word") return;
  yield spliced(listing, index, 1, FILLER);
  if (line.word.kind === "packed")
    for (const slot of [0, 1]) yield spliced(listing, index, 1, withoutSlot(line.word, slot));
}

/** The words as they were executed, without the jumps. */
function unrolled({ listing, steps }: TestCase): Listing {
  const lines = steps.flatMap(({ word, index, operations }): Line[] => {
    const jump = operations.find(({ role }) => role === "jump" || role === "branch");
    if (!jump) return [listing.lines[index].kind === "filler" ? FILLER : { kind: "word", word }];
    return word.kind === "packed" ? [withoutSlot(word, jump.slot)] : [];
  });
  return { ...listing, lines };
}

/** Constants take the place of the first words, however long a chain those needed to work out the values. */
function* laterStarts(test: TestCase): Generator<Listing> {
  const { listing, steps } = test;
  const stride = Math.ceil(steps.length / MAX_STARTS);
  for (let time = steps.length - 2; time > 1; time -= stride) {
    const { index, registers } = steps[time];
    const needed = readBeforeWritten(steps.slice(time));
    const constants = registers.flatMap((value, register) =>
      value !== 0 && needed.has(`$${register}`) ? constant(register, value) : [],
    );
    const prefixes = steps
      .slice(0, time)
      .flatMap(({ word }) => (word.kind === "wide" && word.mnemonic === "pre" ? wide("pre", word.immediate) : []));
    const rest = keeping(listing, (_, at) => at >= index).lines.filter(({ kind }) => kind !== "origin");
    yield { ...listing, lines: [...constants, ...(needed.has("pre") ? prefixes.slice(-1) : []), ...rest] };
  }
}

function readBeforeWritten(steps: readonly Step[]): Set<string> {
  const needed = new Set<string>();
  for (const { operations } of [...steps].reverse()) {
    for (const place of operations.flatMap(({ writes }) => writes)) needed.delete(place);
    for (const place of operations.flatMap(({ reads }) => reads)) needed.add(place);
  }
  return needed;
}
