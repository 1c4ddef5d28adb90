import { type DecodedWord, isConditional } from "./decoded-word.js";
import type { Execution } from "./execution.js";
import type { TextMemory } from "./text-memory.js";
import { WarningLog } from "./warnings.js";

/** What a run executed. None of it depends on timing. */
export interface Work {
  readonly words: number;
  readonly instructions: number;
  readonly wideWords: number;
  readonly conditionalJumps: number;
}

/** Counts completed words by address. Totals are worked out from that afterwards, to keep the cycle loop short. */
export class Profile {
  readonly warnings = new WarningLog();
  private readonly singles: Float64Array;
  /** How many more of the counted ranges hold each address than the one before it. */
  private readonly rangeSteps: Float64Array;

  constructor(private readonly text: TextMemory) {
    this.singles = new Float64Array(text.size);
    this.rangeSteps = new Float64Array(text.size);
  }

  count(address: number): void {
    this.singles[address]++;
  }

  /** Counts the words from `start` up to the one before `end`. */
  countRange(start: number, end: number): void {
    this.rangeSteps[start]++;
    this.rangeSteps[end]--;
  }

  /** Counts a word, and looks at what it did if that may earn a warning. */
  record(execution: Execution): void {
    const { suspect, intendedTarget } = execution.word;
    this.count(execution.address);
    const { jumpedTo } = execution;
    if (suspect || (intendedTarget >= 0 && jumpedTo >= 0 && jumpedTo !== intendedTarget))
      this.warnings.inspect(execution);
    if (execution.mayMixTypes()) this.warnings.inspectTypes(execution);
  }

  /** The sum of `weight` over every completed word. */
  total(weight: (word: DecodedWord) => number): number {
    return this.executions().reduce((sum, count, address) => sum + count * weight(this.text.fetch(address)), 0);
  }

  work(): Work {
    return {
      words: this.total(() => 1),
      instructions: this.total((word) => word.instructions),
      wideWords: this.total((word) => Number(!word.packed)),
      conditionalJumps: this.total((word) => Number(isConditional(word))),
    };
  }

  byAddress(): Record<number, number> {
    return Object.fromEntries([...this.executions().entries()].filter(([, count]) => count > 0));
  }

  private executions(): Float64Array {
    let inRanges = 0;
    return this.singles.map((count, address) => {
      inRanges += this.rangeSteps[address];
      return count + inRanges;
    });
  }
}
