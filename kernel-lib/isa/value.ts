/** What a register holds: 16 bits, and above them the tag, set for a float. */
export type Tagged = number;

export type ValueType = "int" | "float";

export const FLOAT_TAG = 0x10000;
export const WORD_MASK = 0xffff;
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
