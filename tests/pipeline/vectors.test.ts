import { describe, expect, test } from "vitest";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { runSweep } from "../../kernel-lib/experiment/sweep/sweep.js";
import { designKey } from "../../kernel-lib/pipeline/design.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import {
  cacheVectors,
  figuresOf,
  finalState,
  latencyVectors,
  programVectors,
  timingVectors,
} from "../support/vectors.js";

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

describe.each([
  ["slow units, bypasses and six stages", latencyVectors, 80],
  ["slow memory and caches", cacheVectors, 60],
])("the vectors of %s", (_, vectors, designCount) => {
  test("hold 23 programs on all their designs", () => {
    expect([vectors.programs.length, vectors.designs.length]).toEqual([23, designCount]);
  });

  test.each(vectors.programs)("$name is exact on the model and in a sweep", async ({ source, timing, ...end }) => {
    const program = assemble(source);
    const runs = vectors.designs.map((design) => simulate(program, design));
    expect(runs.map((run) => figuresOf(run, vectors))).toEqual(timing);
    for (const run of runs)
      expect([run.words, finalState(run)]).toEqual([end.words, { registers: end.registers, memory: end.memory }]);

    // Equal designs run once in a sweep.
    const swept = new Map((await runSweep([program], vectors.designs)).runs.map((run) => [designKey(run.design), run]));
    expect(runs.map(({ design }) => figuresOf(swept.get(designKey(design)), vectors))).toEqual(timing);
  });
});
