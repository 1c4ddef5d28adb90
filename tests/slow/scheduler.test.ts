import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { designSpace } from "../../kernel-lib/experiment/sweep/grid.js";
import { runSweep } from "../../kernel-lib/experiment/sweep/sweep.js";
import { runOnReference } from "../../kernel-lib/machine/reference.js";
import type { DesignOptions } from "../../kernel-lib/pipeline/design.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { buildWorkload, SUITE_NAMES } from "../../kernel-lib/workloads/suite.js";
import { againstExhaustive } from "../scheduler/exhaustive.js";
import { branchingProgram } from "../scheduler/programs.js";
import { endsInTheSameState, FEW_REFUSALS } from "../scheduler/same-state.js";
import { finalState, scheduled } from "../scheduler/support.js";
import { expectAgreement } from "../support/cosimulation.js";
import { hasTool } from "../support/tools.js";

test("150 random programs end in the same state on random designs, whatever their data", () => {
  fc.assert(endsInTheSameState, { seed: 17, numRuns: 150, endOnFailure: true, ...FEW_REFUSALS });
});

test.each(SUITE_NAMES)("%s is faster on each of the 90 designs", async (name) => {
  const { program } = buildWorkload(name);
  const before = await runSweep([program], designSpace);
  const after = await runSweep([program], designSpace, { schedule: {} });
  expect([after.runs.length, after.warnings]).toEqual([90, []]);
  expect(
    after.runs.filter(({ cycles }, index) => cycles >= before.runs[index].cycles).map(({ label }) => label),
  ).toEqual([]);
});

test("on 300 short blocks it is within 2% of an exhaustive search, even with no credit for doing better", () => {
  expect(againstExhaustive(300).losses).toBeLessThan(1.02);
});

describe.skipIf(!hasTool("iverilog"))(
  "under Icarus, scheduled programs end as the reference ends their originals",
  () => {
    const designs: DesignOptions[] = [
      { encoding: "short", prediction: "backward-taken" },
      { interlocks: false, branchStage: "read", prediction: "bimodal" },
      { interlocks: false, forwarding: false, writeThrough: false, memoryPorts: 1 },
      { interlocks: false, stages: 6, bypass: "accumulator", floatAddCycles: 3, multiplyCycles: 2 },
    ];

    test.each(designs)("on %j", async (design) => {
      const results = [0, 1, 2, 3, 4, 5].map((seed) => scheduled(assemble(branchingProgram(seed)), design));
      // The Verilog does what the model does, word by word.
      await expectAgreement(
        results.map(({ program }) => program),
        design,
      );
      for (const { program, original } of results)
        expect(finalState(simulate(program, design))).toEqual(finalState(runOnReference(original)));
    });
  },
);
