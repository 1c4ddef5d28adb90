import { describe, expect, test } from "vitest";
import { toAik } from "../../kernel-lib/assembler/aik/export.js";
import { encodingFromAik } from "../../kernel-lib/assembler/aik/load.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { ENCODING_NAMES, resolveEncoding } from "../../kernel-lib/encoding/built-in.js";
import { decode, encode } from "../../kernel-lib/encoding/codec.js";
import { describe as describeEncoding } from "../../kernel-lib/encoding/describe.js";
import { disassembleWord } from "../../kernel-lib/encoding/disassemble.js";
import { INSTRUCTIONS, PACKED_MNEMONICS, WIDE_MNEMONICS } from "../../kernel-lib/isa/instructions.js";
import { randomProgram } from "../../kernel-lib/workloads/random-program.js";
import { aikFixture, wordsOf } from "../assembler/support.js";

const ALL_WORDS = Array.from({ length: 65_536 }, (_, bits) => bits);
const TACKY_WORDS = (17 * 8) ** 2 + 4 * 8 * 256 + 3 * 256;
const LEGAL_WORDS = { course: TACKY_WORDS, grouped: TACKY_WORDS, short: TACKY_WORDS + 3 * 8 * 256 + 256 };

describe.each(ENCODING_NAMES)("the %s encoding", (name) => {
  const encoding = resolveEncoding(name);
  const legal = ALL_WORDS.filter((bits) => decode(bits, encoding));

  test("has one word for each instruction and operand", () => {
    expect(legal).toHaveLength(LEGAL_WORDS[name]);
    expect(describeEncoding(encoding)).toMatchObject({ words: LEGAL_WORDS[name], share: LEGAL_WORDS[name] / 65_536 });
  });

  test("gives every legal word back from decoding and encoding", () => {
    const changed = legal.filter((bits) => {
      const word = decode(bits, encoding);
      return !word || encode(word, encoding) !== bits;
    });
    expect(changed).toEqual([]);
  });

  test("gives all 65,536 words back from disassembling and assembling", () => {
    // Every other word shows its target as an address, and the rest as a distance.
    const source = ALL_WORDS.map((bits) => disassembleWord(bits, encoding, bits % 2 ? bits : undefined)).join("\n");
    const { text } = assemble(source, { encoding });
    expect(text).toHaveLength(65_536);
    expect(text.filter(({ address, bits }) => address !== bits)).toEqual([]);
  });

  test("gives the same words when exported to AIK and loaded again", () => {
    const specification = toAik(encoding);
    const loaded = encodingFromAik(specification, name);
    expect(specification).not.toContain("*");
    expect(loaded).toMatchObject({ packed: encoding.packed, wide: encoding.wide, warnings: [] });
    for (const source of [aikFixture("every-op.s"), randomProgram(1, { length: 200 })])
      expect(wordsOf(source, loaded)).toBe(wordsOf(source, encoding));
  });
});

test("the exported short macros give the same words when they are interpreted as plain patterns", () => {
  const renamed = (text: string) => text.replace(/^(\s*(?:\w+:)?\s*)(ci|jz|jnz|jp) /gm, "$1my$2 ");
  const loaded = encodingFromAik(renamed(toAik(resolveEncoding("short"))), "renamed");
  for (const source of [aikFixture("every-op.s"), randomProgram(2, { length: 200 })]) {
    expect(renamed(source)).toContain("myci ");
    expect(wordsOf(renamed(source), loaded)).toBe(wordsOf(source, "short"));
  }
});

test("padding is fixed, so a word with other padding is no instruction", () => {
  expect([0xf041, 0xf141].map((bits) => disassembleWord(bits, resolveEncoding("course")))).toEqual([
    "sys 65",
    ".word 0xf141",
  ]);
});

test("in grouped, each control signal is one bit of the opcode", () => {
  const { packed, wide } = resolveEncoding("grouped");
  const opcodes = [
    ...PACKED_MNEMONICS.map((mnemonic) => [mnemonic, packed[mnemonic][0].bits >> 11] as const),
    ...WIDE_MNEMONICS.map((mnemonic) => [mnemonic, wide[mnemonic].bits >> 11] as const),
  ];
  for (const [mnemonic, opcode] of opcodes) {
    const { writes, role, immediate } = INSTRUCTIONS[mnemonic];
    const bit = (position: number) => Boolean((opcode >> position) & 1);
    expect(bit(4), mnemonic).toBe(writes !== "acc");
    if (!bit(4)) continue;
    const special = immediate ? role === "branch" : role === "load" || role === "store";
    expect([bit(3), bit(2), bit(1)], mnemonic).toEqual([immediate !== undefined, writes === "reg", special]);
  }
});
