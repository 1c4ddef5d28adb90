// C_PROGRAMS and C_MUTATIONS ask for more than the usual sample.
import { describe, expect, test } from "vitest";
import { readData } from "../../kernel-lib/machine/read-data.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { C_SUITE_NAMES, cWorkloadNamed, LARGER_NAMES } from "../../kernel-lib/workloads/c-workloads.js";
import { buildWorkload, type WorkloadName, wrongResults } from "../../kernel-lib/workloads/suite.js";
import { resultsOnAvr } from "../support/avr.js";
import { C_DESIGNS, differencesFromAvr, LEVELS, resultOfC, runC, SELF_CHECKING } from "../support/c.js";
import { compileMutations } from "../support/c-mutations.js";
import { hasTool } from "../support/tools.js";

const PROGRAMS = Number(process.env.C_PROGRAMS ?? 50);
const MUTATIONS = Number(process.env.C_MUTATIONS ?? 500);
const NO_TIME_LIMIT = 0;

describe.skipIf(!hasTool("avr-gcc"))("as avr-gcc does,", () => {
  test("every level gives the same results for random programs", { timeout: NO_TIME_LIMIT }, async () => {
    expect(await differencesFromAvr(1, PROGRAMS, 1)).toEqual([]);
    expect(await differencesFromAvr(100_001, PROGRAMS / 25, 3)).toEqual([]);
  });

  test.each(SELF_CHECKING)("every level passes the checks in $name", async ({ source }) => {
    expect(await resultsOnAvr(source.replace(/\bmain\(.*?\)/, "main_(void)"), ["main_"])).toEqual([0]);
    expect(LEVELS.map((level) => resultOfC(source, level, C_DESIGNS[2 - level]))).toEqual([0, 0, 0]);
  });

  test.each(LARGER_NAMES)(
    "%s passes its checks and leaves its checksum, and outgrows a cache of 256 words",
    async (name) => {
      const { source } = cWorkloadNamed(name);
      const onAvr = `${source.replace("main(", "main_(")} unsigned checksum_(void) { return checksum; }`;
      const [mistakes, checksum] = await resultsOnAvr(onAvr, ["main_", "checksum_"]);
      for (const level of LEVELS) {
        const run = runC(source, level, C_DESIGNS[2 - level]);
        expect([mistakes, run.status, run.registers[6].bits]).toEqual([0, "halted", 0]);
        expect(readData(run, "checksum")[0] & 0xffff).toBe(checksum);
        expect(Object.keys(run.executions).length).toBeGreaterThan(256);
      }
    },
  );
});

test("the workloads in C are right, each level is quicker, and -O2 is within 1.25 of the shipped assembly", () => {
  const means = LEVELS.map((level) => {
    const ratios = C_SUITE_NAMES.map((name) => {
      const { source, expected } = cWorkloadNamed(name);
      const run = runC(source, level);
      expect([name, run.status, ...wrongResults(run, expected)]).toEqual([name, "halted"]);
      return run.cycles / simulate(buildWorkload(name as WorkloadName).program).cycles;
    });
    return ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  });
  expect(means).toEqual(means.toSorted((a, b) => b - a));
  expect(means[2]).toBeLessThanOrEqual(1.25);
});

test("a mutated program is compiled or refused", { timeout: NO_TIME_LIMIT }, () => {
  const { compiled, refused, faults } = compileMutations(1, MUTATIONS);
  expect(faults).toEqual([]);
  expect(Math.min(compiled, refused)).toBeGreaterThan(MUTATIONS / 50);
});
