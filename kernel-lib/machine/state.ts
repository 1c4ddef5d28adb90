import type { Program } from "../assembler/program.js";
import { floatToNumber } from "../isa/float.js";
import {
  FLOAT_TAG,
  MEMORY_WORDS,
  REGISTER_COUNT,
  signed16,
  type Tagged,
  typeOf,
  type ValueType,
  WORD_MASK,
} from "../isa/value.js";
import { NOWHERE } from "./decoded-word.js";

export interface Value {
  readonly type: ValueType;
  readonly bits: number;
  /** The number that the bits stand for; an int is signed. */
  readonly value: number;
}

/** Every word that is not zero, by address. */
export type MemoryContents = Readonly<Record<number, number>>;

export function describeValue(tagged: Tagged): Value {
  const bits = tagged & WORD_MASK;
  return { type: typeOf(tagged), bits, value: tagged & FLOAT_TAG ? floatToNumber(bits) : signed16(bits) };
}

export function resetRegisters(): Int32Array {
  return new Int32Array(NOWHERE + 1);
}

export function loadData(program: Program): Uint16Array {
  const data = new Uint16Array(MEMORY_WORDS);
  for (const { address, bits } of program.data) data[address] = bits;
  return data;
}

export function describeRegisters(registers: Int32Array): Value[] {
  return Array.from(registers.subarray(0, REGISTER_COUNT), describeValue);
}

export function describeMemory(data: Uint16Array): MemoryContents {
  const contents: Record<number, number> = {};
  for (let address = 0; address < data.length; address++) {
    if (data[address] !== 0) contents[address] = data[address];
  }
  return contents;
}
