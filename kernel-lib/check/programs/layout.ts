import type { Program } from "../../assembler/program.js";
import { encode } from "../../encoding/codec.js";
import type { Encoding } from "../../encoding/encoding.js";
import { INSTRUCTIONS } from "../../isa/instructions.js";
import { MEMORY_WORDS, signed8 } from "../../isa/value.js";
import type { Word } from "../../isa/word.js";
import { type Listing, NO_OP, setsPrefix, takesSpace, type WordLine, wide } from "./listing.js";

/** What padding is made of. Repeating the last `pre` is harmless even where a no-op rewrites its accumulator. */
export type Filler = "no-op" | "pre";

export interface PlacedWord {
  readonly address: number;
  readonly word: Word;
  /** Its line in the listing. */
  readonly index: number;
}

export interface Layout {
  readonly program: Program;
  /** By address. */
  readonly placed: ReadonlyMap<number, PlacedWord>;
}

/** Undefined if the words overlap, a jump cannot reach its label, or the encoding lacks an instruction. */
export function layOut(listing: Listing, encoding: Encoding, filler: Filler): Layout | undefined {
  const { name, lines } = listing;
  const addresses: number[] = [];
  const symbols = new Map<string, number>();
  let next = 0;
  for (const line of lines) {
    if (line.kind === "origin" && line.address < next) return undefined;
    if (line.kind === "origin") next = line.address;
    if (line.kind === "label") symbols.set(line.name, next);
    addresses.push(takesSpace(line) ? next++ : next);
  }
  if (next > MEMORY_WORDS) return undefined;

  const placed = new Map<number, PlacedWord>();
  let lastPrefix: WordLine = wide("pre", 0);
  for (const [index, line] of lines.entries()) {
    if (!takesSpace(line)) continue;
    if (setsPrefix(line)) lastPrefix = line;
    const address = addresses[index];
    const word =
      line.kind === "filler" && filler === "no-op"
        ? NO_OP
        : linked(line.kind === "word" ? line : lastPrefix, address, symbols);
    if (!word || (word.kind === "wide" && !encoding.wide[word.mnemonic])) return undefined;
    placed.set(address, { address, word, index });
  }
  const text = Array.from(placed.values(), ({ address, word }) => ({ address, bits: encode(word, encoding) }));
  const data = listing.data.map(({ address, bits, target = "" }) => ({ address, bits: symbols.get(target) ?? bits }));
  return { program: { name, encoding, text, data, symbols: new Map(), warnings: [] }, placed };
}

function linked(
  { word, target = "" }: WordLine,
  address: number,
  symbols: ReadonlyMap<string, number>,
): Word | undefined {
  const label = symbols.get(target);
  if (label === undefined || word.kind === "packed") return word;
  const form = INSTRUCTIONS[word.mnemonic].immediate;
  const value = word.mnemonic === "pre" ? label >> 8 : form === "relative" ? label - address : label;
  if ((form === "relative" || form === "signed") && signed8(value) !== value) return undefined;
  return { ...word, immediate: value & 0xff };
}
