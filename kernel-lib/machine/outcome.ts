import type { Program } from "../assembler/program.js";
import type { Ending } from "./ending.js";
import type { Work } from "./profile.js";
import type { MemoryContents, Value } from "./state.js";
import type { RunWarning } from "./warnings.js";

/** What any machine reports of a run, however it ended. */
export interface Outcome extends Ending {
  readonly program: Program;
  readonly cycles: number;
  /** Words completed, `sys` included. */
  readonly words: number;
  /** The instructions in them, no-ops left out. */
  readonly instructions: number;
  readonly ipc: number;
  /** The cycles that the same words take without a pipeline. */
  readonly baselines: { readonly singleCycle: number; readonly multiCycle: number };
  readonly registers: readonly Value[];
  readonly memory: MemoryContents;
  readonly warnings: readonly RunWarning[];
  /** How often each word completed, by address. */
  readonly executions: Readonly<Record<number, number>>;
}

/** The course's multi-cycle sample core takes this long over a word. */
const MULTI_CYCLE = { packed: 4, wide: 3 };

export function baselinesFor({ words, wideWords }: Work): Outcome["baselines"] {
  return { singleCycle: words, multiCycle: MULTI_CYCLE.packed * (words - wideWords) + MULTI_CYCLE.wide * wideWords };
}

export function ipcOf(instructions: number, cycles: number): number {
  return cycles === 0 ? 0 : instructions / cycles;
}
