import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { listing } from "../../kernel-lib/api/programs.js";
import { annotate, pipelineDiagram, trace } from "../../kernel-lib/api/run-views.js";
import { run, runReference, stepper } from "../../kernel-lib/api/runs.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { compileProgram } from "../../kernel-lib/compiler/compile.js";
import { Reference } from "../../kernel-lib/machine/reference.js";
import { retirementOf } from "../../kernel-lib/machine/retirement.js";
import { describeRegisters } from "../../kernel-lib/machine/state.js";
import { resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { anyDesign, anyProgram, seeded } from "../support/arbitraries.js";
import { scratchFolder, tacky } from "../support/cli.js";
import { endless, sum } from "./support.js";

/** Stores 7, 49, 343 and so on. 7 to the sixth is 117,649, which wraps to -13,423. */
const POWERS = `      ci8  $0, 1
      ci8  $2, 7
      ci8  $3, 1
      ci8  $4, 6
loop: mul  $2
      st   $1, add $3
      sub  $3, sub $4
      add  $3, add $4
      a2r  $5, a2r $6
      r2a  $6
      sub  $4
      a2r  $7
      r2a  $5
      jnz8 $7, loop
      sys  0
      .data
xs:   .space 6`;
const powers = run(assemble(POWERS, { name: "powers" }));

const slotsOf = (source) =>
  trace(run(assemble(source)))
    .text.split("\n")
    .slice(4)
    .map((row) => row.trim().split(/ {2,}/).slice(3).join(" | "));

describe("a trace", () => {
  it("has the words and registers of the reference, in the cycles in which the pipeline completes them", () => {
    const agrees = fc.property(anyProgram, anyDesign, (program, design) => {
      const result = run(program, { ...design, interlocks: true }, { maxCycles: 300 });
      const { words } = trace(result);
      const reference = new Reference(result.program, result.design);
      const pipeline = stepper(program, result.design);
      const records = Array.from({ length: result.cycles }, () => pipeline.step());
      const expected = records.flatMap(({ cycle, completed }) => {
        if (!completed) return [];
        reference.step();
        const { address, stores } = retirementOf(reference.execution);
        return { cycle, address, stores, registers: describeRegisters(reference.machine.registers) };
      });
      const storesOf = (operations) =>
        operations.flatMap(({ mnemonic, access, result }) =>
          mnemonic === "st" ? { address: access.address, bits: result.bits } : [],
        );
      expect(
        words.map(({ cycle, address, registers, operations }) => ({
          cycle,
          address,
          stores: storesOf(operations),
          registers,
        })),
      ).toEqual(expected);
    });
    fc.assert(agrees, seeded(12));
  });

  it("writes operands and results by their tags", () => {
    const source =
      "cf $0, -1.5\nci $1, -3\nadd $0, mul $1\nst $2, cvt $0\nnop, r2a $2\nnop, lf $3\njz8 $3, 0\nsys 0\n.data\nx: .word 0";
    expect(slotsOf(source).filter((row) => !row.startsWith("pre"))).toEqual([
      "$0 = -1.5",
      "$1 = -3",
      "$0 = -1.5 + -1.5 = -3.0 | $1 = -3 * -3 = 9",
      "x = -3.0 | $1 = cvt -3.0 = -3",
      "nop | $1 = 0",
      "nop | $3 = x = -3.0",
      "$3 is -3.0: goes on",
      "halts",
    ]);
  });

  it("keeps some lines, or the writes to a register, a label or a word", () => {
    const results = (options) => trace(powers, options).words.map(({ operations }) => operations[0].result.value);
    const wrapped = [7, 49, 343, 2401, 16807, -13423];
    expect([results({ lines: 5 }), results({ writes: "xs" })]).toEqual([wrapped, wrapped]);
    expect([results({ writes: "xs[2]" }), results({ writes: [0, "$r4"] })]).toEqual([[343], [6, 7]]);
    expect(results({ writes: "$0", lines: [5], last: 2 })).toEqual([16807, -13423]);
  });

  it("shows what leads up to a condition", () => {
    const { words, met, text } = trace(powers, { until: "overflow" });
    expect([words.length, met, words.at(-1).line]).toEqual([10, true, 5]);
    expect(text).toContain("$0 = 16807 * 7 = -13423 (overflow)");
    const lastOf = (until) => trace(powers, { until, last: 1 }).words[0].cycle;
    expect(lastOf(({ line, registers }) => line === 5 && registers[0].value < 0)).toBe(words.at(-1).cycle);
    expect(lastOf("xs < 0")).toBe(words.at(-1).cycle + 1);
    expect(trace(powers, { until: "$2 == 8" })).toMatchObject({
      met: false,
      text: expect.stringContaining("never met"),
    });
  });

  it("takes the diagram's windows, and starts with the word at a label", () => {
    const window = { label: "loop", arrival: 3, cycles: 8 };
    const { from, to, words } = trace(run(sum), window);
    expect({ from, to }).toEqual({ from: pipelineDiagram(run(sum), window).from, to: from + 7 });
    expect(words.map(({ operations }) => operations[0].operands[0].value)).toEqual([8, 7]);
  });

  it("keeps a bounded number of words of an endless loop, and says where to go on", () => {
    const { words, complete, text } = trace(run(endless, {}, { maxCycles: 1e6 }));
    expect([words.length, complete]).toEqual([100_000, false]);
    // A trip is two words and a bubble, and the first completes in cycle 5.
    expect(text).toContain("start from cycle 150,005");
  });

  it.each([
    [{ writes: "$9" }, 'no register "$9"'],
    [{ writes: "ys" }, 'no label "ys" in its data'],
    [{ writes: "xs[6]" }, "has 6 words"],
    [{ lines: 16 }, "no instruction on line 16"],
    [{ until: "$2 <" }, "is no condition"],
    [{ until: 3 }, "until must be"],
    [{ last: 0 }, "last must be"],
    [{ source: "c" }, "not compiled from C"],
    [{ line: 1 }, 'no option "line"'],
  ])("refuses %j", (options, message) => {
    expect(() => trace(powers, options)).toThrow(message);
  });
});

it("the views of compiled C speak of its lines, unless asked for the assembly's", () => {
  const source = "int x = 6;\nint y;\nint main() {\n  y = x * 7;\n  return 0;\n}";
  const result = run(compileProgram(source, resolveDesign(), { level: 0 }));
  expect(trace(result, { writes: "y" }).words).toMatchObject([{ line: 4, source: "y = x * 7;" }]);
  expect(trace(result, { writes: "y", source: "assembly" }).words[0].source).toMatch(/\bst \$/);
  const { lines } = annotate(result);
  expect(lines.filter(({ line }) => line === 4)).toMatchObject([{ source: "y = x * 7;", count: 1 }]);
  expect(lines.reduce((total, { cycles }) => total + cycles, 4)).toBe(result.cycles);
  expect(annotate(result, { source: "assembly" }).lines.length).toBeGreaterThan(lines.length);
});

it("tacky run traces, with input data, as text or in its JSON", () => {
  const cwd = scratchFolder({ "double.s": "li $0\nadd $0\nsys 0\n.data\nx: .word 1" });
  expect(tacky(["run", "double.s", "--trace", "--set", "x=20000"], { cwd }).stdout).toMatch(
    /^ +7 +2 +add \$0 +\$0 = 20000 \+ 20000 = -25536 \(overflow\) +nop\n.*IPC/ms,
  );
  const json = JSON.parse(tacky(["run", "double.s", "--lines", "2", "--json"], { cwd }).stdout);
  expect(json).toMatchObject({ cycles: 8, trace: { words: [{ cycle: 7, line: 2 }] } });
});

describe("the usual slips", () => {
  const kindsOf = (source, runner = run) =>
    runner(assemble(`${source}\nsys 0`)).warnings.map(({ kind, line, count }) => [kind, line, count]);

  it.each([run, runReference])("warn once for a word that mixes an int and a float", (runner) => {
    const source = "cf $2, 1.5\nci $3, 1\nci $1, 3\nloop: add $2, sub $3\njnz $1, loop";
    expect(kindsOf(source, runner)).toEqual([["mixed-types", 4, 3]]);
    expect(kindsOf("cf $0, 1.5\ncf $2, 1.0\nsh $2", runner)).toEqual([["mixed-types", 3, 1]]);
  });

  it("do not warn of zero, masks, shifts or cvt", () => {
    expect(kindsOf("cf $0, 1.5\nci $2, 1\nadd $3\nslt $3\ncf $0, 1.5\nsh $2\nand $2\nxor $2\ncvt $2")).toEqual([]);
  });

  it("show both kinds of no-op as nop", () => {
    const program = assemble("a2r $0, r2a $1\nsys 0");
    const record = stepper(program).step();
    for (const text of [listing(program).text, pipelineDiagram(run(program)).text, inspect(record)])
      expect(text).toContain("nop, nop");
  });
});

describe("input data", () => {
  const program = assemble("ci $0, fs\nlf $2\nsys 0\n.data\nns: .space 3\nfs: .word 1.0, 2.0", { name: "p" });

  it("is read as the source has it, unless a fraction or a type says otherwise", () => {
    const memoryOf = (data, design = {}) => run(program, design, { data }).memory;
    expect(memoryOf({ ns: [-1, 2], fs: 3 })).toEqual({ 0: 0xffff, 1: 2, 3: 0x4040, 4: 0x4000 });
    expect(memoryOf({ ns: [1, 0.5], fs: { type: "int", values: [1, 2] } })).toEqual({
      0: 0x3f80,
      1: 0x3f00,
      3: 1,
      4: 2,
    });
    expect(memoryOf({ fs: 3 }, { encoding: "short" })[3]).toBe(0x4040);
    expect(run(program).memory[3]).toBe(0x3f80);
  });

  it.each([
    [{ n: 1 }, 'no label "n" in its data'],
    [{ ns: [1, 2, 3, 4] }, "room for 3 words, not 4"],
    [{ ns: 70_000 }, "ns[0] must be a whole number"],
    [{ fs: [1, 1e300] }, "fs[1] must be a 16-bit float"],
    [{ ns: "1" }, "must be a number"],
    [[1], "an object of numbers by label"],
  ])("refuses %j", (data, message) => {
    expect(() => run(program, {}, { data })).toThrow(message);
  });
});
