import { inspect } from "node:util";
import { expect, test } from "vitest";
import * as lab from "../../kernel-lib/index.js";
import { viewOf } from "../../kernel-lib/jupyter/display.js";
import { aikFixture } from "../assembler/support.js";
import { scratchFolder } from "../support/cli.js";

const HOSTILE = '<script>"&';

test("a program shows its size, its warnings and its listing", () => {
  const text = inspect(lab.assemble("top:\n\tci8 $0, 300 ; big\n\tjp top\n.data\n.word -2", { name: "demo" }));
  expect(text).toContain("demo: 3 words of text and 1 word of data, in the course encoding");
  expect(text).toContain("demo:2:10: warning: 300 does not fit");
  expect(text).toMatch(
    /0000 +c82c +ci8 \$0, 0x2c +2 +top: ci8 \$0, 300 ; big\n0001 +e800 +pre 0x00 +3 +jp top\n0002 +e000 +jp8 0x00\n/,
  );
  expect(text).toMatch(/0000 +fffe +-2 +5 +\.word -2/);
});

test("a long program shows its start, and its listing all of it", () => {
  const program = lab.assemble(`${"nop\n".repeat(99)}sys 9`);
  expect(inspect(program)).toContain("And 60 more words");
  expect(inspect(program)).not.toContain("sys 9");
  expect(lab.listing(program).text).toMatch(/0063 +f009 +sys 9/);
});

test("a program goes out and comes back as VMEM, and as source", () => {
  const program = lab.assemble(aikFixture("every-op.s"), { encoding: "short" });
  const memories = (each: lab.Program) => [lab.toVmem(each), lab.toVmem(each, "data")];
  const [text, data] = memories(program);
  const words = lab.fromVmem(text, { data, encoding: "short" });
  expect(memories(lab.assemble(lab.disassemble(words), { encoding: "short" }))).toEqual([text, data]);
  expect([lab.disassemble(0x125b), lab.disassemble(0xa0fe, "short")]).toEqual(["add $2, sub $3", "jps .-2"]);
});

test("an encoding of one's own runs like any other, and shows its opcode table", () => {
  const course = lab.toDefinition("course");
  const mine = lab.defineEncoding({ ...course, name: "mine", wide: { ...course.wide, sys: "11111 111 iiiiiiii" } });
  expect(lab.run(lab.assemble("sys 3"), { encoding: mine }).program.text[0].bits).toBe(0xff03);
  expect(inspect(mine)).toContain("The mine encoding uses 27,456 of the 65,536 words (41.9%)");
  expect(inspect(mine)).toMatch(/sys +11111111iiiiiiii +256 +0.4%/);
  expect(lab.fromAik(lab.toAik(mine)).wide).toEqual(mine.wide);
});

test("the picture shows where each field lies", () => {
  const { text } = lab.encodingDiagram(lab.fromAik(aikFixture("opcode-last.aik")));
  expect(text).toContain("packed | slot 0 reg| slot 1 reg|   slot 0 opcode   |   slot 1 opcode   |");
  expect(text).toContain("pre    |              imm8             | 1   1   1   1   1   1   0   1 |");
});

test("users' text stays text in tables and pictures", () => {
  const encoding = lab.defineEncoding({ ...lab.toDefinition("course"), name: HOSTILE, description: HOSTILE });
  const program = lab.assemble(`sys 300 ; ${HOSTILE}`, { name: HOSTILE, encoding });
  for (const markup of [viewOf(program)?.html, viewOf(encoding)?.html, lab.encodingDiagram(encoding).svg]) {
    expect(markup).toContain("&lt;script&gt;&quot;&amp;");
    expect(markup).not.toContain("<script");
  }
});

test.each<[string, (...anything: never[]) => unknown, unknown[]]>([
  ["text of a program", lab.assemble, [42]],
  ['no option "encodng"', lab.assemble, ["sys", { encodng: "short" }]],
  ["a name", lab.assemble, ["sys", { name: 1 }]],
  ["no such file", lab.loadProgram, ["absent.s"]],
  ["not its text", lab.listing, ["sys"]],
  ['"text" or "data"', lab.toVmem, [lab.assemble(""), "code"]],
  ["0 to 65,535", lab.disassemble, [65_536]],
  ["a definition", lab.defineEncoding, ["course"]],
  ["not an encoding", lab.describeEncoding, [undefined]],
])("a wrong argument is an InputError that says: %s", (message, action, given) => {
  expect(() => action(...(given as never[]))).toThrow(lab.InputError);
  expect(() => action(...(given as never[]))).toThrow(message);
});

test("a run and a sweep show the warnings that only their encoding brings, under the file's path", async () => {
  const path = `${scratchFolder({ "lost.s": "ci $0, -1\nci8 $1, 5\nsys 256" })}/lost.s`;
  const program = lab.loadProgram(path);
  expect(inspect(program)).toContain(`${path}:3:5: warning: 256 does not fit`);
  for (const result of [lab.run(program, { encoding: "short" }), await lab.sweep(program, { encoding: "short" })]) {
    expect(inspect(result)).toContain(`${path}:2:1: warning: ci8 relies on the pre`);
    expect(inspect(result)).not.toContain("does not fit");
  }
});
