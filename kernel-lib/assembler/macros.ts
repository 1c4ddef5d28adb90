import { INSTRUCTIONS, type ShortMnemonic, type WideMnemonic } from "../isa/instructions.js";
import { signed8, signed16 } from "../isa/value.js";
import type { WideWord } from "../isa/word.js";

export type MacroName = "ci" | "cf" | "jz" | "jnz" | "jp";

/** A macro is `pre` and its `long` form, or its `short` form alone where the encoding has that and the value fits. */
export const MACROS: Readonly<Record<MacroName, { readonly long: WideMnemonic; readonly short?: ShortMnemonic }>> = {
  ci: { long: "ci8", short: "cis" },
  cf: { long: "cf8" },
  jz: { long: "jz8", short: "jzs" },
  jnz: { long: "jnz8", short: "jnzs" },
  jp: { long: "jp8", short: "jps" },
};

export const MACRO_NAMES = Object.keys(MACROS) as readonly MacroName[];

export function wideWord(mnemonic: WideWord["mnemonic"], register: number, value: number): WideWord {
  return { kind: "wide", mnemonic, register, immediate: value & 0xff };
}

export function longExpansion(macro: MacroName, register: number, value: number): WideWord[] {
  return [wideWord("pre", 0, value >> 8), wideWord(MACROS[macro].long, register, value)];
}

/** The short instruction at `address` that gives this 16-bit constant or target, if 8 signed bits reach it. */
export function shortWord(
  mnemonic: ShortMnemonic,
  register: number,
  value: number,
  address: number,
): WideWord | undefined {
  const field = signed16(INSTRUCTIONS[mnemonic].immediate === "relative" ? value - address : value);
  return field === signed8(field) ? wideWord(mnemonic, register, field) : undefined;
}
