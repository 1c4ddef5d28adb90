import { describe, expect, test } from "vitest";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { toVmem } from "../../kernel-lib/assembler/vmem.js";
import { loadProgram } from "../../kernel-lib/system/load.js";
import { scratchFolder } from "../support/cli.js";
import { aikFixture, wordsOf } from "./support.js";

test("every instruction, macro and directive gives AIK's words, with no warning", () => {
  const program = assemble(aikFixture("every-op.s"));
  expect(toVmem(program.text)).toBe(aikFixture("plain.text.vmem"));
  expect(toVmem(program.data)).toBe(aikFixture("every-op.data.vmem"));
  expect(program.warnings).toEqual([]);
  expect(Object.fromEntries(program.symbols)).toMatchObject({ COUNT: 3, two: 10, three: 10, table: 16, far: 0x120 });
});

test.each([
  ["6*3", 18],
  ["2+3*4", 14],
  ["10-3-2", 5],
  ["-7/2", -3],
  ["-7%2", -1],
  ["1<<2+1", 8],
  ["-16>>2", -4],
  ["1<<40", 0],
  ["1|2^3&6", 1],
  ["1<2==1", 1],
  ["2>=3||3<=3&&4!=4", 0],
  ["!5+~0", -1],
  ["0&&1/0", 0],
  ["0?1:0?2:3", 3],
  ["5?<3", 3],
  ["5?>3+4", 7],
  ["0X1f+0B11+010", 42],
  ["';'", 59],
  ["'\\n'+'\\0'+'\\''+'\\x41'", 114],
  ["(0x10000*0x10000)>>16", 0],
])("%s is %i", (expression, value) => {
  expect(assemble(`x = ${expression}`).symbols.get("x")).toBe(value);
});

test.each([
  ["1.5", "3fc0"],
  ["-2.", "c000"],
  [".5", "3f00"],
  ["0.0", "0000"],
  ["1e2", "42c8"],
  ["2.5e-1", "3e80"],
  // 0.1 is 0x3dcccccd in binary32: truncating would give 3dcc.
  ["0.1", "3dcd"],
  ["1.0/4", "3e80"],
  ["1.5>>8", "003f"],
])("the float %s is the word %s", (literal, word) => {
  expect(wordsOf(`.word ${literal}`)).toBe(word);
});

describe("what is accepted beyond AIK", () => {
  test.each([
    ["ADD $R2, Sub $SP", "125f"],
    [".TEXT\n.Word 1, 2,3", "0001 0002 0003"],
    ["add $2 sub $3", "125b"],
    ["ci8 $2 5", "ca05"],
    ["ci8 $2 -1", "caff"],
    ["ci8 $r2 (1+2)", "ca03"],
    ["sys 1 // done", "f001"],
    ["sys", "f000"],
    ["nop", "0809"],
    ["add $2", "1209"],
    ["nop, add $2", "0812"],
    ["cf $2, 1.5", "e83f c2c0"],
    ["HALF = 0.5\ncf $2, -HALF", "e8bf c200"],
    ["\ufeffsys 1\r\nsys 2\rsys 3\x1a", "f001 f002 f003"],
    ["ci8\u00a0$2,\u202f\u22121\u200b", "caff"],
    ["ci8 $2, \u20131\nsys \u2018A\u2019", "caff f041"],
  ])("%j gives %s", (source, words) => {
    expect(wordsOf(source)).toBe(words);
  });

  const source = "\u00a0sys 7 ; café\r\n";
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${source}`)],
    ["UTF-16LE", utf16(`\ufeff${source}`)],
    ["UTF-16BE", utf16(`\ufeff${source}`).swap16()],
    ["unmarked UTF-16LE", utf16(source)],
    ["unmarked UTF-16BE", utf16(source).swap16()],
    ["a legacy code page", Buffer.from(source, "latin1")],
  ])("a file in %s is read", (_, bytes) => {
    const program = loadProgram(`${scratchFolder({ "saved.s": bytes })}/saved.s`);
    expect(program).toMatchObject({ name: "saved", source: "\u00a0sys 7 ; café\n", text: [{ bits: 0xf007, line: 1 }] });
  });

  test.each([
    ["a legacy code page's dash and quotes", "ci8 $2, \x961\nsys \x91A\x92"],
    ["UTF-8 with legacy comments", "\xef\xbb\xbf; caf\xe9\nci8 $2, \xe2\x88\x921\nsys 65 ; caf\xe9"],
  ])("a file with %s is read", (_, bytes) => {
    const { text } = loadProgram(`${scratchFolder({ "saved.s": Buffer.from(bytes, "latin1") })}/saved.s`);
    expect(text.map(({ bits }) => bits)).toEqual([0xcaff, 0xf041]);
  });
});

test("spaces part the values of .word, so 1 -2 is one", () => {
  expect(wordsOf(".word 1 -2 3")).toBe("ffff 0003");
});

test("labels differ by case, and may be a mnemonic's or a register's name", () => {
  expect(wordsOf("a: sys A\nA:add: sys add\nsp: ci8 $sp, sp\nconstructor: sys constructor")).toBe(
    "f001 f001 cf02 f003",
  );
});

test("a register may be any expression", () => {
  expect(wordsOf("N = 3\nadd $N+1, sub $(sp-1)")).toBe("145e");
});

test("a name may be used before its definition, and set again", () => {
  expect(wordsOf(".word a\na = b+1\nb .equate end\nn .set 1\n.word n\nn = n+1\n.word n\nend:")).toBe("0004 0001 0002");
});

test(".align moves on to a multiple, and .space may depend on a later symbol", () => {
  const { text } = assemble(".space N\n.align 4\nsys\n.align 1\nsys\nN = 2");
  expect(text.map(({ address }) => address)).toEqual([0, 1, 4, 5]);
});

test(".if nests, and what it skips need not be valid", () => {
  const source =
    ".if LATER\n.if 0\nx: rubbish ?\n.else\nx: sys 1\n.end\n.else\n.if 1\nsys 2\n.else\nsys 3\n.end\n.end\nLATER = 1";
  expect(wordsOf(source)).toBe("f001");
});

test("a skipped .if that cannot be read still owns its .end", () => {
  expect(wordsOf(".if 0\n.if 1 +\n.end\nsys 1\n.end\nsys 2")).toBe("f002");
});

test("words come out in order of address", () => {
  expect(wordsOf(".origin 5\nsys 5\n.origin 1\nsys 1")).toBe("f001 f005");
});

test("only an 8-bit jump to a label records its whole target", () => {
  const { text } = assemble("jp8 far\njz8 $0, far+1\njp8 5\njp8 far&255\nci8 $0, far\n.origin 0x234\nfar:");
  expect(text.map(({ intendedTarget }) => intendedTarget)).toEqual([0x234, 0x235, undefined, undefined, undefined]);
});

test("a long chain of names, each defined after its use, is resolved", () => {
  const chain = Array.from({ length: 1000 }, (_, index) => `n${index} = n${index + 1} + 1`);
  expect(wordsOf(`.word n0\n${chain.join("\n")}\nn1000 = 0`)).toBe("03e8");
});
