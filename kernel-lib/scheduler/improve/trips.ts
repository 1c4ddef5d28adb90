// Finds the loops that go round the same number of times whatever the data, by running them on what is known.
import type { IntegerOptions } from "../../isa/integer.js";
import { type Block, type Code, endOf, roleOf } from "../code.js";
import { after, isTaken, joinKnown, knownAtEntries, type Registers, walkKnown } from "./known.js";
import { isLoop } from "./traces.js";

/** The jump in the loop's word number `test` is never taken before trip number `trips`, and always then. */
export interface TripCount {
  readonly test: number;
  readonly trips: number;
}

export function countTrips(code: Code, options: IntegerOptions): Map<Block, TripCount> {
  const starts = new Map<Block, Registers>();
  for (const [block, state] of knownAtEntries(code, options)) {
    walkKnown(block, state, options, (target, arriving, exit) => {
      if (!isLoop(target) || (target === block && exit === endOf(block))) return;
      starts.set(target, joinKnown(starts.get(target) ?? arriving, arriving));
    });
  }
  const counts = new Map<Block, TripCount>();
  for (const [loop, start] of starts) {
    const count = tripsFrom(loop, start, options);
    if (count) counts.set(loop, count);
  }
  return counts;
}

/** It gives up after as many trips as the trial run made. */
function tripsFrom({ words, count }: Block, start: Registers, options: IntegerOptions): TripCount | undefined {
  const tests = new Set([...words.keys()].filter((index) => roleOf(words[index][0]) === "branch"));
  let registers = start;
  for (let trips = 1; trips <= Math.ceil(count) && tests.size > 0; trips++) {
    for (const [test, word] of words.entries()) {
      const taken = tests.has(test) && isTaken(word[0], registers);
      if (taken) return { test, trips };
      if (taken === undefined) tests.delete(test);
      registers = after(word, registers, options);
    }
  }
  return undefined;
}
