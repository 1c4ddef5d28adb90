// Two instructions in one word, with padding around it.
import { ALU_MNEMONICS } from "./instructions.js";
import type { Listing } from "./listing.js";
import { DATA, program } from "./shorthand.js";

const SET_UP =
  "pre 0 / ci8 $0, 0xe0 / ci8 $1, 0xe2 / ci8 $2, 0xe8 / ci8 $3, 3 / ci8 $4, 0xe0 / ci8 $5, t / ci8 $6, 0xe2";

const INDEPENDENT = [
  ...ALU_MNEMONICS.map((mnemonic, index) => `${mnemonic} $3, ${ALU_MNEMONICS.at(index - 1)} $2`),
  ...["a2r $2, a2r $3", "li $2, li $3", "lf $2, li $3", "st $2, st $4", "li $3, st $2", "st $2, li $3"],
  ...["li $2, div $3", "div $3, st $2", "jr $5, add $3", "add $3, jr $5", "jr $5, st $2", "li $2, jr $5"],
];

/** One slot writes what the other reads, or what the other only seems to write. */
const DEPENDENT = [
  ...["r2a $1, r2a $0", "add $3, add $0", "add $1, add $3", "a2r $1, a2r $0", "a2r $3, add $3", "add $3, a2r $3"],
  ...["li $3, add $3", "li $1, st $2", "st $6, li $3", "li $3, st $4", "jr $5, a2r $5", "a2r $5, jr $5"],
  ...["a2r $1, nop", "nop, a2r $0", "li $1, nop", "nop, li $0", "a2r $1, a2r $1", "a2r $0, a2r $0"],
];

export function slotTests(): Listing[] {
  return [...INDEPENDENT, ...DEPENDENT].map((word) =>
    program(word, `${SET_UP} / pad / ${word} / pad / ci8 $7, 1 / t: pad / sys 0 / ${DATA}`),
  );
}
