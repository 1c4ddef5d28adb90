import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile } from "../../kernel-lib/api/compile.js";
import { assemble } from "../../kernel-lib/api/programs.js";
import { readData, run, runReference } from "../../kernel-lib/api/runs.js";
import { cWorkload } from "../../kernel-lib/api/workloads.js";
import { packagePath } from "../../kernel-lib/system/files.js";
import { loadEncoding } from "../../kernel-lib/system/load.js";
import { scratchFolder, tacky } from "../support/cli.js";

const SOURCE = `int n = -7, half;
float xs[2];
int main(void) {
    half = n / 2;
    xs[1] *= 2;
    return n >> 1;
}`;

describe("a compiled program", () => {
  const program = compile(SOURCE);

  test("halts with main's result in $rv, and has a label for each global", () => {
    const result = run(program);
    expect([result.exitCode, result.registers[6].value, readData(result, "half")]).toEqual([0, -4, [-3]]);
  });

  test("is compiled again for another design, and keeps its input", () => {
    const design = { intDivide: "signed", rightShift: "arithmetic", interlocks: false, forwarding: false } as const;
    for (const machine of [run, runReference]) {
      const result = machine(program, design, { data: { n: -9, xs: [1, 3] } });
      expect([result.registers[6].value, readData(result, "half")]).toEqual([-5, [-4]]);
      expect(readData(result, "xs", { count: 2, type: "float" })).toEqual([1, 6]);
    }
  });

  test.each([0, 2] as const)("at -O%i has assembly that gives its words, and quotes the C", (level) => {
    const { source = "", text, data } = compile(SOURCE, {}, { level });
    expect(assemble(source)).toMatchObject({ text, data });
    expect(source).toContain("; 4: half = n / 2;\n");
  });

  test("knows the C line of each slot", () => {
    const lines = program.source?.split("\n") ?? [];
    const index = lines.findIndex((line) => /\blf\b/.test(line));
    const slot = Number(/,\s*lf\b/.test(lines[index]));
    expect(program.c?.lines.get(index + 1)?.[slot]).toBe(5);
  });

  test("takes an encoding from AIK", () => {
    const encoding = loadEncoding(packagePath("tests/fixtures/aik/opcode-last.aik"));
    expect(run(program, { encoding }).registers[6].value).toBe(-4);
  });
});

test("each pass can be watched", () => {
  const seen = new Map<string, string>();
  compile(
    "int twice(int n) { return n + n; } int main() { return twice(21); }",
    {},
    { afterPass: (pass, code) => seen.set(pass, code) },
  );
  expect(seen.get("lower")).toContain("call twice, 21");
  expect(seen.get("inline")).toContain("halt 42");
});

test("bad options are refused", () => {
  expect(() => compile(SOURCE, {}, { level: 3 as never })).toThrow("0, 1 or 2, not 3");
  expect(() => cWorkload("sorts" as never)).toThrow('Did you mean "sort"?');
  expect(() => cWorkload("huffman", { size: 2 })).toThrow("only one size");
});

test("tacky cc writes assembly that tacky run takes, as it takes the C", () => {
  const cwd = scratchFolder({ "p.c": SOURCE, "bad.c": "int main() { return x; }" });
  const design = ["--int-divide", "signed", "--no-interlocks"];
  expect(tacky(["cc", "p.c", "-O1", "--out", "p.s", ...design], { cwd })).toMatchObject({ status: 0, stdout: "" });
  expect(readFileSync(join(cwd, "p.s"), "utf8")).toContain("half:");
  for (const file of ["p.s", "p.c"])
    expect(JSON.parse(tacky(["run", file, "--json", ...design], { cwd }).stdout).registers[6].bits).toBe(0xfffc);
  const { status, stderr } = tacky(["cc", "bad.c"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining('bad.c:1:21: error: "x" is not declared.')]);
});
