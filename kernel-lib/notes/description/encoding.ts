import { listed } from "../../common/format.js";
import { ENCODING_NAMES, type EncodingName, resolveEncoding, sameEncoding } from "../../encoding/built-in.js";
import type { Encoding } from "../../encoding/encoding.js";
import { INSTRUCTIONS, SHORT_MNEMONICS, type ShortMnemonic } from "../../isa/instructions.js";
import { paragraph } from "./wording.js";

const BYTE_A_SLOT = "Each slot has a byte, with the opcode before the register, so one decoder serves both slots.";

const LAYOUTS: Readonly<Record<EncodingName, string>> = {
  course: `We keep the course’s layout. ${BYTE_A_SLOT}`,
  grouped: `We put both opcodes first, and number them so that single bits say whether an instruction is wide, which
    register it writes and whether it uses memory. Control signals then need little decoding.`,
  short: BYTE_A_SLOT,
};

/** A user's encoding may have a built-in one's name, so only its bits count. */
export function layoutOf(encoding: Encoding): string {
  const builtIn = ENCODING_NAMES.find((name) => sameEncoding(encoding, resolveEncoding(name)));
  const [constants, jumps] = extrasIn(encoding);
  const uses = [
    ...constants.map((mnemonic) => `a sign-extended constant (${mnemonic})`),
    ...(jumps.length > 0 ? [`PC-relative jumps (${listed(jumps)})`] : []),
  ];
  const own = encoding.aik ? "The layout is that of our own specification, tacky.aik." : "The layout is our own.";
  return paragraph(
    builtIn ? LAYOUTS[builtIn] : own,
    uses.length > 0 &&
      `Spare opcodes go to ${listed(uses)}. Such a form needs no pre word before it, where its value fits in 8 bits.`,
  );
}

export function whyThisEncoding(encoding: Encoding): string {
  const [constants, jumps] = extrasIn(encoding);
  if (constants.length + jumps.length === 0)
    return paragraph(`We keep to the instructions that TACKY defines, so the decoder stays small. Moving fields about cannot
      change the cycles: only new instructions can.`);
  return paragraph(`Every prefix that a short form saves is a word less to store and a cycle less to run. The price is a
    larger decoder${jumps.length > 0 ? ", with an adder for relative targets" : ""}. IPC is no guide here, since a prefix
    counts as an instruction.`);
}

function extrasIn({ wide }: Encoding): [constants: ShortMnemonic[], jumps: ShortMnemonic[]] {
  const extras = SHORT_MNEMONICS.filter((mnemonic) => wide[mnemonic]);
  const isJump = (mnemonic: ShortMnemonic): boolean => INSTRUCTIONS[mnemonic].immediate === "relative";
  return [extras.filter((mnemonic) => !isJump(mnemonic)), extras.filter(isJump)];
}
