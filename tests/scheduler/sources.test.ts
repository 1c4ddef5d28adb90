import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { encodingFromAik } from "../../kernel-lib/assembler/aik/load.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { programFromVmem, toVmem } from "../../kernel-lib/assembler/vmem.js";
import { runOnReference } from "../../kernel-lib/machine/reference.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { randomProgram } from "../../kernel-lib/workloads/random-program.js";
import { buildWorkload, wrongResults } from "../../kernel-lib/workloads/suite.js";
import { finalState, scheduled } from "./support.js";

const NO_INTERLOCKS = { interlocks: false };
const lines = (text: string) => text.replaceAll(" | ", "\n");

describe("what cannot be moved", () => {
  test.each([
    ["a jump to a number", "li $2 | jz $2, 4 | sys 1 | sys 2", 2, /to a number/],
    ["a jump past a label", "li $2 | jp next+1 | next: sys 1 | sys 2", 2, /arithmetic/],
    ["a jump from the current address", "li $2 | jp8 .+2 | sys 1 | sys 2", 2, /arithmetic/],
    ["a jump by way of a name", "li $2 | jp N | next: sys 1 | sys 2 | N = next+1", 2, /arithmetic/],
    ["a stale pre", "cf $2, 1.5 | jz8 $2, out | out: sys 0", 2, /pre can be 0x3f/],
    ["a jr to a number", "ci $2, 3 | jr $2 | sys 0", 2, /number that line 1 makes/],
    ["a jr to a number on an untaken path", "jz $0, out | ci $2, 3 | jr $2 | out: sys 0", 3, /line 2/],
    ["a jr into a row of jumps", "ci $0, row | ci $2, 1 | add $2 | jr $0 | row: sys 1 | sys 2", 4, /line 3/],
    ["a jr to a number in memory", "li $2 | jr $2 | sys 0 | .data | .word 2", 2, /from memory/],
    ["arithmetic in the data", "a: li $2 | b: sys 0 | .data | .word b-a", 4, /arithmetic/],
    ["data whose size is the code's", "li $2 | end: sys 0 | .data | .space end", 4, /arithmetic/],
    ["arithmetic on a table's entry", "li $2 | add $2 | jr $2 | out: sys 0 | .data | .word out", 2, /computes/],
  ])("%s is named, and the program is left alone or refused", (_, text, line, message) => {
    const original = assemble(lines(text));
    const { program, notes } = scheduled(original);
    expect([program.text, program.source]).toEqual([original.text, original.source]);
    expect(notes[0]).toEqual({ line, message: expect.stringMatching(message) });
    expect(() => scheduled(original, NO_INTERLOCKS)).toThrow(`program:${line}: `);
  });

  test("a bad jump that nothing leads to is no obstacle", () => {
    const { program, notes } = scheduled(lines("ci $2, 1 | sys 0 | old: jp 7"));
    expect([notes, program.text.length]).toEqual([[], 2]);
    expect(program.source).toContain("; never reached: jp 7");
  });

  test("a label that is computed with keeps its value, and its line is named", () => {
    const { program, notes } = scheduled(lines("ci $0, here | here: ci $2, end-here | add $0 | end: sys 0"));
    const values = simulate(program).registers.map(({ value }) => value);
    expect([values[0], values[2], program.text.length < 6]).toEqual([4, 3, true]);
    expect(notes.map(({ line }) => line)).toEqual([2, 3]);
  });

  test("programs that use their labels as data end with the same numbers", () => {
    for (let seed = 0; seed < 8; seed++) {
      const original = assemble(randomProgram(seed, { collisions: true }));
      const [expected, run] = [
        runOnReference(original),
        simulate(scheduled(original, NO_INTERLOCKS).program, NO_INTERLOCKS),
      ];
      const addresses = [...original.symbols.values()];
      const plain = [0, 1, 2, 3, 4, 5, 6, 7].filter((each) => !addresses.includes(expected.registers[each].bits));
      expect(finalState(run, plain).registers).toEqual(finalState(expected, plain).registers);
    }
  });
});

describe("the assembly", () => {
  test("keeps every label, comment, definition and word of data", () => {
    const original = buildWorkload("search").program;
    const { program } = scheduled(original);
    for (const comment of original.source?.match(/;.*/g) ?? []) expect(program.source).toContain(comment);
    expect([...program.symbols.keys()]).toEqual(expect.arrayContaining([...original.symbols.keys()]));
    expect(program.data.map(({ bits }) => bits)).toEqual(original.data.map(({ bits }) => bits));
    expect(program.source).toContain("keys+SIZE");
    expect(program.warnings).toEqual([]);
  });

  test("means the same with names that are set again, conditions, and data among the code", () => {
    const text = `N = 300 | .if N > 1 | first: ci $2, (N+1)*2 | .else | ci $2, 1 | .end | N = -7 | mid: .data | x: .word N
      | .text | ci $3, N | ci $0, x | li $4 | cf $5, -1.5 | ci $6, ';' ; a comment | N = 9 | ALIAS = last | jp ALIAS | last: sys N`;
    const original = assemble(lines(text));
    const { program, notes } = scheduled(original);
    expect(finalState(simulate(program))).toEqual(finalState(runOnReference(original)));
    expect([notes, program.warnings, program.text.length < original.text.length]).toEqual([[], [], true]);
  });

  test("keeps the first label at the start, though its word moves down", () => {
    const { program } = scheduled(lines("main: ci $2, 0x1234 | ci $3, 1 | sys 0"));
    expect([program.text.length, program.symbols.get("main")]).toEqual([4, 0]);
  });

  test("follows the labels in a table", () => {
    const { program } = scheduled(lines("ci $2, 1 | li $2 | jr $2 | a: sys 1 | b: sys 2 | .data | .word b, a"));
    expect(program.data.map(({ bits }) => bits)).toEqual(["b", "a"].map((name) => program.symbols.get(name)));
    expect([program.text.length, simulate(program).exitCode]).toEqual([4, 2]);
  });

  test.each(["opcode-last", "long-opcodes"])("assembles under the specification %s", (name) => {
    const encoding = encodingFromAik(readFileSync(`tests/fixtures/aik/${name}.aik`, "utf8"), name);
    const { program, expected } = buildWorkload("gcd", { size: 5 });
    const design = { ...NO_INTERLOCKS, encoding };
    const result = scheduled(program, design);
    const run = simulate(assemble(result.program.source as string, { encoding }), design);
    expect([result.notes, wrongResults(run, expected)]).toEqual([[], []]);
  });

  test("can come from VMEM, if that has no jumps", () => {
    const original = programFromVmem(toVmem(assemble(lines("ci $2, 3 | ci $3, 4 | r2a $2 | add $3 | sys 0")).text));
    const { program } = scheduled(original);
    expect([simulate(program).registers[0].value, program.text.length < 7]).toEqual([7, true]);
  });
});
