import { describe, expect, test } from "vitest";
import { encodingFromAik } from "../../kernel-lib/assembler/aik/load.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { toVmem } from "../../kernel-lib/assembler/vmem.js";
import { resolveEncoding } from "../../kernel-lib/encoding/built-in.js";
import { definitionOf } from "../../kernel-lib/encoding/definition.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { loadEncoding } from "../../kernel-lib/system/load.js";
import { aikFixture, aikPath, errorsIn, errorsOf, warningsIn, wordsOf } from "./support.js";

const PLAIN = aikFixture("plain.aik");
const load = (text: string) => encodingFromAik(text, "mine");

test.each(["plain", "opcode-last", "long-opcodes"])("every-op.s gives AIK's words under %s.aik", (name) => {
  const encoding = loadEncoding(aikPath(`${name}.aik`));
  // Without the specification's text, the words come from the patterns that were derived from it.
  for (const each of [encoding, resolveEncoding(definitionOf(encoding))]) {
    const program = assemble(aikFixture("every-op.s"), { encoding: each });
    expect(toVmem(program.text)).toBe(aikFixture(`${name}.text.vmem`));
    expect(toVmem(program.data)).toBe(aikFixture("every-op.data.vmem"));
    expect(program.warnings).toEqual([]);
  }
  expect(encoding).toMatchObject({ name, warnings: [] });
});

test("the course encoding is plain.aik", () => {
  const { packed, wide } = load(PLAIN);
  expect(resolveEncoding("course")).toMatchObject({ packed, wide });
});

describe("a faulty specification", () => {
  test("with a shared opcode is refused, naming both instructions", () => {
    expect(() => loadEncoding(aikPath("faulty-collision.aik"))).toThrow(
      /faulty-collision\.aik is not sound:\s+jr and xor collide/,
    );
  });

  test.each([
    ["faulty-macro-opcode", ["ci", "cf"], "1110100000010010 1100011100110100 (32 bits)"],
    ["faulty-macro-width", ["ci", "cf", "jz", "jnz"], "1110100010010110 0100110100 (26 bits)"],
  ])("such as %s warns of its macros, and fails only a program that uses one", (name, macros, actual) => {
    const encoding = loadEncoding(aikPath(`${name}.aik`));
    expect(encoding.warnings?.map((warning) => /:9:1: warning: The macro (\w+) is broken/.exec(warning)?.[1])).toEqual(
      macros,
    );
    expect(encoding.warnings?.[0]).toContain(
      `expected 1110100000010010 1100111100110100 (32 bits)\n    actual   ${actual}`,
    );
    expect(wordsOf("jp 0x1234\nci8 $1, 2", encoding)).toBe("e812 e034 c902");
    expect(errorsIn("ci $1, 2\nCI $1 2", encoding)).toEqual(
      [1, 2].map((line) => expect.stringContaining(`${line}:1 The macro ci is broken`)),
    );
  });

  test("is found out when only one form of a macro is broken", () => {
    const encoding = load(`${PLAIN}ci $.a .k := pre:5 0:3 (.k>>4):8 ci8:5 .a:3 .k:8`);
    expect(wordsOf("ci $1, 0x1234", encoding)).toBe("e812 c934");
    expect(errorsIn("ci $1 0x1234", encoding)).toEqual([expect.stringContaining("ci is broken")]);
  });

  test("that is not TACKY says what it lacks", () => {
    expect(() => load(PLAIN.replace(" lf ", " - ").replace(" sys", ""))).toThrow(
      "not a TACKY encoding: it lacks lf and sys.",
    );
  });

  test.each([
    ["x := {\n 1:8\n  2: }", /^14:5 Expected a value/],
    ["x .a % := 1", /^12:6 Expected an operand/],
    ["x := { 1", /^12:6 This "{" has no "}"/],
    [".alais .pair x", /^12:1 .*Did you mean ".alias"/],
    [".alias .piar x", /^12:8 There is no pattern named ".piar"/],
    ["x := .error(1)", /^12:14 Expected a message/],
    ["A = A", /^12:5 .*circular/],
    [".segment .data 8 0x10000 0 .VMEM", /^12:10 .*16-bit words/],
  ])("that ends in %j gives its line and column", (ending, expected) => {
    expect(errorsOf(() => load(PLAIN + ending))).toEqual([expect.stringMatching(expected)]);
  });

  test.each([
    [".this:5 0:3 .k:8", ".this:5 0:2 .k:8", /^7:1 "pre 0x00" comes to 15 bits/],
    [".this:5 0:3 .k:8", ".this:5 PAD:3 .k:8", /^7:21 Unknown symbol "PAD"/],
    [".pair:5 .b:3", ".pair:5 .a:3", /^3:1 .*gives the same word/],
    [".pair:5 .b:3", ".pair:5 (.a+.b):3", /^3:1 .*fixed opcode bits/],
    [":= .this:5 .a:3 .k:8", ":= .this:5 .a:3 (.k+1):8", /^5:1 .*fixed opcode bits/],
  ])("with %j changed to %j is refused", (good, bad, expected) => {
    expect(errorsOf(() => load(PLAIN.replace(good, bad)))).toEqual([expect.stringMatching(expected)]);
  });
});

describe("a specification's own language", () => {
  const encoding = load(`${PLAIN}
    .const 3 ONE - THREE 0x10 BIG
    LIMIT .equate HALF*2
    HALF = 5
    nop := 0
    .alias .pair 20 nothing
    inc $.r := ci8:5 .r:3 1:8 add:5 .r:3 r2a:5 1:3
    load $.r, [.at] := pre:5 0:3 (.at>>8):8 ci8:5 0:3 .at:8 li:5 .r:3 r2a:5 1:3
    ci8 #.k @ $.r := ci8:5 .r:3 .k:8
    goto .to ?.to>>8 == 0 ?1 := jp8:5 0:3 .to:8
    goto .to := pre:5 0:3 (.to>>8):8 jp8:5 0:3 .to:8
    exit .k := .error(.k > LIMIT "too high") .warn(.k == 0 "no code") sys:5 0:3 .k:8
    ones := sys:5 0:3 -1:8
    flip .k ?(.k & 1) := 0 0
    flip .k := 0
    half := 1:8
  `);

  test.each([
    ["sys ONE\nsys THREE\nsys BIG\nsys LIMIT\nsys sub", "f003 f005 f010 f00a f00b"],
    ["nop", "0000"],
    ["add $1, nothing $0", "11a0"],
    ["INC $SP", "cf01 1709"],
    ["load $2, [0x1234]", "e812 c834 9209"],
    ["ci8 #5 @ $2", "ca05"],
    ["goto near\ngoto far\nnear: .origin 0x300\nfar:", "e003 e803 e000"],
    ["ones", "f0ff"],
    ["ADD $2, SUB $3", "125b"],
    ["sub: pre: add $2, sub $3\ngoto 0x100", "125b e801 e000"],
    ["LIMIT = 0\nexit LIMIT+3", "f003"],
    ["pre 1.5>>8\ncf8 $2, 1.5\nload $2, [1.5]", "e83f c2c0 e83f c8c0 9209"],
    ["ADD $2 Sub $3\nadd $2\nsys\ncf $2 1.5", "125b 1209 f000 e83f c2c0"],
  ])("assembles %j", (source, words) => {
    expect(wordsOf(source, encoding)).toBe(words);
  });

  test.each([
    ["exit 11", /^1:1 exit: too high/],
    ["inc $8", /^1:6 There is no register \$8/],
    ["add $1, PRE $2", /^1:9 PRE is wide/],
    ["add $1, sbu $2", /^1:9 Unknown symbol "sbu"/],
    ["load $1, 5", /^1:1 .*Write "load \$r, \[value\]"/],
    ["laod $1, [5]", /^1:1 Unknown mnemonic/],
    ["gotto 5", /Did you mean "goto"/],
    ["half", /^1:1 half: .*8 bits/],
    ["flip end\nend:", /^1:6 "end" never settles/],
  ])("refuses %j", (source, expected) => {
    expect(errorsIn(source, encoding)).toEqual([expect.stringMatching(expected)]);
  });

  test("keeps the usual warnings, and adds its own", () => {
    expect(warningsIn("exit 0\nci8 #300 @ $1\njr $1, jr $2\nnothing $0, add $1", encoding)).toEqual([
      "1:1 no code",
      "2:6 300 does not fit in 8 bits, and is cut to 44.",
      "3:1 Both slots jump. Slot 1 wins.",
      "4:1 This gives a word that is no TACKY instruction.",
    ]);
    expect(encoding.warnings).toEqual([expect.stringContaining("half comes to 8 bits")]);
  });

  test("records where an 8-bit jump means to go", () => {
    expect(assemble("jp8 far\n.origin 0x234\nfar:", { encoding }).text[0].intendedTarget).toBe(0x234);
  });

  test("survives JSON, but not a change of the patterns under it", () => {
    const copy = JSON.parse(JSON.stringify(encoding));
    expect(wordsOf("inc $2", copy)).toBe("ca01 1209");
    expect(() => wordsOf("sys", { ...copy, wide: resolveEncoding("short").wide })).toThrow(/not those of the AIK/);
  });
});

test("a sys with no operand still halts", () => {
  const encoding = load(`${PLAIN.replace(" sys", "")}sys := 30:5 0:11`);
  expect(simulate(assemble("sys", { encoding })).status).toBe("halted");
  expect(wordsOf("sys 3", encoding)).toBe("f003");
  expect(encoding.warnings).toEqual([expect.stringContaining("sys takes no operand")]);
});

test("a specification that is too large is refused", () => {
  expect(() => load(PLAIN + " ".repeat(100_000))).toThrow(/100,000 characters/);
});
