import type { LoadedWord, Program } from "../assembler/program.js";
import { decode } from "../encoding/codec.js";
import { controlSignals, type DecodedWord, Flow, ILLEGAL, isFault, NO_ADDRESS, UNLOADED } from "./decoded-word.js";

const decodedPrograms = new WeakMap<Program, TextMemory>();

/** A program's words, decoded once however often it runs. */
export class TextMemory {
  /** One more than the highest loaded address. */
  readonly size: number;
  private readonly words: DecodedWord[];
  private readonly loaded: ReadonlyMap<number, LoadedWord>;

  static of(program: Program): TextMemory {
    const text = decodedPrograms.get(program) ?? new TextMemory(program);
    decodedPrograms.set(program, text);
    return text;
  }

  private constructor({ text, encoding }: Program) {
    this.size = (text.at(-1)?.address ?? -1) + 1;
    this.loaded = new Map(text.map((word) => [word.address, word]));
    this.words = Array.from({ length: this.size }, () => UNLOADED);
    for (const { address, bits, intendedTarget = NO_ADDRESS } of text) {
      const word = decode(bits, encoding);
      this.words[address] = word ? Object.assign(controlSignals(word, address), { intendedTarget }) : ILLEGAL;
    }
    this.words.reduceRight((next, word) => {
      if (word.flow !== Flow.onward || word.suspect || isFault(next)) return word;
      return Object.assign(word, { next, routineRun: next.routineRun + 1 });
    }, UNLOADED);
  }

  fetch(address: number): DecodedWord {
    return address < this.size ? this.words[address] : UNLOADED;
  }

  loadedAt(address: number): LoadedWord | undefined {
    return this.loaded.get(address);
  }

  lineAt(address: number): number | null {
    return this.loaded.get(address)?.line ?? null;
  }
}
