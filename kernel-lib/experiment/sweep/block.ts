import type { IntegerOptions } from "../../isa/integer.js";
import { FLOAT_TAG, type Tagged } from "../../isa/value.js";
import type { DecodedWord } from "../../machine/decoded-word.js";
import { Execution } from "../../machine/execution.js";
import type { TextMemory } from "../../machine/text-memory.js";

/** A word with the tags of its accumulators, which choose its units. */
export interface TaggedWord {
  readonly word: DecodedWord;
  readonly acc0: Tagged;
  readonly acc1: Tagged;
}

/** One execution of a run of consecutive words, of which only the last can be a jump. */
export interface Block {
  readonly words: readonly TaggedWord[];
  /** For the jump at its end: where it went, whether it points backward, and the sizes of target buffer that knew. */
  readonly jumpedTo: number;
  readonly backward: boolean;
  readonly foreseenBy: readonly number[];
}

/** Tags do not depend on how integers divide or shift. */
const ANY_OPTIONS: IntegerOptions = { intDivide: "unsigned", rightShift: "logical" };

export function tagsOf(registers: Int32Array): Int32Array {
  return registers.map((value) => value & FLOAT_TAG);
}

/** A result's tag never depends on a value, so running the words on the tags alone gives each word its own. */
export function taggedWords(text: TextMemory, start: number, length: number, tags: Int32Array): TaggedWord[] {
  const registers = tags.slice();
  const execution = new Execution();
  return Array.from({ length }, (_, offset) => {
    execution.word = text.fetch(start + offset);
    execution.readOperands(registers, 0);
    execution.compute(ANY_OPTIONS);
    execution.writeBack(registers);
    return { word: execution.word, acc0: execution.acc0 & FLOAT_TAG, acc1: execution.acc1 & FLOAT_TAG };
  });
}
