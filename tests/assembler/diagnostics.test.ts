import { expect, test } from "vitest";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { errorsIn, warningsIn } from "./support.js";

test("every problem is shown at once, with its place, its line and a suggestion", () => {
  const source = "loop:\tadd $8, sub $9\n\tjnz $0, lop\n\tmull $1";
  expect(() => assemble(source, { name: "sum" })).toThrow(
    [
      "4 errors in sum:",
      "sum:1:12: error: There is no register $8. The registers are $0 to $7.",
      "    loop:\tadd $8, sub $9",
      "         \t     ^",
      "sum:1:20: error: There is no register $9. The registers are $0 to $7.",
      "    loop:\tadd $8, sub $9",
      "         \t             ^",
      'sum:2:10: error: Unknown symbol "lop". Did you mean "loop"?',
      "    \tjnz $0, lop",
      "    \t        ^",
      'sum:3:2: error: Unknown mnemonic "mull". Did you mean "mul"?',
    ].join("\n"),
  );
});

test.each([
  ["a:\na: sys", /^2:1 "a" is already defined, on line 1/],
  ["a = 1\na:", /^2:1 "a" is already defined/],
  ["add $1, ci8 $2, 3", /^1:9 ci8 is wide/],
  ["pre 1, add $2", /^1:1 pre is wide/],
  ["add $1, sub $2, mul $3", /^1:15 .*two instructions at most/],
  ["add $1, $2", /^1:9 .*names one register/],
  ["add r1", /^1:5 .*Write \$r1\./],
  ["add $-1", /^1:6 There is no register \$-1/],
  ["add $1.5", /^1:6 There is no register/],
  ["ci $2", /^1:6 Expected a value, but the line ends/],
  ["ci $2,", /^1:7 Expected a value/],
  ["loop add $1", /^1:1 .*write "loop:"/],
  ["sys 0 # done", /^1:7 .*A comment starts with ";"/],
  ["cis $0, 1", /^1:1 The course encoding has no cis/],
  ["add 5", /^1:5 .*starts with "\$".*constant/],
  ["add $0, 5", /^1:9 .*load the constant with ci/],
  ["li $2, 5", /^1:8 .*li loads from memory: ci loads a constant/],
  ["add $1, sub", /^1:12 .*form is "sub \$r"/],
  ["jz loop", /^1:4 .*form is "jz \$r, label"/],
  ["ci $2, $3", /^1:8 .*form is "ci \$r, value"/],
  ["ci $2, #5", /^1:8 .*needs no "#"/],
  ["ci $0, 5 ci $1, 6", /^1:1 ci is wide/],
  ["ci $r5, 1", /^1:5 Unknown symbol "r5". The registers are .*\$r4, \$ra/],
  ["nop $0", /^1:5 nop takes no operand/],
  ["MOV $1, $2", /^1:1 .*r2a copies/],
  ["halt", /^1:1 .*sys halts/],
  ["jzn $0, 1", /^1:1 .*Did you mean "jnz"/],
  ["my-loop: sys", /^1:1 .*A label has only/],
  ["1st: sys", /^1:1 .*starts with no digit/],
  ["N equ 5", /^1:1 .*"NAME = value"/],
  ["x: word 5", /^1:4 .*Did you mean ".word"/],
  [".data:", /^1:6 .*Write ".data" alone/],
  ['.word "hi"', /^1:7 .*found a string. Single quotes/],
  ["/* sum */", /^1:1 .*A comment starts/],
  ["@0000", /^1:1 .*must end in .vmem/],
  ["sys \uff15", /^1:5 .*the character U\+FF15/],
  ["\x1b[32msys", /^1:1 .*colour code/],
  [".if 1 +\nsys\n.else\n.end", /^1:8 Expected a value/],
  [".org 4", /^1:1 .*Did you mean ".origin"/],
  [".word 09", /^1:7 .*octal/],
  [".word 12ab", /^1:7 This is not a number/],
  [".word 0x100000000", /^1:7 .*32 bits/],
  [".word 1e60", /^1:7 .*range of a 16-bit float/],
  [".word 1/(2-2)", /^1:10 Division by zero/],
  [".word (1", /^1:9 Expected "\)"/],
  ["sys\nsys\nsys\n.origin 1\nsys\nsys", /^5:1 This overlaps line 2, at text address 0x0001/],
  [".data\n.space 65536\n.word 1\n.word 2", /^3:1 .*past the end of data memory/],
  [".origin 0xffff\nci $0, 1", /^2:1 .*past the end of text memory/],
  [".origin 0x10000", /^1:9 .*from 0 to 65,535/],
  [".space -1", /^1:8 .*not -1/],
  [".align 0", /^1:8 .*from 1/],
  [".if 1", /^1:1 This .if has no .end/],
  [".end", /^1:1 This .end has no .if/],
  [".if 1\n.else\n.else\n.end", /^3:1 .*already has an .else/],
  ["a = a + 1\nsys a", /^1:5 .*circular/],
  ["a = missing\nb = a\n.word b", /^1:5 Unknown symbol "missing"/],
  [".space end+1\nend:", /^1:8 "end" never settles/],
  [".if end == 0\nsys\n.end\nend:", /^1:5 "end" never settles/],
])("%j is one error", (source, expected) => {
  expect(errorsIn(source)).toEqual([expect.stringMatching(expected)]);
});

test("each symbol of a circle is reported, also beside another definition's mistake", () => {
  expect(errorsIn("a = b\nb = a\nc = 1/0\nd = c")).toEqual([
    expect.stringMatching(/^1:5 .*circular/),
    expect.stringMatching(/^2:5 .*circular/),
    expect.stringMatching(/^3:7 Division/),
  ]);
});

test("a definition that cannot be read is not also an unknown symbol", () => {
  expect(errorsIn("N = 09\nsys N")).toEqual([expect.stringMatching(/^1:5 .*octal/)]);
});

test("each unknown symbol of an expression is reported", () => {
  expect(errorsIn(".word alpha+omega")).toEqual(['1:7 Unknown symbol "alpha".', '1:13 Unknown symbol "omega".']);
});

test.each([
  ["ci8 $0, 256", "1:9 256 does not fit in 8 bits, and is cut to 0."],
  ["ci8 $0, -129", "1:9 -129 does not fit in 8 bits, and is cut to 127."],
  ["pre 0x13\nci8 $0, 0x1234", "2:9 4660 does not fit in 8 bits, and is cut to 52."],
  ["pre far\n.origin 256\nfar:", "1:5 256 does not fit in 8 bits, and is cut to 0."],
  ["ci $0, 65536", "1:8 65536 does not fit in 16 bits, and is cut to 0."],
  [".word -32769", "1:7 -32769 does not fit in 16 bits, and is cut to 32767."],
  ["add $2, a2r $0", "1:1 Both slots write $0. Slot 1 wins."],
  ["jr $2, jr $3", "1:1 Both slots jump. Slot 1 wins."],
  ["cf $2, -3", "1:8 cf takes an integer for the float's bits."],
  ["ci $2, 1.5", "1:8 ci loads this float's bits as an int."],
  [".word 3, 1 -2", "1:10 The minus subtracts, so this is one value."],
  [".data\n.word 1\nnop\nsys", "3:1 This instruction is in data memory, where it never runs."],
  ["sys\nx: .word 1\ny: .word 2", "2:4 This is in text memory, which no load or store reaches."],
])("%j warns", (source, warning) => {
  expect(warningsIn(source)).toEqual([warning]);
});

test.each([
  "ci8 $0, 255\nci8 $0, -128\n.word 65535 (-32768)",
  "pre far>>8\nadd $1\njnz8 $0, far+1\n.origin 0x300\nfar:",
  "pre 0x12\nci8 $0, 0x1234",
  "cf8 $0, 1.5",
  "r2a $0, a2r $0",
  "li $1",
  "cf $2, 0x0003\ncf $2, 0\ncf $2, 16256\ncf $2, 3.0",
  ".word 1 - 2, 1-2, (1 -2), 1, -2",
])("%j does not warn", (source) => {
  expect(warningsIn(source)).toEqual([]);
});

test.each([
  ["parentheses", `.word ${"(".repeat(100_000)}1`, /at most 500 operators/],
  ["signs", `.word ${"-".repeat(100_000)}1`, /at most 500 operators/],
  ["terms", `.word 1${"+1".repeat(100_000)}`, /at most 500 operators/],
  ["characters", " ".repeat(8_000_001), /8,000,000 characters/],
  ["lines", "\n".repeat(500_001), /500,000 lines/],
])("too many %s are refused", (_, source, expected) => {
  expect(() => assemble(source)).toThrow(expected);
});

test("a message stays short for a file of rubbish, and holds no control characters", () => {
  const source = `\x1b[2J${"x".repeat(100_000)}\n${"what\n".repeat(5000)}`;
  expect(errorsIn(source)).toHaveLength(5001);
  expect(() => assemble(source)).toThrow(
    /^5,001 errors in program, of which these are the first 200:[\n -\ufffd]{0,30000}$/,
  );
});

test("no suggestion is sought for a huge name, which would take minutes", () => {
  const name = "a".repeat(1_000_000);
  expect(errorsIn(`b${name}: jp ${name}c`)).toEqual([expect.stringMatching(/Unknown symbol "a+\.\.\."\.$/)]);
});
