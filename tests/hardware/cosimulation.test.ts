import { afterEach, describe, expect, test, vi } from "vitest";
import { cosimulate, coverage, hasSimulator, toVerilog } from "../../kernel-lib/api/verilog.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { InputError } from "../../kernel-lib/common/errors.js";
import { viewOf } from "../../kernel-lib/jupyter/display.js";
import type { DesignOptions } from "../../kernel-lib/pipeline/design.js";
import { scratchFolder } from "../support/cli.js";
import { expectAgreement, planted, randomPrograms } from "../support/cosimulation.js";
import { hasTool } from "../support/tools.js";
import { aluVectors } from "../support/vectors.js";
import { expectAluResults } from "../support/verilog-alu.js";

const halt = assemble("sys 0");

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(!hasTool("iverilog"))("under Icarus", () => {
  test.each<DesignOptions>([
    {},
    { stages: 4, forwarding: false, memoryPorts: 1, prediction: "backward-taken", encoding: "grouped" },
    { memoryStage: "early", branchStage: "read", prediction: "none", intDivide: "signed", rightShift: "arithmetic" },
    { memoryPorts: 1, prediction: "bimodal", predictorEntries: 2, divider: "iterative", encoding: "short" },
    { forwarding: false, writeThrough: false, interlocks: false },
    { stages: 6, bypass: "accumulator", floatAddCycles: 3, multiplyCycles: 2 },
    { stages: 4, multiplyCycles: 3, memoryDelay: 5 },
    { dataCacheWords: 16, textCacheWords: 8, ways: 2 },
  ])("the Verilog matches the model on %j", async (design) => {
    await expectAgreement(randomPrograms(7, 3), design, { maxCycles: 500 });
  });

  test("the ALU passes a sample of alu.tsv", () =>
    expectAluResults(
      aluVectors.filter((_, row) => row % 11 === 0),
      {},
    ));

  test.each<DesignOptions>([{}, { dataCacheWords: 8, textCacheWords: 8, lineWords: 1 }])(
    "a run that does not halt is compared as far as it goes, and leaves nothing to the next, on %j",
    async (design) => {
      const programs = [
        ".data\n.word 9\n.text\nci $0, 5\nci $2, 1\nloop: st $2, r2a $1\nst $2, r2a $1\nst $2, r2a $1\njp loop",
        "li $2, r2a $1\nci $0, 1\nli $3, r2a $1",
        "ci $2, 1\n.word 0xffff",
        "ci $0, 1\nli $3, r2a $1\nsys 7",
      ];
      const result = await cosimulate(
        programs.map((source) => assemble(source)),
        design,
        { maxCycles: 75 },
      );
      expect(result.runs.map(({ status, difference }) => [status, difference])).toEqual(
        ["limit", "ran-off", "illegal", "halted"].map((status) => [status, null]),
      );
      expect(viewOf(result)?.text).toMatch(/as far as maxCycles[\s\S]*runs off[\s\S]*illegal word/);
    },
  );

  test("the first difference is shown with its source line", async () => {
    const program = assemble("ci8 $0, 5\nci8 $2, 3\nadd $2, r2a $1 ; <b>\nsys 0", { name: "sum" });
    const verilog = planted({}, "value = ex2_write0[`ENABLED]", "value = 1'b0");
    const result = await cosimulate(program, {}, { verilog });
    expect(result.agrees).toBe(false);
    expect(result.runs[0]).toMatchObject({ words: 2, difference: { word: 3, address: 2, line: 3 } });
    expect(result.runs[0].difference?.message).toBe(
      "At word 3 of the run (line 3), the model completes 0x0002 in cycle 7, which sets $0 to int 8 (0x0008), " +
        "but the Verilog completes 0x0002 in cycle 7, which sets $0 to int 5 (0x0005).",
    );
    expect(viewOf(result)?.html).toContain("&gt; 3 | add $2, r2a $1 ; &lt;b&gt;");
  });

  test.each([
    ["does not compile", "module processor(", /iverilog failed[\s\S]*syntax error/],
    ["finishes by itself", planted({}, "assign fetches", "initial #2 $finish; assign fetches"), /stopped during/],
  ])("Verilog that %s is an InputError", async (_, verilog, message) => {
    const error = await cosimulate(halt, {}, { verilog }).catch((e) => e);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test("the time limit and the signal each stop a run", async () => {
    await expect(cosimulate(halt, {}, { timeoutSeconds: 0.001 })).rejects.toThrow("was stopped after 0.001 s");
    await expect(cosimulate(halt, {}, { signal: AbortSignal.abort() })).rejects.toThrow("interrupted");
  });
});

test("a missing simulator gives a message on how to install it, and coverage does without", async () => {
  vi.stubEnv("PATH", scratchFolder());
  expect([hasSimulator(), hasSimulator("verilator")]).toEqual([false, false]);
  await expect(cosimulate(halt)).rejects.toThrow("sudo apt install iverilog");
  await expect(cosimulate(halt, {}, { simulator: "verilator" })).rejects.toThrow("sudo apt install verilator");
  await expect(coverage(halt, {}, { lines: true })).rejects.toThrow("sudo apt install verilator");
  expect((await coverage(halt)).lines).toBeNull();
});

test.each<[unknown, unknown, unknown, RegExp]>([
  [[], {}, {}, /at least one program/],
  ["sys 0", {}, {}, /not its text/],
  [halt, { stages: 7 }, {}, /stages/],
  [halt, {}, { simulator: "modelsim" }, /simulator.*icarus.*verilator/],
  [halt, {}, { simulater: "icarus" }, /no option "simulater"/],
  [halt, {}, { maxCycles: 0 }, /maxCycles/],
  [halt, {}, { timeoutSeconds: -1 }, /timeoutSeconds/],
  [halt, {}, { verilog: toVerilog() }, /verilog.*string/],
])("bad arguments %# are refused", async (programs, design, options, message) => {
  await expect(cosimulate(programs as never, design as never, options as never)).rejects.toThrow(message);
});
