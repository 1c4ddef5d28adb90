import { describe, expect, test } from "vitest";
import { assemble, fromAik, loadEncoding } from "../../kernel-lib/index.js";
import { packagePath } from "../../kernel-lib/system/files.js";
import { scratchFolder, tacky } from "../support/cli.js";

describe.each(["course", "short", packagePath("tests/fixtures/aik/plain.aik")])("a jump in %s", (name) => {
  const warningsOf = (jump: string, segment: string) =>
    assemble(`${jump}\n${segment}\nfinish: .word 0\nalias = finish + 1\n.data\n.word 0`, {
      encoding: loadEncoding(name),
    }).warnings.filter(({ line }) => line === 1);

  test.each(["jp finish", "jz $0, finish", "jnz8 $0, alias"])("warns of a label in data memory: %s", (jump) => {
    expect(warningsOf(jump, ".data")).toMatchObject([{ message: expect.stringContaining("in data memory") }]);
    expect(warningsOf(jump, ".text")).toEqual([]);
  });
});

test("a half-word form that all the packed instructions share gives one warning", () => {
  const { warnings } = fromAik(`.half $.a := .this:5 .a:3
.half $.a, .half $.b := .this:5 .a:3 .half:5 .b:3
.alias .half a2r r2a add and cvt div mul not or sh slt sub xor 16 jr lf li st
.regimm $.a, .k := .this:5 .a:3 .k:8
.alias .regimm 24 cf8 ci8 jnz8 jz8
.imm .k := .this:5 0:3 .k:8
.alias .imm 28 jp8 pre sys`);
  expect(warnings).toEqual([expect.stringContaining("Only the lone form of a2r, r2a and 15 more is half a word")]);
});

test.each([
  ["notes.pdf", "%PDF-1.4\n1 0 obj\n"],
  ["a.out", Uint8Array.from({ length: 4096 }, (_, index) => (index * 89 + 7) % 256)],
])("%s is refused in one line, as it is no text", (name, content) => {
  const { status, stderr } = tacky(["run", name], { cwd: scratchFolder({ [name]: content }) });
  expect([status, stderr]).toEqual([2, `Cannot read ${name}: it is not a text file.\n`]);
});
