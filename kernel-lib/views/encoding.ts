import { grouped, percent } from "../common/format.js";
import type { EncodingDescription, OpcodeRow } from "../encoding/describe.js";
import { MEMORY_WORDS } from "../isa/value.js";
import { type Block, blocksView } from "./blocks.js";
import type { View } from "./view.js";

/** The opcode tables, and how much of the space of words they use. */
export function encodingView({ name, description, instructions, words, share, warnings }: EncodingDescription): View {
  const [wide, packed] = [1, 2].map((count) => instructions.filter(({ patterns }) => patterns.length === count));
  return blocksView([
    {
      heading: `The ${name} encoding uses ${grouped(words)} of the ${grouped(MEMORY_WORDS)} words (${percent(share)})`,
    },
    ...(description ? [{ paragraph: description }] : []),
    ...warnings.map((code) => ({ code })),
    opcodeTable("Packed", ["In slot 0", "In slot 1"], packed),
    opcodeTable("Wide", ["Bits"], wide),
    { paragraph: legend(instructions) },
  ]);
}

function opcodeTable(kind: string, patternTitles: readonly string[], rows: readonly OpcodeRow[]): Block {
  return {
    columns: [
      ...[kind, ...patternTitles].map((title) => ({ title, kind: "code" as const })),
      { title: "Words", kind: "number" },
      { title: "Share", kind: "number" },
      { title: "Effect" },
    ],
    rows: rows.map(({ mnemonic, patterns, words, effect }) => [
      mnemonic,
      ...patterns,
      grouped(words),
      percent(words / MEMORY_WORDS),
      effect,
    ]),
  };
}

function legend(instructions: readonly OpcodeRow[]): string {
  const isScrambled = instructions.some(({ patterns }) => /[a-hx-z]/.test(patterns.join("")));
  const scrambled = isScrambled
    ? " Out of order, x to z are the register's bits and a to h the immediate's, high to low."
    : "";
  return `r is the register, i the immediate and a dot the other slot.${scrambled} A packed word counts for its slot 0.`;
}
