import { expect, it } from "vitest";
import { runOnReference } from "../../kernel-lib/machine/reference.js";
import { buildWorkload, DEFINITIONS, WORKLOAD_NAMES, wrongResults } from "../../kernel-lib/workloads/suite.js";

const AMPLE_CYCLES = 1e9;

it.each(WORKLOAD_NAMES)("%s is right at its largest size", (name) => {
  const { program, expected } = buildWorkload(name, { size: DEFINITIONS[name].maxSize });
  const outcome = runOnReference(program, undefined, AMPLE_CYCLES);
  expect(outcome).toMatchObject({ status: "halted", warnings: [], program: { warnings: [] } });
  expect(wrongResults(outcome, expected)).toEqual([]);
});
