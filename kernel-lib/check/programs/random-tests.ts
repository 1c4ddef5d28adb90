// Seeded random programs, mended wherever they would not be a fair test.
import { randomProgram } from "../../workloads/random-program.js";
import { constant, FILLER, type Listing, listingOf, setsPrefix, spaced, spliced } from "./listing.js";
import { skippedMnemonics } from "./skips.js";
import { examine, type Rules } from "./test-case.js";

const MAX_REPAIRS = 60;
const DATA_WORDS = 16;
/** Short ones keep a wrong value from being overwritten before the end; long ones reach rarer states. */
const LENGTHS = [8, 16, 24];

export function randomTests(rules: Rules, firstSeed: number, count: number): Listing[] {
  return Array.from({ length: count }, (_, index) => firstSeed + index).flatMap((seed) => {
    const source = randomProgram(seed, {
      length: LENGTHS[seed % LENGTHS.length],
      without: skippedMnemonics(rules.skip),
    });
    // The word behind the last `sys` is left to the directed programs, which give the earlier words time to land.
    const listing = listingOf(`random program ${seed}`, source.replace(/.*\n$/, ""), dialectOf(rules));
    return mended(listing, rules) ?? [];
  });
}

/** The built-in encoding whose macros stand for instructions that the core has. */
export function dialectOf({ encoding: { wide }, skip }: Rules): "course" | "short" {
  return (["cis", "jzs", "jnzs", "jps"] as const).every((name) => wide[name] && !skip.includes(name))
    ? "short"
    : "course";
}

function mended(original: Listing, rules: Rules): Listing | undefined {
  const base = rules.unified ? rules.dataWords - DATA_WORDS : 0;
  const padded = (listing: Listing): Listing => (rules.skip.includes("hazards") ? spaced(listing) : listing);
  let listing = padded({ ...original, data: original.data.map((word) => ({ ...word, address: base + word.address })) });
  for (let repairs = 0; repairs < MAX_REPAIRS; repairs++) {
    const verdict = examine(listing, rules);
    if ("listing" in verdict) return listing;
    const { step, misplaced } = verdict;
    if (!step) return undefined;
    if (misplaced?.dataAddress === undefined || repairs % 4 === 3) {
      listing = spliced(listing, step.index, 1, FILLER);
      continue;
    }
    const pointer = constant(
      misplaced.role === "load" ? misplaced.slot : misplaced.register,
      base + (misplaced.dataAddress % DATA_WORDS),
    );
    const prefix = listing.lines.slice(0, step.index).filter(setsPrefix).slice(-1);
    listing = padded(spliced(listing, step.index, 0, ...pointer, ...prefix));
  }
  return undefined;
}
