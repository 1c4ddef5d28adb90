import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { coverage, testPrograms } from "../../kernel-lib/api/verilog.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { viewOf } from "../../kernel-lib/jupyter/display.js";
import { anyDesign, seeded } from "../support/arbitraries.js";
import { lint } from "../support/cosimulation.js";
import { hasTool } from "../support/tools.js";

describe.skipIf(!hasTool("verilator"))("under Verilator", () => {
  test.each(fc.sample(anyDesign, seeded(24)))("the lint has nothing to say of %j", async (design) => {
    expect(await lint(design)).not.toMatch(/%Warning|%Error/);
  });

  test("the shipped programs match the model, and run every line of the default design", async () => {
    const { lines } = await coverage(testPrograms());
    expect(lines).toMatchObject({ agrees: true, missed: [] });
    expect(lines?.total).toBeGreaterThan(150);
  });

  test("they match it behind caches too, and run every line of those", async () => {
    const { lines } = await coverage(testPrograms(), { dataCacheWords: 64, textCacheWords: 32, ways: 2 });
    expect(lines).toMatchObject({ agrees: true, missed: [] });
  });

  test("a thin program's report names the lines that it misses", async () => {
    const program = assemble(
      "ci $0, 12\nci $2, 3\ndiv $2, r2a $1\nst $2, st $0\nci $4, 1\nloop: sub $4\njnz8 $0, loop\nsys 0",
    );
    const report = await coverage(program, { stages: 4, memoryPorts: 1, prediction: "bimodal", divider: "iterative" });
    const missed = report.lines?.missed.map(({ text }) => text).join("\n");
    expect(report.lines?.agrees).toBe(true);
    expect(missed).toContain("`OP_XOR: result");
    expect(missed).not.toContain("`OP_SUB: result");
    expect(viewOf(report)?.text).toMatch(/Not covered: lines of tacky\.v[\s\S]*\d+ \| `OP_XOR/);
  });
});
