import {
  PACKED_MNEMONICS,
  type PackedMnemonic,
  SHORT_MNEMONICS,
  type ShortMnemonic,
  WIDE_MNEMONICS,
  type WideMnemonic,
} from "../isa/instructions.js";
import type { BitPattern, Encoding } from "./encoding.js";
import { operandMask } from "./pattern.js";

export interface Part<Name> {
  readonly mnemonic: Name;
  readonly pattern: BitPattern;
}

export type WidePart = Part<WideMnemonic | ShortMnemonic>;

/** A whole word with its operands left open: a wide instruction, or a pair of packed ones. */
export type Form = { readonly mask: number; readonly bits: number } & (
  | { readonly kind: "packed"; readonly parts: readonly [Part<PackedMnemonic>, Part<PackedMnemonic>] }
  | { readonly kind: "wide"; readonly parts: readonly [WidePart] }
);

export function wideParts({ wide }: Encoding): WidePart[] {
  return [...WIDE_MNEMONICS, ...SHORT_MNEMONICS].flatMap((mnemonic) => {
    const pattern = wide[mnemonic];
    return pattern ? [{ mnemonic, pattern }] : [];
  });
}

export function slotParts({ packed }: Encoding, slot: number): Part<PackedMnemonic>[] {
  return PACKED_MNEMONICS.map((mnemonic) => ({ mnemonic, pattern: packed[mnemonic][slot] }));
}

export function formsOf(encoding: Encoding): Form[] {
  const seconds = slotParts(encoding, 1);
  const pairs = slotParts(encoding, 0).flatMap((first) =>
    seconds.map(
      (second): Form => ({
        kind: "packed",
        parts: [first, second],
        mask: first.pattern.mask | second.pattern.mask,
        bits: first.pattern.bits | second.pattern.bits,
      }),
    ),
  );
  const wides = wideParts(encoding).map(
    (part): Form => ({ kind: "wide", parts: [part], mask: part.pattern.mask, bits: part.pattern.bits }),
  );
  return [...pairs, ...wides];
}

/** Every word of a form: its fixed bits with each value of its operands. */
export function wordsOf({ bits, parts }: Form): number[] {
  const free = parts.map(({ pattern }) => operandMask(pattern)).reduce((all, mask) => all | mask);
  const words = [bits];
  for (let subset = free; subset > 0; subset = (subset - 1) & free) words.push(bits | subset);
  return words;
}
