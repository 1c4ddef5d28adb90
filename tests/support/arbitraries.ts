import fc from "fast-check";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import type { DesignOptions } from "../../kernel-lib/pipeline/design.js";
import { describeKnob, KNOB_NAMES } from "../../kernel-lib/pipeline/knobs.js";
import { randomProgram } from "../../kernel-lib/workloads/random-program.js";

export const anyProgram = fc.nat().map((seed) => assemble(randomProgram(seed, { collisions: true })));

const anyValues = fc.record(
  Object.fromEntries(KNOB_NAMES.map((knob) => [knob, fc.constantFrom(...describeKnob(knob).choices)])),
) as fc.Arbitrary<DesignOptions>;

/** Four or five stages, one-cycle arithmetic, every bypass or none, and fast memory. */
export const anyDesign = anyValues.map((design) => ({
  ...design,
  stages: design.stages === 4 ? 4 : 5,
  bypass: "all",
  floatAddCycles: 1,
  multiplyCycles: 1,
  memoryDelay: 0,
})) as fc.Arbitrary<DesignOptions>;

export const anyInterlockedDesign = anyDesign.map((design) => ({ ...design, interlocks: true }));

export const seeded = (numRuns: number) => ({ seed: 480, numRuns });
