import type { Program } from "../../assembler/program.js";
import { InputError } from "../../common/errors.js";
import { shown } from "../../common/shown.js";

/** Whose lines a view speaks of. A program from VMEM has only words. */
export type Language = "c" | "assembly" | "words";

export function speaks({ c, source }: Program, language: Language): boolean {
  return language === "words" || (language === "c" ? c : source) !== undefined;
}

/** What the user asked for, or else what the program was written in. */
export function languageFor(program: Program, wanted?: unknown): Language {
  if (wanted !== undefined && wanted !== "c" && wanted !== "assembly")
    throw new InputError(`source must be "c" or "assembly", not ${shown(wanted)}.`);
  if (wanted === "c" && !program.c) throw new InputError(`${program.name} was not compiled from C.`);
  if (program.c && wanted !== "assembly") return "c";
  return program.source === undefined ? "words" : "assembly";
}
