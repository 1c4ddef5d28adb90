import { MACROS } from "../../assembler/macros.js";
import type { Encoding } from "../../encoding/encoding.js";
import { INSTRUCTIONS, type Mnemonic } from "../../isa/instructions.js";
import { signed8, signed16 } from "../../isa/value.js";
import type { Op, Word } from "../code.js";

const SHORT_FORMS = new Map<Mnemonic, Mnemonic | undefined>(
  Object.values(MACROS).map(({ long, short }) => [long, short]),
);

export function usesPrefix({ mnemonic, falls }: Op): boolean {
  return INSTRUCTIONS[mnemonic].immediate === "prefixed" && !falls;
}

export function hasShortJumps({ wide }: Encoding): boolean {
  return Boolean(wide.jzs && wide.jnzs && wide.jps);
}

/** The form of an op that needs no `pre`, if the encoding has one. For a label, it is yet to be seen if it reaches. */
export function shortFormOf({ mnemonic, constant, falls }: Op, encoding: Encoding): Mnemonic | undefined {
  const fits = !constant || signed8(constant.bits) === signed16(constant.bits);
  const exists = mnemonic === "ci8" ? encoding.wide.cis : hasShortJumps(encoding);
  return exists && fits && !falls ? SHORT_FORMS.get(mnemonic) : undefined;
}

/** Falling into the next block and running off the end are ops that are not in the program. */
export function takesRoom([op]: Word): boolean {
  return !op?.falls && op?.fault !== "ran-off";
}
