import fc from "fast-check";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import type { DesignOptions } from "../../kernel-lib/pipeline/design.js";
import { describeKnob, KNOB_NAMES } from "../../kernel-lib/pipeline/knobs.js";
import { randomProgram } from "../../kernel-lib/workloads/random-program.js";

export const anyProgram = fc.nat().map((seed) => assemble(randomProgram(seed, { collisions: true })));

/** Dense in loads and stores that fight over a cache's sets. */
export const anyConflictProgram = fc
  .nat()
  .map((seed) => assemble(randomProgram(seed, { collisions: true, conflicts: true, length: 36 })));

/** Small enough for random programs to overflow. */
const anyCacheSize = fc.constantFrom(0, 8, 8, 16, 32, 64, 4096);

/** Every knob, with slow memory. One in 49 has no cache. */
export const anyCachedDesign = fc.record({
  ...Object.fromEntries(KNOB_NAMES.map((knob) => [knob, fc.constantFrom(...describeKnob(knob).choices)])),
  memoryDelay: fc.constantFrom(4, 5, 7),
  dataCacheWords: anyCacheSize,
  textCacheWords: anyCacheSize,
}) as fc.Arbitrary<DesignOptions>;

/** Every knob, with fast memory. */
export const anyPipeline = anyCachedDesign.map((design) => ({ ...design, memoryDelay: 0 }));

export const anyDesign: fc.Arbitrary<DesignOptions> = fc.oneof(anyPipeline, anyCachedDesign);

export const anyInterlockedDesign = anyDesign.map((design) => ({ ...design, interlocks: true }));

export const seeded = (numRuns: number) => ({ seed: 480, numRuns });
