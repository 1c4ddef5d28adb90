import { InputError } from "../common/errors.js";
import { didYouMean } from "../common/suggest.js";
import { FLOAT_TAG, MEMORY_WORDS, type ValueType } from "../isa/value.js";
import type { Outcome } from "./outcome.js";
import { describeValue } from "./state.js";

/** The numbers in data memory after a run, from a label or an address. Ints are signed. */
export function readData(
  { program, memory }: Outcome,
  at: string | number,
  count: number = 1,
  type: ValueType = "int",
): number[] {
  const start = typeof at === "string" ? program.symbols.get(at) : at;
  if (start === undefined)
    throw new InputError(`${program.name} has no label "${at}".${didYouMean(String(at), program.symbols.keys())}`);
  if (![start, count].every((value) => Number.isInteger(value) && value >= 0) || start + count > MEMORY_WORDS) {
    throw new InputError(
      `Cannot read ${count} words from address ${start}: data memory runs from 0 to ${MEMORY_WORDS - 1}.`,
    );
  }
  if (type !== "int" && type !== "float") throw new InputError(`The type must be "int" or "float", not "${type}".`);
  const tag = type === "float" ? FLOAT_TAG : 0;
  return Array.from({ length: count }, (_, offset) => describeValue(tag | (memory[start + offset] ?? 0)).value);
}
