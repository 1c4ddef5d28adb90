import fc from "fast-check";
import { expect, test } from "vitest";
import { run, runReference, stepper } from "../../kernel-lib/api/runs.js";
import { anyConflictProgram, anyDesign, anyInterlockedDesign, anyProgram, seeded } from "../support/arbitraries.js";

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const anyLimit = fc.integer({ min: 1, max: 400 });

test("every interlocked design ends in the reference's state", () => {
  fc.assert(
    fc.property(fc.oneof(anyProgram, anyConflictProgram), anyInterlockedDesign, (program, design) => {
      const { status, exitCode, words, instructions, registers, memory, warnings, executions } = runReference(
        program,
        design,
      );
      const expected = { status, exitCode, words, instructions, registers, memory, warnings, executions };
      const actual = run(program, design);
      expect([status, exitCode]).toEqual(["halted", 0]);
      expect(actual).toEqual({ ...actual, ...expected });
    }),
    seeded(400),
  );
});

test("stepping equals running, wherever the run is cut", () => {
  fc.assert(
    fc.property(anyProgram, anyDesign, anyLimit, (program, design, maxCycles) => {
      const pipeline = stepper(program, design);
      const records = Array.from({ length: maxCycles }, () => pipeline.step()).filter((record) => record !== null);
      const whole = run(program, design, { maxCycles });
      expect(JSON.stringify(pipeline.result())).toBe(JSON.stringify(whole));
      expect(records.filter(({ completed }) => completed)).toHaveLength(whole.words);
      for (const [cause, cycles] of Object.entries(whole.causes)) {
        expect(records.filter(({ lost }) => lost?.cause === cause)).toHaveLength(cycles);
      }
    }),
    seeded(100),
  );
});

test("issue slots add up to 2 × cycles, and every stall has a cause and an address", () => {
  fc.assert(
    fc.property(anyProgram, anyDesign, anyLimit, (program, design, maxCycles) => {
      const {
        slots,
        cycles,
        words,
        stalls,
        stallSites,
        design: { stages },
        status,
      } = run(program, design, { maxCycles });
      expect(sum(Object.values(slots))).toBe(2 * cycles);
      expect(sum(stallSites.map((site) => site.cycles))).toBe(sum(Object.values(stalls)));
      expect(stallSites.filter(({ line }) => line === null)).toEqual([]);
      if (status !== "limit") expect(cycles).toBe(words + stages - 1 + sum(Object.values(stalls)));
    }),
    seeded(200),
  );
});

test("without interlocks, a run that does not diverge ends in the reference's state", () => {
  const seen = new Set();
  fc.assert(
    fc.property(anyProgram, anyDesign, (program, design) => {
      const { divergence, registers, memory, stalls } = run(
        program,
        { ...design, interlocks: false },
        { maxCycles: 5000 },
      );
      const reference = runReference(program, design);
      seen.add(divergence === null);
      expect(stalls.data).toBe(0);
      if (divergence) expect(divergence.actual).not.toEqual(divergence.expected);
      else expect({ registers, memory }).toEqual({ registers: reference.registers, memory: reference.memory });
    }),
    seeded(150),
  );
  expect(seen.size).toBe(2);
});
