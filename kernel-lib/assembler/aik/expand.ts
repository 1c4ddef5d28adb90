// What a pattern makes of its operands. Programs and the soundness checks share this.
import { binary, WORD_BITS } from "../../encoding/pattern.js";
import { Problem } from "../diagnostics.js";
import { evaluateBits, holds, type Scope } from "../evaluate.js";
import { integer } from "../value.js";
import type { Alternative, Field, Spec } from "./spec.js";

const MAX_FIELD_BITS = 64;

/**
 * The names that a pattern's expressions see: `.this`, its operands, the specification's, and only then those of
 * `outer`, so that a program's label cannot take an opcode's place.
 */
export function patternScope(
  { constants }: Spec,
  { self, operands }: Alternative,
  operand: (index: number) => number,
  outer: Scope,
): Scope {
  return (name, column) => {
    if (name === ".this") return integer(self);
    const index = operands.findIndex((each) => each.name === name);
    return index < 0 ? (constants.get(name) ?? outer(name, column)) : integer(operand(index));
  };
}

export function applies({ conditions }: Alternative, scope: Scope): boolean {
  return conditions.every((condition) => holds(condition, scope));
}

function widthOf({ width }: Field, scope: Scope): number {
  if (!width) return WORD_BITS;
  const bits = evaluateBits(width, scope);
  if (bits >= 0 && bits <= MAX_FIELD_BITS) return bits;
  throw new Problem(width.column, `A field has from 0 to ${MAX_FIELD_BITS} bits, not ${bits}.`);
}

export function bitCount({ fields }: Alternative, scope: Scope): number {
  return fields.reduce((total, field) => total + widthOf(field, scope), 0);
}

export interface Expansion {
  /** High word first. The last is short when `length` is no multiple of 16. */
  readonly words: readonly number[];
  readonly length: number;
}

export function expand({ fields }: Alternative, scope: Scope): Expansion {
  const words: number[] = [];
  let length = 0;
  for (const field of fields) {
    const value = evaluateBits(field.value, scope);
    for (let bit = widthOf(field, scope) - 1; bit >= 0; bit--) {
      const index = Math.floor(length++ / WORD_BITS);
      words[index] = ((words[index] ?? 0) << 1) | ((value >> Math.min(bit, 31)) & 1);
    }
  }
  return { words, length };
}

export function wholeWords(words: readonly number[]): Expansion {
  return { words, length: words.length * WORD_BITS };
}

export function formatExpansion({ words, length }: Expansion): string {
  const digits = words.map((word, index) => binary(word, Math.min(WORD_BITS, length - index * WORD_BITS)));
  return `${digits.join(" ")} (${length} bits)`.trim();
}
