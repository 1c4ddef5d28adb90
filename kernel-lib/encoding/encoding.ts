import type { PackedMnemonic, ShortMnemonic, WideMnemonic } from "../isa/instructions.js";

/** Where one instruction lies in a word. */
export interface BitPattern {
  /** The instruction's fixed bits: a word holds it when `(word & mask) === bits`. */
  readonly mask: number;
  readonly bits: number;
  /** The position in the word of each bit of the operand, least significant first. Empty without that operand. */
  readonly register: readonly number[];
  readonly immediate: readonly number[];
}

/** Plain data, so that it survives JSON and worker threads. */
export interface Encoding {
  readonly name: string;
  readonly description: string;
  /** A pattern for each slot. */
  readonly packed: Readonly<Record<PackedMnemonic, readonly [BitPattern, BitPattern]>>;
  readonly wide: Readonly<Record<WideMnemonic, BitPattern> & Partial<Record<ShortMnemonic, BitPattern>>>;
  /** The AIK specification that it came from, whose own mnemonics, forms and constants programs may use. */
  readonly aik?: string;
  /** What is wrong with that specification but leaves it usable, such as a broken macro. */
  readonly warnings?: readonly string[];
}
