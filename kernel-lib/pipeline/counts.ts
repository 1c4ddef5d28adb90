import { ipcOf } from "../machine/outcome.js";
import type { Work } from "../machine/profile.js";
import { CAUSE_NAMES, CAUSES, type StallCause, type StallKind } from "./causes.js";
import type { ParsedDesign } from "./design.js";
import type { CacheCounts } from "./memory/misses.js";

/** The uses of an issue slot. `wide` is the second half of a wide word; `fill` is the wait for the first word. */
export type SlotUse = "instruction" | "noop" | "wide" | StallKind | "fill";

/** Where a run's cycles went. */
export interface Counts {
  readonly cycles: number;
  readonly words: number;
  readonly instructions: number;
  readonly ipc: number;
  /** Stall cycles by kind, and by cause. */
  readonly stalls: Readonly<Record<StallKind, number>>;
  readonly causes: Readonly<Record<StallCause, number>>;
  /** Adds up to 2 × cycles. */
  readonly slots: Readonly<Record<SlotUse, number>>;
  /** Accuracy is the share of conditional jumps guessed rightly: null without any, or without prediction. */
  readonly jumps: { readonly conditional: number; readonly wrongGuesses: number; readonly accuracy: number | null };
  /** Null where the design has no such cache. */
  readonly caches: { readonly data: CacheCounts | null; readonly text: CacheCounts | null };
}

export interface Losses {
  /** Cycles before the first word reached Write. */
  readonly fill: number;
  /** Indexed by Cause. */
  readonly stallCycles: ArrayLike<number>;
  readonly wrongGuesses: number;
  readonly caches: Counts["caches"];
}

export function countsOf(
  cycles: number,
  work: Work,
  { fill, stallCycles, wrongGuesses, caches }: Losses,
  design: ParsedDesign,
): Counts {
  const { words, instructions, wideWords, conditionalJumps } = work;
  const stalls = { data: 0, control: 0, structural: 0, memory: 0 };
  const causes = {} as Record<StallCause, number>;
  CAUSE_NAMES.forEach((cause, index) => {
    causes[cause] = stallCycles[index];
    stalls[CAUSES[cause].kind] += stallCycles[index];
  });
  const guesses = design.prediction === "none" ? 0 : conditionalJumps;
  return {
    cycles,
    words,
    instructions,
    ipc: ipcOf(instructions, cycles),
    stalls,
    causes,
    slots: {
      instruction: instructions,
      noop: 2 * words - instructions - wideWords,
      wide: wideWords,
      data: 2 * stalls.data,
      control: 2 * stalls.control,
      structural: 2 * stalls.structural,
      memory: 2 * stalls.memory,
      fill: 2 * fill,
    },
    jumps: {
      conditional: conditionalJumps,
      wrongGuesses,
      accuracy: guesses === 0 ? null : (guesses - wrongGuesses) / guesses,
    },
    caches,
  };
}
