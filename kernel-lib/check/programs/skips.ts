import { InputError } from "../../common/errors.js";
import { listed } from "../../common/format.js";
import { didYouMean } from "../../common/suggest.js";
import { changesFlow, INSTRUCTIONS, type Mnemonic } from "../../isa/instructions.js";

const MNEMONICS = Object.keys(INSTRUCTIONS) as readonly Mnemonic[];
/** No program can be set up, padded or ended without these. */
const ESSENTIAL = ["pre", "ci8", "r2a", "sys"] as const;

const GROUPS = {
  // Without these no register is ever tagged float.
  float: ["cf8", "lf", "cvt"],
  memory: ["li", "lf", "st"],
  jumps: MNEMONICS.filter(changesFlow),
  hazards: [],
  slots: [],
} as const satisfies Record<string, readonly Mnemonic[]>;

export const SKIP_GROUPS = Object.keys(GROUPS) as readonly (keyof typeof GROUPS)[];

/** A group, or one instruction. */
export type Skip = keyof typeof GROUPS | Exclude<Mnemonic, (typeof ESSENTIAL)[number]>;

export function checkSkips(given: unknown): Skip[] {
  const known: readonly string[] = [...SKIP_GROUPS, ...MNEMONICS];
  const names = [given ?? []].flat().map((name) => {
    if (ESSENTIAL.includes(name as never)) throw new InputError(`Cannot skip ${name}: every test program needs it.`);
    if (known.includes(name as string)) return name as Skip;
    const choices = listed([...SKIP_GROUPS, "an instruction's name"], "or");
    throw new InputError(`Cannot skip "${String(name)}".${didYouMean(String(name), known)} Give ${choices}.`);
  });
  return [...new Set(names)];
}

export function skippedMnemonics(skips: readonly Skip[]): Mnemonic[] {
  return skips.flatMap((skip): readonly Mnemonic[] =>
    skip in GROUPS ? GROUPS[skip as keyof typeof GROUPS] : [skip as Mnemonic],
  );
}
