import type { EncodingDefinition } from "./definition.js";

const course: EncodingDefinition = {
  name: "course",
  description: "The sample solution's layout: a byte for each slot, with the opcode before the register.",
  packed: {
    a2r: "00000 rrr",
    r2a: "00001 rrr",
    add: "00010 rrr",
    and: "00011 rrr",
    cvt: "00100 rrr",
    div: "00101 rrr",
    mul: "00110 rrr",
    not: "00111 rrr",
    or: "01000 rrr",
    sh: "01001 rrr",
    slt: "01010 rrr",
    sub: "01011 rrr",
    xor: "01100 rrr",
    jr: "10000 rrr",
    lf: "10001 rrr",
    li: "10010 rrr",
    st: "10011 rrr",
  },
  wide: {
    cf8: "11000 rrr iiiiiiii",
    ci8: "11001 rrr iiiiiiii",
    jnz8: "11010 rrr iiiiiiii",
    jz8: "11011 rrr iiiiiiii",
    jp8: "11100 000 iiiiiiii",
    pre: "11101 000 iiiiiiii",
    sys: "11110 000 iiiiiiii",
  },
};

function opcodesFirst(opcode: string): string[] {
  return [`${opcode} ..... ... rrr`, `..... ${opcode} rrr ...`];
}

const grouped: EncodingDefinition = {
  name: "grouped",
  description:
    "Both opcodes first, numbered so that control signals are single bits. An opcode's top bit is 0 when it writes " +
    "the accumulator. After a 1, the next three bits say: wide, writes the named register, and uses memory (if " +
    "packed) or is conditional (if wide).",
  packed: {
    r2a: opcodesFirst("00000"),
    not: opcodesFirst("00001"),
    and: opcodesFirst("00100"),
    or: opcodesFirst("00101"),
    xor: opcodesFirst("00110"),
    add: opcodesFirst("01000"),
    sub: opcodesFirst("01001"),
    sh: opcodesFirst("01010"),
    slt: opcodesFirst("01011"),
    mul: opcodesFirst("01100"),
    div: opcodesFirst("01101"),
    cvt: opcodesFirst("01110"),
    jr: opcodesFirst("10001"),
    st: opcodesFirst("10010"),
    a2r: opcodesFirst("10100"),
    li: opcodesFirst("10110"),
    lf: opcodesFirst("10111"),
  },
  wide: {
    pre: "11000 iiiiiiii 000",
    sys: "11000 iiiiiiii 001",
    jp8: "11001 iiiiiiii 000",
    jz8: "11010 iiiiiiii rrr",
    jnz8: "11011 iiiiiiii rrr",
    ci8: "11100 iiiiiiii rrr",
    cf8: "11101 iiiiiiii rrr",
  },
};

const short: EncodingDefinition = {
  name: "short",
  description:
    "The course encoding plus, in spare opcodes, a sign-extended constant and PC-relative jumps. " +
    "The macros ci, jz, jnz and jp take one word when the value fits, and then leave pre alone.",
  packed: course.packed,
  wide: {
    ...course.wide,
    jps: "10100 000 iiiiiiii",
    cis: "10101 rrr iiiiiiii",
    jnzs: "10110 rrr iiiiiiii",
    jzs: "10111 rrr iiiiiiii",
  },
};

export const DEFINITIONS = { course, grouped, short } as const;
