// Wrong paths: words that a pipeline has fetched, and must forget.
import type { Listing } from "./listing.js";
import { DATA, program } from "./shorthand.js";

const SET_UP = "pre 0 / ci8 $0, 0xe0 / ci8 $1, 0xe2 / ci8 $2, t / ci8 $3, 3 / ci8 $4, 0xe8 / ci8 $5, astray / pad";
/** It shows the prefix, and where it was entered. */
const LANDING = "pad / astray: ci8 $6, 2 / t: ci8 $7, 1 / pad / sys 0";

const JUMPS = ["jz8 $7, t", "jnz8 $3, t", "jp8 t", "jr $2, nop", "nop, jr $2"];
const VICTIMS = ["ci8 $6, 1", "add $3, add $3", "li $6, nop", "st $4, nop", "nop, st $4", "pre 0x55", "sys 1"];
const VICTIM_JUMPS = ["jp8 astray", "jnz8 $3, astray", "jr $5, nop"];

export function jumpTests(): Listing[] {
  const test = (name: string, code: string): Listing => program(name, `${SET_UP} / ${code} / ${DATA}`);
  const behind = (leader: string): Listing[] =>
    [...VICTIMS, ...VICTIM_JUMPS].flatMap((victim) =>
      [0, 1, 2].map((gap) =>
        test(`${victim} behind ${leader}`, `${leader} / ${"nop / ".repeat(gap)}${victim} / ${LANDING}`),
      ),
    );
  // A core that guesses has a wrong path at the target of a jump that is not taken.
  const atTarget = [...VICTIMS, ...VICTIM_JUMPS].map((victim) =>
    test(`${victim} at a target not taken`, `jp8 on / pad / back: ${victim} / pad / on: jz8 $3, back / ${LANDING}`),
  );
  return [
    ...JUMPS.flatMap(behind),
    ...behind("sys 0"),
    ...atTarget,
    ...JUMPS.flatMap(aroundJump).map((code) => test(code.replace(/ \/ pad.*/, ""), code)),
    ...loops().map((code, index) => test(`loop ${index + 1}`, `${code} / t: astray: sys 0`)),
  ];
}

/** Jumps among stalls and other jumps. */
function aroundJump(jump: string): string[] {
  return [
    `${jump} / t: add $3, add $3 / astray: add $3, nop / pad / sys 0`,
    `${jump} / ci8 $3, 9 / astray: t: add $3, add $3 / pad / sys 0`,
    `${jump} / ci8 $3, 9 / li $3, nop / astray: t: add $3, add $3 / pad / sys 0`,
    `li $6, nop / ${jump} / add $6, add $6 / ${LANDING}`,
    `li $6, nop / ${jump} / astray: sys 1 / t: add $6, add $6 / pad / sys 0`,
    `div $3, div $3 / ${jump} / a2r $6, nop / ${LANDING}`,
    `st $4, li $6 / ${jump} / ci8 $6, 1 / ${LANDING}`,
    `${jump} / div $3, div $3 / st $4, li $6 / ${LANDING}`,
    `jz8 $3, astray / ${jump} / ci8 $6, 1 / ${LANDING}`,
    `${jump} / sys 1 / t: jp8 on / astray: ci8 $6, 1 / on: ci8 $7, 1 / pad / sys 0`,
  ];
}

function loops(): string[] {
  return [
    "ci8 $0, 12 / loop: sub $3, add $0 / jnz8 $0, loop / ci8 $6, 1",
    "ci8 $0, 12 / loop: sub $3, add $0 / jz8 $0, t / jp8 loop / ci8 $6, 1",
    "ci8 $0, 12 / loop: sub $3, st $4 / ci8 $6, 0 / jz8 $0, on / ci8 $6, 1 / on: jnz8 $6, loop",
    "ci8 $5, a / jp8 f / a: ci8 $5, b / jp8 f / b: ci8 $5, t / f: add $3, jr $5 / sys 1",
  ];
}
