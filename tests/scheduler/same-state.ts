import fc from "fast-check";
import { expect } from "vitest";
import { assemble, inEncoding } from "../../kernel-lib/assembler/assemble.js";
import type { Program } from "../../kernel-lib/assembler/program.js";
import { runOnReference } from "../../kernel-lib/machine/reference.js";
import { type Design, resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { Obstacle } from "../../kernel-lib/scheduler/note.js";
import { read } from "../../kernel-lib/scheduler/read/read.js";
import { Source } from "../../kernel-lib/scheduler/read/source.js";
import { anyDesign } from "../support/arbitraries.js";
import { branchingProgram, randomInput } from "./programs.js";
import { finalState, scheduled, withInput } from "./support.js";

const anyOptions = fc.record(
  { keep: fc.subarray([0, 1, 2, 3, 4, 5, 6, 7]), budget: fc.constantFrom(0, 20, 400) },
  { requiredKeys: [] },
);

/** About one program in a hundred is left as it is, since any jump through memory counts as leading to any stored label. */
export const FEW_REFUSALS = { maxSkipsPerRun: 0.1 };

function isMovable(program: Program, design: Design) {
  try {
    return Boolean(read(new Source(program), design, 0xff, []));
  } catch (error) {
    if (error instanceof Obstacle) return false;
    throw error;
  }
}

/** The scheduler checks itself on the data that it is given, so the other inputs are what tests its reasoning. */
export const endsInTheSameState = fc.property(fc.nat(), anyDesign, anyOptions, (seed, knobs, options) => {
  const design = resolveDesign(knobs);
  const original = inEncoding(assemble(branchingProgram(seed)), design.encoding);
  fc.pre(isMovable(original, design));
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
