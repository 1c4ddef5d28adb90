/** What a register holds: 16 bits, and above them the tag, set for a float. */
export type Tagged = number;

export type ValueType = "int" | "float";

/** The two parts of a register. The inner loops use these, as they compile to literals and an import does not. */
export const enum Mask {
  bits = 0xffff,
  tag = 0x10000,
}

export const FLOAT_TAG: number = Mask.tag;
export const WORD_MASK: number = Mask.bits;
export const MEMORY_WORDS = 0x10000;
export const REGISTER_NAMES = ["r0", "r1", "r2", "r3", "r4", "ra", "rv", "sp"] as const;
export const REGISTER_COUNT = REGISTER_NAMES.length;

export function typeOf(value: Tagged): ValueType {
  return value & FLOAT_TAG ? "float" : "int";
}

export function signed16(bits: number): number {
  return (bits << 16) >> 16;
}

export function signed8(bits: number): number {
  return (bits << 24) >> 24;
}
