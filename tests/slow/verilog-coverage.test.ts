import fc from "fast-check";
import { expect, test } from "vitest";
import { functionalCoverage } from "../../kernel-lib/hardware/coverage/functional.js";
import { testPrograms } from "../../kernel-lib/hardware/test-programs.js";
import { type DesignOptions, resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { anyInterlockedDesign, seeded } from "../support/arbitraries.js";
import { cacheVectors, latencyVectors, timingVectors } from "../support/vectors.js";

const programs = testPrograms();

const others = timingVectors.designs
  .filter(({ prediction }) => prediction === "not-taken")
  .map<DesignOptions>((design) => ({ ...design, prediction: "bimodal", divider: "iterative", encoding: "short" }));

const designs = [
  ...[timingVectors, latencyVectors, cacheVectors].flatMap((vectors) => vectors.designs),
  ...others,
  ...fc.sample(anyInterlockedDesign, seeded(40)),
];

test.each(designs)("the shipped programs pass and reach every point of %j", (design) => {
  const { runs, missed } = functionalCoverage(programs, resolveDesign(design), 100_000);
  expect(runs.map(({ exitCode }) => exitCode)).toEqual([0, 0]);
  expect(missed).toEqual([]);
});
