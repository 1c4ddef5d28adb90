// An instruction in the terms of definitions.v.
import { INSTRUCTIONS, type Mnemonic, SHORT_MNEMONICS } from "../../isa/instructions.js";

/** A short form is the same operation as its 8-bit form, with another constant. */
export function operationOf(mnemonic: Mnemonic): string {
  const isShort = (SHORT_MNEMONICS as readonly Mnemonic[]).includes(mnemonic);
  return `\`OP_${(isShort ? mnemonic.slice(0, -1) : mnemonic.replace(/8$/, "")).toUpperCase()}`;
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
