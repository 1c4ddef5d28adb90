// Pairs of programs that differ only in one hazard, so that the difference of their cycles is what it costs.
import type { Listing } from "./listing.js";
import { DATA, program } from "./shorthand.js";

const SET_UP = "pre 0 / ci8 $0, 0xe0 / ci8 $1, 0xe2 / ci8 $2, t / ci8 $3, 3 / ci8 $4, 4 / pad";
const FLOATS = "cf $0, 2.5 / cf $3, 7.0 / pad";
const NO_JUMP = "ci8 $5, 1";

const used = (writer: string, register: number): string[] => [
  `${writer} / nop, add $${register}`,
  `${writer} / nop, add $4`,
];

/** A name, the words with the hazard, and the words without it. */
const HAZARDS = [
  ["A result that the next word reads", ...used("add $3, nop", 0)],
  ["A result that is read two words later", ...used("add $3, nop / ci8 $6, 1", 0)],
  ["An accumulator that its slot uses again at once", "add $3, nop / add $3, nop", "add $3, nop / nop, add $3"],
  ["A load that the next word reads", ...used("li $5, nop", 5)],
  ["A load that is read two words later", ...used("li $5, nop / ci8 $6, 1", 5)],
  ["Two loads in one word", "li $5, li $6", "li $5, a2r $6"],
  [
    "A multiplication that the next word reads, beyond an addition",
    "mul $3, nop / nop, add $0",
    "add $3, nop / nop, add $0",
  ],
  ["A division that the next word reads, beyond an addition", "div $3, nop / nop, add $0", "add $3, nop / nop, add $0"],
  ["A float sum that the next word reads", ...used(`${FLOATS} / add $3, nop`, 0)],
  ["A pre that the next word uses", "pre 1 / ci8 $5, 1", "ci8 $6, 1 / ci8 $5, 1"],
  ["A jump", "jp8 t / pad", NO_JUMP],
  ["A jump to a register", "jr $2, nop / pad", "a2r $5, nop"],
  ["A branch that is taken", "jnz8 $3, t / pad", NO_JUMP],
  ["A branch that is not taken", "jz8 $3, t", NO_JUMP],
  ["A branch on the result of the word before", "ci8 $3, 1 / jz8 $3, t", "ci8 $5, 1 / jz8 $3, t"],
];

export function hazardPairs(): { readonly name: string; readonly listings: readonly Listing[] }[] {
  return HAZARDS.map(([name, ...variants]) => ({
    name,
    listings: variants.map((words) =>
      program(name, `${SET_UP} / ${words} / t: pad / sys 0 / ${words.includes("li ") ? DATA : ""}`),
    ),
  }));
}
