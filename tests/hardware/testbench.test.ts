import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { testbenchInputs, verilogFiles } from "../../kernel-lib/hardware/emit.js";
import { resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { scratchFolder, tacky } from "../support/cli.js";
import { planted } from "../support/cosimulation.js";
import { hasTool } from "../support/tools.js";

const SOURCE = "ci8 $0, 5\ncf8 $2, 3\nst $2, r2a $1\nsys 4";
const design = resolveDesign();
const files = verilogFiles(assemble(SOURCE), design);

function simulate(cwd: string, ...options: string[]) {
  expect(spawnSync("iverilog", ["tacky.v", "testbench.v"], { cwd, encoding: "utf8" })).toMatchObject({ stderr: "" });
  return spawnSync("vvp", ["a.out", ...options], { cwd, encoding: "utf8" });
}

describe.skipIf(!hasTool("iverilog"))("the testbench", () => {
  test("from tacky verilog prints the cycles and the registers, passes, and can write a VCD", () => {
    const cwd = scratchFolder({ "store.s": SOURCE });
    expect(tacky(["verilog", "store.s", "--stages", "4", "--out", "."], { cwd }).status).toBe(0);
    const registers = ["00005", "00000", "10003", ...Array(5).fill("00000")].map((value, r) => `r${r} ${value}`);
    expect(simulate(cwd)).toMatchObject({ status: 0, stdout: ["cycles 7", ...registers, "PASS", ""].join("\n") });
    expect(simulate(cwd, "+vcd=waves.vcd").status).toBe(0);
    expect(readFileSync(join(cwd, "waves.vcd"), "utf8")).toContain("$scope module fetch $end");
  });

  test.each([
    ["a register", "{FLOAT, constant}", "{INT, constant}", "FAIL: $2 is 00003, not 10003"],
    ["the memory", "if (write0) words", "if (1'b0) words", "FAIL: data[0003] is 0000, not 0005"],
    ["the cycles", "halt || wb_halts", "halt || ex2_halts", "FAIL: the run took 7 cycles, not 8"],
    ["halting", "halt || wb_halts", "1'b0", "FAIL: the core did not halt in 50 cycles"],
  ])("fails loudly over %s", (_, sound, faulty, message) => {
    const cwd = scratchFolder({ ...files, "tacky.v": planted({}, sound, faulty) });
    expect(simulate(cwd, "+max_cycles=50")).toMatchObject({ status: 1, stdout: expect.stringContaining(message) });
  });

  test("reads an expect file of format 1", () => {
    const registers = [9, 0, 0, 2, 0, 0, 0, 0].map((value, index) => `0000${value} // $${index}`);
    const cwd = scratchFolder({
      ...files,
      text: "@0000\nc809\ncb02\n9b09\nf001\n",
      expect: ["@0002", "0009", "@10000", ...registers, "00008 // 8 cycles", "00001 // the exit code", ""].join("\n"),
    });
    expect(simulate(cwd, "+text=text", "+expect=expect")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("PASS"),
    });
  });

  test("counts a line that is still dirty as part of the memory, and misses one that was lost", () => {
    const cached = { dataCacheWords: 8, ways: 2, lineWords: 2, textCacheWords: 8 };
    const sound = verilogFiles(assemble(SOURCE), resolveDesign(cached));
    // Eight cycles, two lines of text and one of data.
    expect(simulate(scratchFolder(sound)).stdout).toMatch(/^cycles 20\n[\s\S]*PASS/);
    const faulty = { ...sound, "tacky.v": planted(cached, "dirty[frame] <= 1'b1", "dirty[frame] <= 1'b0") };
    expect(simulate(scratchFolder(faulty)).stdout).toContain("FAIL: data[0003] is 0000, not 0005");
  });

  test("runs another program from files", () => {
    const cwd = scratchFolder(files);
    const inputs = Object.entries(testbenchInputs(assemble("li $3, r2a $1\nsys 0\n.data\n.word 9"), design));
    for (const [name, text] of inputs) writeFileSync(join(cwd, name), text);
    const { stdout } = simulate(cwd, ...inputs.map(([name]) => `+${name}=${name}`));
    expect(stdout).toMatch(/^cycles 6\n[\s\S]*r3 00009[\s\S]*PASS/);
  });
});

test("tacky verilog warns of a program that the design gets wrong", () => {
  const cwd = scratchFolder({ "store.s": SOURCE });
  const { status, stderr } = tacky(["verilog", "store.s", "--no-forwarding", "--no-interlocks", "--out", "out"], {
    cwd,
  });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/likely to fail.*stale value/)]);
});
