// The same tests run on the reference and on a spread of pipelines.
import { describe, expect, test } from "vitest";
import { readData, run, runReference } from "../../kernel-lib/api/runs.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import type { DesignOptions } from "../../kernel-lib/pipeline/design.js";
import { finalState, programVectors } from "../support/vectors.js";

test.each(programVectors)(
  "program %# ends in the sample core's state and cycle count",
  ({ source, registers, memory, multiCycleCycles }) => {
    const outcome = runReference(assemble(source));
    expect(finalState(outcome)).toEqual({ registers, memory });
    expect(outcome.baselines).toEqual({ singleCycle: outcome.words, multiCycle: multiCycleCycles });
  },
);

describe.each<[string, typeof runReference, DesignOptions]>([
  ["the reference", runReference, {}],
  ["the default pipeline", run, {}],
  ["4 stages, jumps in Read, one port", run, { stages: 4, branchStage: "read", memoryPorts: 1 }],
  ["no forwarding, bimodal", run, { forwarding: false, writeThrough: false, prediction: "bimodal" }],
])("%s", (_, machine, design) => {
  const execute = (source: string, maxCycles?: number) =>
    machine(assemble(source.replaceAll(" / ", "\n")), design, { maxCycles });
  const values = (source: string) => execute(source).registers.map(({ value }) => value);
  const warnings = (source: string) => execute(source).warnings.map(({ kind, line, count }) => [kind, line, count]);

  test("a load beside a store to its address gets the old value, in either slot", () => {
    const setup = ".data / .word 0 7 / .text / ci8 $3, 1";
    expect(values(`${setup} / ci8 $0, 9 / ci8 $1, 1 / st $3, li $2 / sys 0`)[2]).toBe(7);
    expect(values(`${setup} / ci8 $1, 9 / ci8 $0, 1 / li $2, st $3 / sys 0`)[2]).toBe(7);
  });

  test("an address ignores its tag", () => {
    expect(execute("ci8 $0, 9 / cf8 $2, 4 / st $2, r2a $1 / sys 0").memory).toEqual({ 4: 9 });
  });

  test("slot 1 wins a register, with a warning", () => {
    const source = "ci8 $0, 1 / ci8 $1, 2 / a2r $2, a2r $2 / r2a $2, r2a $1 / sys 0";
    expect(values(source).slice(0, 3)).toEqual([2, 2, 2]);
    expect(warnings(source)).toEqual([["same-register", 3, 1]]);
  });

  test("slot 1 wins an address, with a warning", () => {
    const source = "ci8 $0, 1 / ci8 $1, 2 / st $2, st $3 / sys 0";
    expect(execute(source).memory).toEqual({ 0: 2 });
    expect(warnings(source)).toEqual([["same-address", 3, 1]]);
  });

  test("slot 1 wins a jump, with a warning", () => {
    const source = "ci8 $2, 3 / ci8 $3, 4 / jr $2, jr $3 / sys 1 / sys 2";
    expect(execute(source).exitCode).toBe(2);
    expect(warnings(source)).toEqual([["two-jumps", 3, 1]]);
  });

  test("division by zero gives 0xffff and one counted warning", () => {
    const source = "ci8 $1, 3 / ci8 $3, 1 / top: div $2, sub $3 / jnz8 $1, top / sys 0";
    expect(execute(source).registers[0].bits).toBe(0xffff);
    expect(warnings(source)).toEqual([["divide-by-zero", 3, 3]]);
  });

  test("a jump that a stale pre sends astray is named", () => {
    const {
      warnings: [warning],
      status,
    } = execute("ci $2, 0x1234 / jp8 done / done: sys 0");
    expect([status, warning.kind, warning.line]).toEqual(["ran-off", "stale-pre", 2]);
    expect(warning.message).toContain("to 0x1203, not to its label at 0x0003");
  });

  test("a program without sys runs off, and keeps its state and counts", () => {
    const outcome = execute("ci8 $2, 5 / add $2, add $2");
    expect(outcome).toMatchObject({
      status: "ran-off",
      exitCode: null,
      words: 2,
      instructions: 3,
      end: { address: 2, line: 2 },
    });
    expect(outcome.registers[1].value).toBe(5);
    expect(outcome.end.message).toContain("sys");
  });

  test("an empty program runs off at once", () => {
    expect(execute("")).toMatchObject({ status: "ran-off", words: 0, ipc: 0, end: { address: 0, line: null } });
  });

  test("an illegal word ends the run, and nothing behind it takes effect", () => {
    const outcome = execute("ci8 $0, 5 / .word 0xffff / st $0, r2a $1 / ci8 $0, 6 / sys 0");
    expect(outcome).toMatchObject({ status: "illegal", words: 1, end: { address: 1, line: 2 } });
    expect([outcome.registers[0].value, outcome.memory]).toEqual([5, {}]);
  });

  test("nothing behind a sys takes effect", () => {
    const outcome = execute("ci8 $0, 5 / sys 3 / st $0, div $2 / st $0, st $0");
    expect([outcome.exitCode, outcome.memory, outcome.warnings]).toEqual([3, {}, []]);
  });

  test("a wrong path neither ends a run nor warns", () => {
    for (const wrongPath of [".word 0xffff", "div $2, div $2", ".origin 9"]) {
      expect(execute(`jz8 $0, end / ${wrongPath} / end: sys 0`)).toMatchObject({ status: "halted", warnings: [] });
    }
  });

  test("an endless loop stops at maxCycles", () => {
    expect(execute("ci8 $0, 1 / spin: jp8 spin", 1000)).toMatchObject({
      status: "limit",
      cycles: 1000,
      end: { address: 1, line: 2 },
    });
  });

  test("a program that halts in its last allowed cycle has halted", () => {
    const { cycles } = execute("ci8 $0, 1 / sys 0");
    expect([cycles, cycles - 1].map((limit) => execute("ci8 $0, 1 / sys 0", limit).status)).toEqual([
      "halted",
      "limit",
    ]);
  });

  test("the PC wraps at the end of memory", () => {
    expect(execute("jnz8 $2, 3 / jp last / sys 7 / .origin 0xfffe / last: pre 0 / ci8 $2, 1").exitCode).toBe(7);
  });

  test("data is read back by label, as ints or floats", () => {
    const outcome = execute(".data / .word 0 / table: .word 0xffff 0x3fc0 / .text / sys 0");
    expect(readData(outcome, "table", { count: 3 })).toEqual([-1, 0x3fc0, 0]);
    expect(readData(outcome, 2, { type: "float" })).toEqual([1.5]);
    expect(() => readData(outcome, "tabel")).toThrow('no label "tabel"');
  });
});
