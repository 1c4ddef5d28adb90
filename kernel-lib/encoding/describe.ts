import { INSTRUCTIONS, type Mnemonic, PACKED_MNEMONICS } from "../isa/instructions.js";
import { MEMORY_WORDS } from "../isa/value.js";
import type { BitPattern, Encoding } from "./encoding.js";
import { formsOf, wideParts } from "./forms.js";
import { formatPattern } from "./pattern.js";

export interface OpcodeRow {
  readonly mnemonic: Mnemonic;
  /** As in a definition: one for each slot of a packed instruction, or one for a wide instruction. */
  readonly patterns: readonly string[];
  /** How many words hold it. A packed word counts for its slot 0. */
  readonly words: number;
  readonly effect: string;
}

export interface EncodingDescription {
  readonly name: string;
  readonly description: string;
  /** Packed instructions, then wide ones, each in the order of their fixed bits. */
  readonly instructions: readonly OpcodeRow[];
  /** How many of the 65,536 words are instructions, and their share. */
  readonly words: number;
  readonly share: number;
  readonly warnings: readonly string[];
}

export function describe(encoding: Encoding): EncodingDescription {
  const counts = new Map<Mnemonic, number>();
  for (const { parts } of formsOf(encoding)) {
    const operandBits = parts.flatMap(({ pattern }) => [...pattern.register, ...pattern.immediate]).length;
    counts.set(parts[0].mnemonic, (counts.get(parts[0].mnemonic) ?? 0) + 2 ** operandBits);
  }
  const rows = (entries: readonly (readonly [Mnemonic, readonly BitPattern[]])[]): OpcodeRow[] =>
    entries
      .toSorted(([, [a]], [, [b]]) => a.bits - b.bits)
      .map(([mnemonic, patterns]) => ({
        mnemonic,
        patterns: patterns.map(formatPattern),
        words: counts.get(mnemonic) ?? 0,
        effect: INSTRUCTIONS[mnemonic].effect,
      }));
  const instructions = [
    ...rows(PACKED_MNEMONICS.map((mnemonic) => [mnemonic, encoding.packed[mnemonic]])),
    ...rows(wideParts(encoding).map(({ mnemonic, pattern }) => [mnemonic, [pattern]])),
  ];
  const words = instructions.reduce((total, row) => total + row.words, 0);
  const { name, description, warnings = [] } = encoding;
  return { name, description, instructions, words, share: words / MEMORY_WORDS, warnings };
}
