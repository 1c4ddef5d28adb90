// A test program in a form that can be cut and padded: its jumps follow their labels.
import { assemble } from "../../assembler/assemble.js";
import type { LoadedWord, Program } from "../../assembler/program.js";
import { decode } from "../../encoding/codec.js";
import type { WideMnemonic } from "../../isa/instructions.js";
import { FLOAT_TAG, type Tagged } from "../../isa/value.js";
import { type Instruction, isNoop, type PackedWord, type WideWord, type Word } from "../../isa/word.js";

/** No-ops that outlast every hazard and wrong path of a pipeline of up to seven stages. */
export const PADDING = 5;

export interface WordLine {
  readonly kind: "word";
  readonly word: Word;
  /** The label whose address the immediate holds a part of. */
  readonly target?: string;
}

export type Line =
  | WordLine
  | { readonly kind: "filler" }
  | { readonly kind: "label"; readonly name: string }
  | { readonly kind: "origin"; readonly address: number };

export interface Datum {
  readonly address: number;
  readonly bits: number;
  readonly target?: string;
}

export interface Listing {
  readonly name: string;
  readonly lines: readonly Line[];
  readonly data: readonly Datum[];
}

export const FILLER: Line = { kind: "filler" };

export const NO_OP: PackedWord = {
  kind: "packed",
  slots: [
    { mnemonic: "r2a", register: 0 },
    { mnemonic: "r2a", register: 1 },
  ],
};

export function wide(mnemonic: WideMnemonic, immediate: number, register: number = 0): WordLine & { word: WideWord } {
  return { kind: "word", word: { kind: "wide", mnemonic, register, immediate } };
}

/** The word with a no-op in one slot. */
export function withoutSlot({ slots }: PackedWord, slot: number): WordLine {
  const [first, second] = slots.map((instruction, index) => (index === slot ? NO_OP.slots[slot] : instruction));
  return { kind: "word", word: { kind: "packed", slots: [first, second] } };
}

/** The word with an `or` of the accumulator with itself, which changes nothing either, for each no-op. */
export function withIdentities(word: Word): Word {
  if (word.kind === "wide") return word;
  const [first, second] = word.slots.map((instruction, slot) =>
    isNoop(instruction, slot) ? ({ mnemonic: "or", register: slot } as const) : instruction,
  );
  return { kind: "packed", slots: [first, second] };
}

export function withoutNoOps(listing: Listing): Listing {
  const lines = listing.lines.map((line) =>
    line.kind === "word" ? { ...line, word: withIdentities(line.word) } : line,
  );
  return { ...listing, lines };
}

/** Whether a slot does nothing, as a no-op or as what stands in for one. */
export function isIdleSlot({ mnemonic, register }: Instruction, slot: number): boolean {
  return register === slot && ["r2a", "a2r", "or"].includes(mnemonic);
}

export function constant(register: number, value: Tagged): Line[] {
  return [wide("pre", (value >> 8) & 0xff), wide(value & FLOAT_TAG ? "cf8" : "ci8", value & 0xff, register)];
}

export function takesSpace({ kind }: Line): boolean {
  return kind === "word" || kind === "filler";
}

export function setsPrefix(line: Line): line is WordLine {
  return line.kind === "word" && line.word.kind === "wide" && line.word.mnemonic === "pre";
}

export function fillers(count: number): Line[] {
  return new Array<Line>(count).fill(FILLER);
}

/** Replaces `count` lines from `index` on. */
export function spliced(listing: Listing, index: number, count: number, ...lines: Line[]): Listing {
  return { ...listing, lines: [...listing.lines.slice(0, index), ...lines, ...listing.lines.slice(index + count)] };
}

/** With padding after every word. Any before the first word stays. */
export function spaced(listing: Listing): Listing {
  const first = listing.lines.findIndex(({ kind }) => kind !== "filler");
  const lines = listing.lines.filter(({ kind }, index) => kind !== "filler" || index < first);
  return { ...listing, lines: lines.flatMap((line) => (line.kind === "word" ? [line, ...fillers(PADDING)] : line)) };
}

/** The encoding decides only which words the macros stand for. */
export function listingOf(name: string, source: string, encoding: "course" | "short" = "course"): Listing {
  return listingFrom(assemble(source, { name, encoding }));
}

export function listingFrom({ name, source = "", text, data, symbols, encoding }: Program): Listing {
  const statements = source.split("\n").map((line) => line.replace(/;.*/, ""));
  const labels = textLabels(statements);
  const targetOf = ({ line = 0 }: LoadedWord): string | undefined =>
    statements[line - 1].match(/\w+\b(?!:)/g)?.find((token) => labels.includes(token));
  const lines = text.flatMap((loaded, index): Line[] => {
    const { address } = loaded;
    const word = decode(loaded.bits, encoding) as Word;
    return [
      ...(address === (text[index - 1]?.address ?? -1) + 1 ? [] : [{ kind: "origin", address } as const]),
      ...labels.filter((label) => symbols.get(label) === address).map((name) => ({ kind: "label", name }) as const),
      isPlainNoOp(word) ? FILLER : { kind: "word", word, target: word.kind === "wide" ? targetOf(loaded) : undefined },
    ];
  });
  return {
    name,
    lines,
    data: data.map((word) => ({ address: word.address, bits: word.bits, target: targetOf(word) })),
  };
}

function isPlainNoOp(word: Word): boolean {
  const plain = ({ mnemonic, register }: Instruction, slot: number): boolean => mnemonic === "r2a" && register === slot;
  return word.kind === "packed" && word.slots.every(plain);
}

function textLabels(statements: readonly string[]): string[] {
  let inText = true;
  return statements.flatMap((statement) => {
    if (/\.(text|data)\b/.test(statement)) inText = statement.includes(".text");
    return inText ? (statement.match(/\w+(?=:)/g) ?? []) : [];
  });
}
