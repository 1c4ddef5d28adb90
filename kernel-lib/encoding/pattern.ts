import type { BitPattern } from "./encoding.js";

export const WORD_BITS = 16;
export const REGISTER_BITS = 3;
export const IMMEDIATE_BITS = 8;

/** Each operand's letter, and letters for its single bits, least significant first, for when they are out of order. */
const LETTERS = {
  register: { inOrder: "r", single: "zyx" },
  immediate: { inOrder: "i", single: "hgfedcba" },
} as const;

type OperandName = keyof typeof LETTERS;

/** The positions of a word's bits as they are written: the most significant first. */
export const POSITIONS: readonly number[] = Array.from({ length: WORD_BITS }, (_, index) => WORD_BITS - 1 - index);

/** Spreads a value's low bits over these positions of a word. */
export function scatter(value: number, positions: readonly number[]): number {
  let bits = 0;
  for (let bit = 0; bit < positions.length; bit++) bits |= ((value >> bit) & 1) << positions[bit];
  return bits;
}

export function gather(bits: number, positions: readonly number[]): number {
  let value = 0;
  for (let bit = 0; bit < positions.length; bit++) value |= ((bits >> positions[bit]) & 1) << bit;
  return value;
}

export function operandMask({ register, immediate }: BitPattern): number {
  return scatter(-1, register) | scatter(-1, immediate);
}

/** Reads 16 characters such as `11001rrriiiiiiii`, in which `.` is a bit of the other slot. */
export function parsePattern(text: string): BitPattern {
  const positionsOf = (letters: string): number[] =>
    POSITIONS.filter((_, index) => letters.includes(text[index])).reverse();
  const operand = (name: OperandName): number[] => [
    ...positionsOf(LETTERS[name].inOrder),
    ...[...LETTERS[name].single].flatMap(positionsOf),
  ];
  return {
    mask: scatter(-1, positionsOf("01")),
    bits: scatter(-1, positionsOf("1")),
    register: operand("register"),
    immediate: operand("immediate"),
  };
}

export function formatPattern(pattern: BitPattern): string {
  const letterAt = (position: number): string => {
    if ((pattern.mask >> position) & 1) return String((pattern.bits >> position) & 1);
    const name = pattern.register.includes(position) ? "register" : "immediate";
    const positions = pattern[name];
    if (!positions.includes(position)) return ".";
    const ascending = positions.every((each, bit) => bit === 0 || each > positions[bit - 1]);
    return ascending ? LETTERS[name].inOrder : LETTERS[name].single[positions.indexOf(position)];
  };
  return POSITIONS.map(letterAt).join("");
}

export function binary(bits: number, digits: number = WORD_BITS): string {
  return bits.toString(2).padStart(digits, "0");
}
