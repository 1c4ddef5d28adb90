import { hex } from "../common/format.js";
import { INSTRUCTIONS, namesRegister } from "../isa/instructions.js";
import { signed8, WORD_MASK } from "../isa/value.js";
import { type Instruction, isNoop, type WideWord, type Word } from "../isa/word.js";
import { decode } from "./codec.js";
import type { Encoding } from "./encoding.js";

/** A word as a statement that assembles to it. */
export function formatWord(word: Word): string {
  return formatWordAt(word, undefined);
}

/** With `address`, a relative jump shows its target instead of its distance. */
export function disassembleWord(bits: number, encoding: Encoding, address?: number): string {
  const word = decode(bits, encoding);
  return word ? formatWordAt(word, address) : `.word 0x${hex(bits)}`;
}

/** A word as views show it. Both kinds of no-op read `nop`, so this may assemble to other bits. */
export function spellWord(word: Word, address?: number): string {
  if (word.kind === "wide") return formatWordAt(word, address);
  return word.slots
    .map((instruction, slot) => (isNoop(instruction, slot) ? "nop" : formatSlot(instruction)))
    .join(", ");
}

export function spellBits(bits: number, encoding: Encoding, address: number): string {
  const word = decode(bits, encoding);
  return word ? spellWord(word, address) : disassembleWord(bits, encoding);
}

function formatSlot({ mnemonic, register }: Instruction): string {
  return `${mnemonic} $${register}`;
}

function formatWordAt(word: Word, address: number | undefined): string {
  if (word.kind === "packed") return word.slots.map(formatSlot).join(", ");
  const register = namesRegister(word.mnemonic) ? `$${word.register}, ` : "";
  return `${word.mnemonic} ${register}${formatImmediate(word, address)}`;
}

function formatImmediate({ mnemonic, immediate }: WideWord, address: number | undefined): string {
  const signed = signed8(immediate);
  switch (INSTRUCTIONS[mnemonic].immediate) {
    case "signed":
      return String(signed);
    case "relative":
      return address === undefined ? `.${signed < 0 ? "" : "+"}${signed}` : `0x${hex((address + signed) & WORD_MASK)}`;
    default:
      return mnemonic === "sys" ? String(immediate) : `0x${hex(immediate, 2)}`;
  }
}
