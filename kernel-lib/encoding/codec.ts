import { InputError } from "../common/errors.js";
import type { PackedMnemonic } from "../isa/instructions.js";
import { MEMORY_WORDS } from "../isa/value.js";
import type { Instruction, PackedWord, Word } from "../isa/word.js";
import type { Encoding } from "./encoding.js";
import { type Form, formsOf, type Part, wordsOf } from "./forms.js";
import { gather, scatter } from "./pattern.js";

interface DecodeTable {
  readonly forms: readonly Form[];
  /** For each word, its index in `forms`, or -1. */
  readonly formIndex: Int16Array;
}

const tables = new WeakMap<Encoding, DecodeTable>();

export function encode(word: Word, encoding: Encoding): number {
  if (word.kind === "packed") return encodePacked(word.slots, encoding.packed);
  const pattern = encoding.wide[word.mnemonic];
  if (!pattern) throw new InputError(`The ${encoding.name} encoding has no ${word.mnemonic} instruction.`);
  return pattern.bits | scatter(word.register, pattern.register) | scatter(word.immediate, pattern.immediate);
}

export function encodePacked(slots: PackedWord["slots"], patterns: Encoding["packed"]): number {
  return slots.reduce((bits, { mnemonic, register }, slot) => {
    const pattern = patterns[mnemonic][slot];
    return bits | pattern.bits | scatter(register, pattern.register);
  }, 0);
}

/** Undefined for a word that is no instruction. Padding counts: it is as fixed as an opcode. */
export function decode(bits: number, encoding: Encoding): Word | undefined {
  const { forms, formIndex } = tableFor(encoding);
  const index = formIndex[bits] ?? -1;
  if (index < 0) return undefined;
  const { kind, parts } = forms[index];
  if (kind === "packed") return { kind, slots: [decodeSlot(bits, parts[0]), decodeSlot(bits, parts[1])] };
  const [{ mnemonic, pattern }] = parts;
  return { kind, mnemonic, register: gather(bits, pattern.register), immediate: gather(bits, pattern.immediate) };
}

function decodeSlot(bits: number, { mnemonic, pattern }: Part<PackedMnemonic>): Instruction<PackedMnemonic> {
  return { mnemonic, register: gather(bits, pattern.register) };
}

function tableFor(encoding: Encoding): DecodeTable {
  const known = tables.get(encoding);
  if (known) return known;
  const table = { forms: formsOf(encoding), formIndex: new Int16Array(MEMORY_WORDS).fill(-1) };
  for (const [index, form] of table.forms.entries()) for (const word of wordsOf(form)) table.formIndex[word] = index;
  tables.set(encoding, table);
  return table;
}
