// Finds the registers, the memories and the reciprocal tables by their shapes.
import { InputError } from "../../common/errors.js";
import { grouped, listed } from "../../common/format.js";
import { didYouMean } from "../../common/suggest.js";
import { RECIPROCAL_TABLE } from "../../isa/float.js";
import { REGISTER_COUNT } from "../../isa/value.js";
import { type ArrayShape, leafOf, type Variable } from "./shapes.js";
import type { TopModule } from "./top-module.js";

const SMALLEST_MEMORY = 256;
/** Each choice costs a compilation. */
const MAX_MEMORIES = 5;
const MAX_REGISTER_FILES = 8;

/** Each is a path below the top module, or enough of its end to tell it apart. */
export interface StorageNames {
  readonly registers?: string;
  readonly text?: string;
  readonly data?: string;
}

export interface Storage {
  readonly registers: ArrayShape;
  /** Where 16-bit registers have their tags: an array of bits, or a vector. */
  readonly tags?: Variable;
  readonly text: ArrayShape;
  /** The same as `text` in a unified memory. */
  readonly data: ArrayShape;
  readonly tables: readonly ArrayShape[];
}

export type RegisterFile = Pick<Storage, "registers" | "tags">;
export type Memories = Pick<Storage, "text" | "data">;

/** What the shapes allow, with the likeliest first. Only an experiment can tell which it is. */
export interface StorageChoices {
  readonly registerFiles: readonly RegisterFile[];
  readonly memories: readonly Memories[];
  readonly tables: readonly ArrayShape[];
}

export function storageChoices(top: TopModule, names: StorageNames, needsTags: boolean): StorageChoices {
  const arrays = registerChoices(top, names.registers);
  const registerFiles = arrays.flatMap((registers) => withTags(top, registers, needsTags)).slice(0, MAX_REGISTER_FILES);
  if (registerFiles.length === 0)
    throw new InputError(
      `The registers ${describe(arrays[0])} have no bit for the type tag, and no array of tags goes with them. ` +
        "For a core without floats, use --skip float.",
    );
  const memories = memoryChoices(top, names).map(([text, data]) => ({ text, data }));
  return { registerFiles, memories, tables: top.arrays.filter(isReciprocalTable) };
}

export function couldBeRegisters({ width, words }: ArrayShape): boolean {
  return (width === 16 || width === 17) && words >= REGISTER_COUNT && words < SMALLEST_MEMORY;
}

function registerChoices(top: TopModule, name?: string): ArrayShape[] {
  if (name !== undefined) return [arrayNamed(top, name, couldBeRegisters, "a register file, which is 8 × 17 bits")];
  const likeness = ({ width, words, path }: ArrayShape): number =>
    4 * Number(width === 17) + 2 * Number(words === REGISTER_COUNT) + Number(/reg|rf|(^|\.)r$/i.test(path));
  const fitting = top.arrays.filter((array) => couldBeRegisters(array) && !isReciprocalTable(array));
  if (fitting.length > 0) return fitting.sort((a, b) => likeness(b) - likeness(a));
  throw new InputError(`Found no register file, an array of 8 × 17 bits, in ${top.name}. ${inventory(top)}`);
}

function withTags(top: TopModule, registers: ArrayShape, needed: boolean): RegisterFile[] {
  if (registers.width === 17) return [{ registers }];
  const bits = top.arrays.filter(({ width, words }) => width === 1 && words === registers.words);
  const vectors = top.variables.filter(({ width }) => width === registers.words);
  const named = [...bits, ...vectors].filter((each) => /tag|type|float/i.test(leafOf(each)));
  const found = named.length > 0 ? named : bits;
  return needed || found.length === 1 ? found.map((tags) => ({ registers, tags })) : [{ registers }];
}

function isReciprocalTable(array: ArrayShape): boolean {
  const sized = array.words === RECIPROCAL_TABLE.length || array.words === RECIPROCAL_TABLE.length + 1;
  return sized && (array.width === 7 || array.width === 8 || /recip|look|lut/i.test(leafOf(array)));
}

function memoryChoices(top: TopModule, names: StorageNames): ArrayShape[][] {
  const fits = ({ width, words }: ArrayShape): boolean => (width === 16 || width === 17) && words >= SMALLEST_MEMORY;
  const shape = `a memory, which has at least ${SMALLEST_MEMORY} words of 16 bits`;
  const [text, data] = [names.text, names.data].map((name) =>
    name === undefined ? undefined : arrayNamed(top, name, fits, shape),
  );
  if (text && data) return [[text, data]];
  const found = top.arrays
    .filter(fits)
    .sort((a, b) => b.words - a.words || Math.abs(textLikeness(b)) - Math.abs(textLikeness(a)))
    .slice(0, MAX_MEMORIES);
  if (found.length === 0)
    throw new InputError(`Found no array in ${top.name} that could be ${shape}. ${inventory(top)}`);
  const pairs = (text ? [text] : found).flatMap((first) => (data ? [data] : found).map((second) => [first, second]));
  // Smaller arrays, such as a predictor's, are less likely to be memories.
  const small = (pair: ArrayShape[]): number => pair.filter((array) => found.indexOf(array) > 1).length;
  const rank = ([a, b]: ArrayShape[]): number =>
    8 * small([a, b]) + 4 * Number(a === b) + textLikeness(b) - textLikeness(a);
  return pairs.sort((a, b) => rank(a) - rank(b));
}

function textLikeness({ path }: ArrayShape): number {
  return Number(/text|ins|code|prog|rom|i_?mem/i.test(path)) - Number(/data|d_?mem/i.test(path));
}

function arrayNamed(top: TopModule, name: string, fits: (array: ArrayShape) => boolean, shape: string): ArrayShape {
  const exact = top.arrays.filter(({ path }) => path === name || `${top.name}.${path}` === name);
  const found = exact.length > 0 ? exact : top.arrays.filter(({ path }) => path.endsWith(`.${name}`));
  if (found.length > 1) throw new InputError(`"${name}" could be ${choices(found)}. Give the whole path.`);
  if (found.length === 0) {
    const known = top.arrays.flatMap((array) => [array.path, leafOf(array)]);
    throw new InputError(`There is no array "${name}" in ${top.name}.${didYouMean(name, known)} ${inventory(top)}`);
  }
  if (!fits(found[0])) throw new InputError(`${describe(found[0])} cannot be ${shape}.`);
  return found[0];
}

function describe({ path, words, width }: ArrayShape): string {
  return `${path} (${grouped(words)} × ${width} bits)`;
}

function choices(arrays: readonly ArrayShape[]): string {
  return listed(arrays.map(describe), "or");
}

function inventory({ arrays }: TopModule): string {
  return arrays.length > 0 ? `Its arrays are ${listed(arrays.map(describe))}.` : "It has no arrays.";
}
