import { expect, test } from "vitest";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { buildWorkload, SUITE_NAMES, wrongResults } from "../../kernel-lib/workloads/suite.js";
import { againstExhaustive } from "./exhaustive.js";
import { finalState, scheduled } from "./support.js";
import { unpacked } from "./unpacked.js";

test("the workloads take 1.2 times fewer cycles, and come as near when they start unpacked", () => {
  const gains = SUITE_NAMES.map((name) => {
    const { program, expected } = buildWorkload(name);
    const [shipped, fromShipped, fromUnpacked] = [
      program,
      scheduled(program).program,
      scheduled(unpacked(program)).program,
    ].map((each) => simulate(each));
    expect(wrongResults(fromShipped, expected), name).toEqual([]);
    expect(wrongResults(fromUnpacked, expected), name).toEqual([]);
    // Only fib leaves text addresses behind.
    if (name !== "fib") expect(finalState(fromShipped), name).toEqual(finalState(shipped));
    expect(fromUnpacked.cycles, name).toBeLessThan(1.1 * fromShipped.cycles);
    return shipped.cycles / fromShipped.cycles;
  });
  expect(Math.min(...gains)).toBeGreaterThan(1.2);
});

test("on short blocks it is within 2% of an exhaustive search, even with no credit for doing better", () => {
  expect(againstExhaustive(45).losses).toBeLessThan(1.02);
});
