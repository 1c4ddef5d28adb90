// Directed programs are written on one line: " / " parts the statements, and `pad` stands for a run of no-ops.
import { isNoop, type Word } from "../../isa/word.js";
import { type Listing, listingOf, NO_OP, PADDING } from "./listing.js";

export const SLOTS = [0, 1] as const;

/** Data lies behind the text, which it may share a memory with, and within reach of `pre 0`. */
export const DATA = ".data / .origin 0xe0 / .word 0x1111, 0x4040, 0x2222, 0xc0a0";

export function program(name: string, statements: string, encoding?: "short"): Listing {
  const source = statements.replaceAll(" / ", "\n").replace(/\bpad\b/g, "nop\n".repeat(PADDING));
  return listingOf(name, source, encoding);
}

/** As `program`, but the statement `no-op` stands for a real one, even where padding is made of something else. */
export function programWithNoOps(name: string, statements: string): Listing {
  const listing = program(name, statements.replaceAll("no-op", "a2r $0, a2r $1"));
  const isMark = (word: Word): boolean => word.kind === "packed" && word.slots.every(isNoop);
  const lines = listing.lines.map((line) =>
    line.kind === "word" && isMark(line.word) ? { ...line, word: NO_OP } : line,
  );
  return { ...listing, lines };
}

/** A packed word with a no-op in the other slot. */
export function inSlot(slot: number, instruction: string): string {
  return slot === 0 ? `${instruction}, nop` : `nop, ${instruction}`;
}
