import { NO_ADDRESS } from "../machine/decoded-word.js";
import type { TextMemory } from "../machine/text-memory.js";
import { CAUSE_NAMES, type Cause, type StallCause } from "./causes.js";

/** Why a cycle was lost, and to which word. */
export interface Stall {
  readonly cause: StallCause;
  /** The word that waited, the jump, or the word that froze the pipeline. */
  readonly address: number;
  /** For a data stall, the register waited for and the address of its writer. */
  readonly register: number | null;
  readonly writer: number | null;
}

/** All the cycles that a run lost in one way at one word. */
export interface StallSite extends Stall {
  readonly line: number | null;
  readonly cycles: number;
}

interface Entry {
  readonly cause: Cause;
  readonly register: number;
  readonly writer: number;
  readonly next: Entry | undefined;
  cycles: number;
}

export function describeStall(cause: Cause, address: number, register: number, writer: number): Stall {
  const isData = writer !== NO_ADDRESS;
  return { cause: CAUSE_NAMES[cause], address, register: isData ? register : null, writer: isData ? writer : null };
}

/** Its size follows the program's, not the run's length. */
export class StallLedger {
  private readonly entries: (Entry | undefined)[];

  constructor(private readonly text: TextMemory) {
    this.entries = Array.from({ length: text.size });
  }

  charge(cause: Cause, address: number, register: number, writer: number, cycles: number): void {
    for (let entry = this.entries[address]; entry !== undefined; entry = entry.next) {
      if (entry.cause === cause && entry.register === register && entry.writer === writer) {
        entry.cycles += cycles;
        return;
      }
    }
    this.entries[address] = { cause, register, writer, next: this.entries[address], cycles };
  }

  /** By address, then by cause. */
  sites(): StallSite[] {
    return this.entries.flatMap((latest, address) => {
      const here: Entry[] = [];
      for (let entry = latest; entry !== undefined; entry = entry.next) here.unshift(entry);
      return here
        .sort((a, b) => a.cause - b.cause)
        .map(({ cause, register, writer, cycles }) => ({
          ...describeStall(cause, address, register, writer),
          line: this.text.lineAt(address),
          cycles,
        }));
    });
  }
}
