import type { Expression } from "../expression.js";
import type { Value } from "../value.js";

// In a specification a `column` is an offset into the whole text, because a statement may span lines.

export interface Operand {
  readonly name: string;
  /** Whether a `$` stands before it. */
  readonly isRegister: boolean;
}

export interface Field {
  readonly value: Expression;
  /** A whole word when absent. */
  readonly width?: Expression;
}

/** An `.error(…)` or a `.warn(…)`. */
export interface Check {
  readonly isError: boolean;
  readonly condition: Expression;
  readonly text: string;
}

export interface Pattern {
  readonly column: number;
  /** What a statement must look like: punctuation, and OPERAND for each expression. */
  readonly shape: string;
  readonly operands: readonly Operand[];
  readonly conditions: readonly Expression[];
  readonly fields: readonly Field[];
  readonly checks: readonly Check[];
}

export const OPERAND = "_";

/** A pattern as one mnemonic uses it: `self` is its `.this`. */
export interface Alternative extends Pattern {
  readonly self: number;
}

export interface Spec {
  /** Each mnemonic's alternatives, in the order in which they are tried. */
  readonly mnemonics: ReadonlyMap<string, readonly Alternative[]>;
  /** The values of its constants, symbols and mnemonics, and of the register names. */
  readonly constants: ReadonlyMap<string, Value>;
}

/** The spec's spelling of a mnemonic typed in any case. */
export function spellingIn({ mnemonics }: Spec, typed: string): string | undefined {
  return [typed, typed.toLowerCase(), typed.toUpperCase()].find((spelling) => mnemonics.has(spelling));
}

export function alternativesOf(spec: Spec, typed: string): readonly Alternative[] {
  return spec.mnemonics.get(spellingIn(spec, typed) ?? typed) ?? [];
}
