import { InputError } from "../common/errors.js";
import { counted, grouped, listed } from "../common/format.js";
import { didYouMean } from "../common/suggest.js";
import { nearestFloat } from "../isa/float.js";
import { type ValueType, WORD_MASK } from "../isa/value.js";
import { type DataLabel, labelsOf } from "./labels.js";
import { quoted } from "./lexer.js";
import type { DataBlock, Program } from "./program.js";
import { fits } from "./value.js";

/**
 * Numbers for data memory, by label. They are floats if one has a fraction or the source has floats there, and
 * otherwise ints, unless a `type` says which.
 */
export type InputData = Readonly<
  Record<string, number | readonly number[] | { readonly type: ValueType; readonly values: readonly number[] }>
>;

/** The program with these numbers in the place of its own. */
export function withData(program: Program, data: InputData | undefined): Program {
  if (data === undefined) return program;
  if (!isRecord(data)) throw new InputError("data is an object of numbers by label, such as { n: 3, xs: [1, 2, 3] }.");
  return withBlocks(
    program,
    Object.entries(data).map(([label, given]) => blockOf(dataLabel(program, label), given)),
  );
}

export function withBlocks(program: Program, blocks: readonly DataBlock[] = []): Program {
  if (blocks.length === 0) return program;
  const replaced = new Map<number, number>();
  for (const block of blocks) {
    const { name, address, size } = dataLabel(program, block.label);
    if (block.values.length > size)
      throw new InputError(
        `${quoted(name)} has room for ${counted(size, "word")}, not ${grouped(block.values.length)}. Reserve more with .space.`,
      );
    for (const index of block.values.keys()) replaced.set(address + index, bitsOf(block, index));
  }
  return {
    ...program,
    data: program.data.map((word) => ({ ...word, bits: replaced.get(word.address) ?? word.bits })),
    inputs: [...(program.inputs ?? []), ...blocks],
  };
}

export function dataLabel(program: Program, name: string): DataLabel {
  const { data } = labelsOf(program);
  const label = data.find((candidate) => candidate.name === name);
  if (label) return label;
  const names = data.map((candidate) => candidate.name);
  const few = names.length > 0 && names.length <= 10 ? ` It has ${listed(names.map(quoted))}.` : "";
  throw new InputError(`${program.name} has no label ${quoted(name)} in its data.${didYouMean(name, names) || few}`);
}

function blockOf({ name: label, type: written }: DataLabel, given: unknown): DataBlock {
  const { type, values: all } = isRecord(given) ? given : { type: undefined, values: given };
  const values = ArrayBuffer.isView(all) ? [...(all as Uint8Array)] : [all].flat();
  if (
    !values.every((value) => typeof value === "number") ||
    !(type === undefined || type === "int" || type === "float")
  )
    throw new InputError(
      `The data for ${quoted(label)} must be a number, a list of numbers, or { type: "int" or "float", values }.`,
    );
  return { label, type: type ?? (written === "float" || !values.every(Number.isInteger) ? "float" : "int"), values };
}

function bitsOf({ label, type, values }: DataBlock, index: number): number {
  const value = values[index];
  const bits = type === "float" ? nearestFloat(value) : Number.isInteger(value) && fits(value, 16) ? value : undefined;
  if (bits !== undefined) return bits & WORD_MASK;
  const range = type === "float" ? "a 16-bit float" : "a whole number from -32,768 to 65,535";
  throw new InputError(`${label}[${index}] must be ${range}, not ${value}.`);
}

function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === "[object Object]";
}
