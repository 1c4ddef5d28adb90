import { expect, test } from "vitest";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { finalState, programVectors, timingVectors } from "../support/vectors.js";

const { designs, cases } = timingVectors;

test("the timing vectors hold 26 programs on 90 designs", () => {
  expect([cases.length, designs.length]).toEqual([26, 90]);
});

test.each(cases)(
  "$name takes its exact cycles and stalls on every design",
  ({ source, timing, words, instructions, registers, memory }) => {
    const program = assemble(source);
    const runs = designs.map((design) => simulate(program, design));
    expect(runs.map(({ cycles, stalls }) => [cycles, stalls.data, stalls.control, stalls.structural])).toEqual(timing);
    for (const run of runs) {
      expect([run.status, run.words, run.instructions]).toEqual(["halted", words, instructions]);
      expect(finalState(run)).toEqual({ registers, memory });
    }
  },
);

test.each(programVectors)("program %# ends in the sample core's state", ({ source, registers, memory }) => {
  expect(finalState(simulate(assemble(source)))).toEqual({ registers, memory });
});
