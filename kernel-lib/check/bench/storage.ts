// Finds the registers, the memories and the reciprocal tables by their shapes.
import { InputError } from "../../common/errors.js";
import { grouped, listed } from "../../common/format.js";
import { didYouMean } from "../../common/suggest.js";
import { RECIPROCAL_TABLE } from "../../isa/float.js";
import { REGISTER_COUNT } from "../../isa/value.js";
import { type ArrayShape, leafOf, type Variable } from "./shapes.js";
import type { TopModule } from "./top-module.js";

const SMALLEST_MEMORY = 256;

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

/** The likeliest comes first. Only an experiment can tell which memory is which. */
export function storageChoices(top: TopModule, names: StorageNames, needsTags: boolean): Storage[] {
  const registers = findRegisters(top, names.registers);
  const tags = registers.width === 16 ? findTags(top, registers, needsTags) : undefined;
  const tables = top.arrays.filter(isReciprocalTable);
  return memoryChoices(top, names).map(([text, data]) => ({ registers, tags, text, data, tables }));
}

function findRegisters(top: TopModule, name?: string): ArrayShape {
  const fits = ({ width, words }: ArrayShape): boolean =>
    (width === 16 || width === 17) && words >= REGISTER_COUNT && words < SMALLEST_MEMORY;
  if (name !== undefined) return arrayNamed(top, name, fits, "a register file, which is 8 × 17 bits");
  const likeness = ({ width, words }: ArrayShape): number =>
    2 * Number(width === 17) + Number(words === REGISTER_COUNT);
  const fitting = top.arrays.filter(fits);
  const best = fitting.filter((array) => fitting.every((other) => likeness(array) >= likeness(other)));
  if (best.length === 1) return best[0];
  if (best.length === 0)
    throw new InputError(`Found no register file, an array of 8 × 17 bits, in ${top.name}. ${inventory(top)}`);
  throw new InputError(`The register file could be ${choices(best)}. Name it with --registers.`);
}

function findTags(top: TopModule, registers: ArrayShape, needed: boolean): Variable | undefined {
  const bits = top.arrays.filter(({ width, words }) => width === 1 && words === registers.words);
  const vectors = top.variables.filter(({ width }) => width === registers.words);
  const named = [...bits, ...vectors].filter((each) => /tag|type|float/i.test(leafOf(each)));
  const found = named.length > 0 ? named : bits;
  if (found.length === 1) return found[0];
  if (!needed) return undefined;
  throw new InputError(
    `The registers ${describe(registers)} have no bit for the type tag, and no one array of tags goes with them. ` +
      "For a core without floats, use --skip float.",
  );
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
  const named = text ?? data;
  const others = top.arrays.filter((array) => fits(array) && array !== named);
  const found = largest(others, named ? 1 : 2);
  if (named) return [...found.map((other) => [text ?? other, data ?? other]), [named, named]];
  if (found.length === 0)
    throw new InputError(`Found no array in ${top.name} that could be ${shape}. ${inventory(top)}`);
  const [a, b] = found.sort((first, second) => textLikeness(second) - textLikeness(first));
  // biome-ignore format: one line reads better
  return b ? [[a, b], [b, a], [a, a], [b, b]] : [[a, a]];
}

/** Smaller arrays, such as a predictor's, are taken to be no memories. */
function largest(memories: readonly ArrayShape[], count: number): ArrayShape[] {
  const sorted = [...memories].sort((a, b) => b.words - a.words);
  if (sorted.length <= count || sorted[count].words < sorted[count - 1].words) return sorted.slice(0, count);
  throw new InputError(`The memories could be ${choices(sorted)}. Name them with --text and --data.`);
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
