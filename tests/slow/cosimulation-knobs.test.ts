import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sweep } from "../../kernel-lib/api/sweeps.js";
import { assemble, inEncoding } from "../../kernel-lib/assembler/assemble.js";
import { runOnReference } from "../../kernel-lib/machine/reference.js";
import { resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { anyConflictProgram, anyDesign, anyInterlockedDesign, anyProgram, seeded } from "../support/arbitraries.js";
import { expectAgreement } from "../support/cosimulation.js";
import { hasTool } from "../support/tools.js";
import { cacheVectors, finalState, latencyVectors } from "../support/vectors.js";

/** Of the vectors' designs, every fifth is run, unless this asks for them all. */
const STRIDE = process.env.TACKY_ALL_VECTORS ? 1 : 5;

const anyPrograms = fc.tuple(anyProgram, anyConflictProgram, anyConflictProgram);

describe.skipIf(!hasTool("iverilog"))("under Icarus", () => {
  describe.each([
    ["latencies", latencyVectors],
    ["caches", cacheVectors],
  ])("the Verilog takes the cycles of %s.json", (_, { designs, programs }) => {
    const assembled = programs.map(({ name, source }) => assemble(source, { name }));
    const chosen = designs.map((design, index) => [design, index] as const).filter(([, index]) => index % STRIDE === 0);

    test.each(chosen)("on %j", async (design, index) => {
      const runs = await expectAgreement(assembled, design, { maxCycles: 100_000 });
      expect(runs.map(({ cycles }) => cycles)).toEqual(programs.map(({ timing }) => timing[index][0]));
    });
  });

  test.each(fc.sample(fc.tuple(anyInterlockedDesign, anyPrograms), seeded(30)))(
    "the reference, the model, the sweep and the Verilog agree on %j",
    async (options, programs) => {
      const design = resolveDesign(options);
      const encoded = programs.map((program, index) => ({
        ...inEncoding(program, design.encoding),
        name: `program ${index}`,
      }));
      const modelled = encoded.map((program) => simulate(program, design));
      expect(modelled.map(finalState)).toEqual(encoded.map((program) => finalState(runOnReference(program, design))));

      const swept = await sweep(encoded, options);
      const simulated = await expectAgreement(encoded, options);
      for (const runs of [swept.runs, simulated])
        expect(runs.map(({ cycles }) => cycles)).toEqual(modelled.map(({ cycles }) => cycles));
    },
  );

  test.each(fc.sample(fc.tuple(anyDesign, anyPrograms), { ...seeded(10), seed: 481 }))(
    "without interlocks, the Verilog goes wrong as the model does on %j",
    async (design, programs) => {
      await expectAgreement(programs, { ...design, interlocks: false }, { maxCycles: 1500 });
    },
  );
});
