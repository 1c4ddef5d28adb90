// A macro that takes one word leaves `pre` alone, which breaks a program that counted on the macro to set it.
import { decode } from "../encoding/codec.js";
import { INSTRUCTIONS } from "../isa/instructions.js";
import { MEMORY_WORDS, signed8, WORD_MASK } from "../isa/value.js";
import { instructionsIn, type WideWord, type Word } from "../isa/word.js";
import { Problem } from "./diagnostics.js";
import { MACRO_NAMES } from "./macros.js";
import { isOneOf } from "./parse-instruction.js";
import type { LoadedWord } from "./program.js";
import type { Output } from "./site.js";
import type { Placement } from "./statement.js";

/** Follows every path from the shortened macros up to the next `pre`, and warns at each word that reads `pre` on it. */
export function warnOfLostPrefixes(placements: readonly Placement[], output: Output): void {
  const shortened = placements.filter(isShortenedMacro);
  if (shortened.length === 0) return;
  const flow = new Flow(output);
  // For each address reached, the line of a macro that leads to it. A macro on the way takes over.
  const macroLines = new Int32Array(MEMORY_WORDS);
  for (const { address, line } of shortened) macroLines[address] = line;
  const pending = shortened.map(({ address }) => address);
  for (const address of pending) {
    for (const next of flow.after(address)) {
      if (macroLines[next]) continue;
      macroLines[next] = macroLines[address];
      pending.push(next);
    }
  }
  for (const { segment, address, line, statement, size } of placements) {
    const word = segment === "text" && size > 0 && macroLines[address] ? flow.wordAt(address) : undefined;
    if (word?.kind !== "wide" || INSTRUCTIONS[word.mnemonic].immediate !== "prefixed") continue;
    const message =
      `${word.mnemonic} relies on the pre that the macro on line ${macroLines[address]} would have left, ` +
      `but in the ${output.encoding.name} encoding that macro takes one word and leaves pre alone.`;
    const suggestion = `Write ${word.mnemonic.slice(0, -1)}, or put a pre before it.`;
    output.report.warn(line, new Problem(statement.column, message, suggestion));
  }
}

function isShortenedMacro({ statement, segment, size }: Placement): boolean {
  return size === 1 && segment === "text" && "mnemonic" in statement && isOneOf(MACRO_NAMES, statement.mnemonic);
}

/** Where control can go with `pre` unchanged, as far as the text tells. */
class Flow {
  private readonly loaded: (LoadedWord | undefined)[] = new Array(MEMORY_WORDS);
  private returnsTaken: boolean = false;

  constructor(private readonly output: Output) {
    for (const word of output.image.words.text) if (word.address < MEMORY_WORDS) this.loaded[word.address] = word;
  }

  wordAt(address: number): Word | undefined {
    const bits = this.loaded[address]?.bits;
    return bits === undefined ? undefined : decode(bits, this.output.encoding);
  }

  after(address: number): number[] {
    const word = this.wordAt(address);
    const next = (address + 1) & WORD_MASK;
    if (!word) return [];
    if (word.kind === "packed") return alwaysJumps(word) ? this.returnPoints() : [next];
    const { role, immediate } = INSTRUCTIONS[word.mnemonic];
    if (role === "prefix" || role === "halt") return [];
    if (role !== "jump" && role !== "branch") return [next];
    const target =
      immediate === "relative" ? (address + signed8(word.immediate)) & WORD_MASK : this.loaded[address]?.intendedTarget;
    return [role === "branch" ? next : undefined, target].filter((each) => each !== undefined);
  }

  /** Where a `jr` may go: each word after a jump whose address the program loads. Once is enough for a search. */
  private returnPoints(): number[] {
    if (this.returnsTaken) return [];
    this.returnsTaken = true;
    const constants = new Set<number>();
    const afterJumps: number[] = [];
    for (const { address } of this.output.image.words.text) {
      const word = this.wordAt(address);
      if (word && alwaysJumps(word)) afterJumps.push((address + 1) & WORD_MASK);
      if (word?.kind === "wide" && INSTRUCTIONS[word.mnemonic].writes) constants.add(this.constantAt(address, word));
    }
    return afterJumps.filter((address) => constants.has(address));
  }

  private constantAt(address: number, { mnemonic, immediate }: WideWord): number {
    if (mnemonic === "cis") return signed8(immediate) & WORD_MASK;
    const before = this.wordAt(address - 1);
    return before?.kind === "wide" && before.mnemonic === "pre" ? (before.immediate << 8) | immediate : immediate;
  }
}

function alwaysJumps(word: Word): boolean {
  return instructionsIn(word).some(({ mnemonic }) => INSTRUCTIONS[mnemonic].role === "jump");
}
