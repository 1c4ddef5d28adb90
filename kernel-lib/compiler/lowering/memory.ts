// What takes more than one load or store: bit-fields, and whole structs and arrays.
import { constant, type Operand } from "../ir/ir.js";
import { type BitField, WORD_BITS } from "../syntax/types.js";
import type { Builder } from "./builder.js";

/** More words than this are moved in a loop. */
const MOST_UNROLLED = 8;

export function fieldIn(build: Builder, word: Operand, { shift, width }: BitField, isSigned: boolean): Operand {
  const bits = build.compute("and", shift === 0 ? word : build.compute("shru", word, shift), 2 ** width - 1);
  if (!isSigned || width === WORD_BITS) return bits;
  const sign = 1 << (width - 1);
  return build.compute("sub", build.compute("xor", bits, sign), sign);
}

export function withField(build: Builder, word: Operand, { shift, width }: BitField, value: Operand): Operand {
  const mask = (2 ** width - 1) << shift;
  const rest = build.compute("and", word, ~mask);
  return build.compute("or", build.compute("and", shift === 0 ? value : build.compute("sh", value, shift), mask), rest);
}

/** Without a source, it fills the target with zeros. */
export function copyWords(build: Builder, words: number, target: Operand, source?: Operand): void {
  const move = (index: Operand): void => {
    const value = source ? build.load(offsetBy(build, source, index)) : constant(0);
    build.store(value, offsetBy(build, target, index));
  };
  if (words <= MOST_UNROLLED) {
    for (let index = 0; index < words; index++) move(constant(index));
    return;
  }
  const [index, top, end] = [build.compute("copy", words), {}, {}];
  build.start(top);
  build.add({ op: "sub", result: index, operands: [index, constant(1)] });
  move(index);
  build.end("branch", [index], [top, end]);
  build.start(end);
}

function offsetBy(build: Builder, address: Operand, index: Operand): Operand {
  if (address.kind !== "constant" || index.kind !== "constant") return build.compute("add", address, index);
  return constant(address.bits + index.bits, false, address.site);
}
