// Directed programs are written on one line: " / " parts the statements, and `pad` stands for a run of no-ops.
import { type Listing, listingOf, PADDING } from "./listing.js";

export const SLOTS = [0, 1] as const;

/** Data lies behind the text, which it may share a memory with, and within reach of `pre 0`. */
export const DATA = ".data / .origin 0xe0 / .word 0x1111, 0x4040, 0x2222, 0xc0a0";

export function program(name: string, statements: string, encoding?: "short"): Listing {
  const source = statements.replaceAll(" / ", "\n").replace(/\bpad\b/g, "nop\n".repeat(PADDING));
  return listingOf(name, source, encoding);
}

/** A packed word with a no-op in the other slot. */
export function inSlot(slot: number, instruction: string): string {
  return slot === 0 ? `${instruction}, nop` : `nop, ${instruction}`;
}
