import type { Program } from "../assembler/program.js";
import { NO_ADDRESS } from "./decoded-word.js";
import { describeEnding, type Ending, type Status } from "./ending.js";
import { baselinesFor, ipcOf, type Outcome } from "./outcome.js";
import { Profile } from "./profile.js";
import { describeMemory, describeRegisters, loadData, resetRegisters } from "./state.js";
import { TextMemory } from "./text-memory.js";

/** The architectural state, and the record of a run, that the reference and the pipeline both keep. */
export class Machine {
  readonly text: TextMemory;
  readonly data: Uint16Array;
  readonly registers: Int32Array = resetRegisters();
  readonly profile: Profile;
  /** A run that is stopped now has met its limit. */
  status: Status = "limit";
  lastCompleted: number = NO_ADDRESS;

  constructor(readonly program: Program) {
    this.text = TextMemory.of(program);
    this.data = loadData(program);
    this.profile = new Profile(this.text);
  }

  get running(): boolean {
    return this.status === "limit";
  }

  /** `next` is the address of the word that would complete next. */
  ending(next: number, cycles: number): Ending {
    const { status, lastCompleted, text } = this;
    return describeEnding(status, status === "halted" ? lastCompleted : next, lastCompleted, cycles, text);
  }

  /** `data` is the memory as the program sees it, where a cache makes that differ. */
  outcome(next: number, cycles: number, data: Uint16Array = this.data): Outcome {
    const work = this.profile.work();
    return {
      program: this.program,
      ...this.ending(next, cycles),
      cycles,
      words: work.words,
      instructions: work.instructions,
      ipc: ipcOf(work.instructions, cycles),
      baselines: baselinesFor(work),
      registers: describeRegisters(this.registers),
      memory: describeMemory(data),
      warnings: this.profile.warnings.list(this.text),
      executions: this.profile.byAddress(),
    };
  }
}
