// The `OP macros, which come from the instruction table.
import {
  INSTRUCTIONS,
  type Mnemonic,
  PACKED_MNEMONICS,
  SHORT_MNEMONICS,
  WIDE_MNEMONICS,
} from "../../isa/instructions.js";
import { columns } from "../builder/layout.js";

/** A short form is the same operation as its 8-bit form, with another constant. */
const OPERATIONS: readonly Mnemonic[] = [...PACKED_MNEMONICS, ...WIDE_MNEMONICS];

export function operationOf(mnemonic: Mnemonic): string {
  const isShort = (SHORT_MNEMONICS as readonly Mnemonic[]).includes(mnemonic);
  return `\`OP_${(isShort ? mnemonic.slice(0, -1) : mnemonic.replace(/8$/, "")).toUpperCase()}`;
}

export function operationMacros(): string[] {
  const macros = [
    ["OP_NONE", "a bubble, or slot 1 of a wide word"],
    ...OPERATIONS.map((mnemonic) => [operationOf(mnemonic).slice(1), INSTRUCTIONS[mnemonic].effect]),
  ];
  return columns(macros.map(([name, effect], code) => ["`define", name.padEnd(9), `5'd${code} `, `// ${effect}`]));
}

/** The bits of `USES: what it reads, what it writes, and whether it is a move. */
export function usesOf(mnemonic: Mnemonic): string {
  const { reads, writes } = INSTRUCTIONS[mnemonic];
  const fields = [
    [reads.includes("acc"), reads.includes("reg")],
    [writes === "acc", writes === "reg"],
    [mnemonic === "a2r" || mnemonic === "r2a"],
  ];
  return `5'b${fields.map((bits) => bits.map(Number).join("")).join("_")}`;
}
