import fc from "fast-check";
import { expect } from "vitest";
import { assemble, inEncoding } from "../../kernel-lib/assembler/assemble.js";
import { runOnReference } from "../../kernel-lib/machine/reference.js";
import { resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { anyDesign } from "../support/arbitraries.js";
import { branchingProgram, randomInput } from "./programs.js";
import { finalState, scheduled, withInput } from "./support.js";

const anyOptions = fc.record(
  { keep: fc.subarray([0, 1, 2, 3, 4, 5, 6, 7]), budget: fc.constantFrom(0, 20, 400) },
  { requiredKeys: [] },
);

/** The scheduler checks itself on the data that it is given, so the other inputs are what tests its reasoning. */
export const endsInTheSameState = fc.property(fc.nat(), anyDesign, anyOptions, (seed, knobs, options) => {
  const design = resolveDesign(knobs);
  const original = inEncoding(assemble(branchingProgram(seed)), design.encoding);
  const { program, notes, cycles } = scheduled(original, knobs, options);
  expect(notes).toEqual([]);
  if (design.interlocks) expect(cycles?.after).toBeLessThanOrEqual(cycles?.before ?? 0);
  for (const input of [0, 1, 2, 3].map((each) => randomInput(seed + each))) {
    const expected = runOnReference(withInput(original, input), design);
    const run = simulate(withInput(program, input), knobs);
    expect(finalState(run, options.keep)).toEqual(finalState(expected, options.keep));
    expect(run.divergence).toBeNull();
  }
});
