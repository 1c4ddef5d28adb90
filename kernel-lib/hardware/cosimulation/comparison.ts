import type { Program } from "../../assembler/program.js";
import { grouped } from "../../common/format.js";
import { REGISTER_COUNT } from "../../isa/value.js";
import type { Status } from "../../machine/ending.js";
import { describeMemory } from "../../machine/state.js";
import { Core } from "../../pipeline/core.js";
import type { Design } from "../../pipeline/design.js";
import { traceCycle } from "../../pipeline/trace.js";
import { compareEnds, compareWords, type Disagreement } from "./difference.js";
import type { Completion, FinalState } from "./monitor.js";

/** How long the Verilog may run on after the model has halted, so that a late word is seen, and called late. */
const GRACE_CYCLES = 64;

/** The first place where the Verilog departs from the model. */
export interface Difference extends Disagreement {
  /** Counts completed words from 1. Null if all the words agree, but the runs end differently. */
  readonly word: number | null;
  /** Of the model's word, or of its last one. */
  readonly address: number;
  readonly line: number | null;
  readonly message: string;
}

/** One program on both machines. */
export interface ComparedRun {
  readonly program: Program;
  /** How the model's run ends. One that does not halt is compared up to there. */
  readonly status: Status;
  readonly cycles: number;
  /** The words on which the two agree. */
  readonly words: number;
  readonly difference: Difference | null;
}

/** Steps the model as the Verilog's words come in, so that neither run is stored. */
export class Comparison {
  readonly cycleLimit: number;
  private readonly status: Status;
  private readonly cycles: number;
  private core: Core | undefined;
  private words = 0;
  private difference: Difference | null = null;

  /** `program` is in the design's encoding. */
  constructor(
    readonly program: Program,
    private readonly design: Design,
    maxCycles: number,
  ) {
    const preview = new Core(program, design);
    preview.run(maxCycles);
    this.status = preview.machine.status;
    this.cycles = preview.cycle;
    this.cycleLimit = this.cycles + (this.status === "halted" ? GRACE_CYCLES : 0);
  }

  /** Takes the Verilog's next word, or undefined when it has no more. */
  word(verilog?: Completion): void {
    if (this.difference) return;
    const disagreement = compareWords(this.nextWord(), verilog);
    if (disagreement) this.record(disagreement, this.words + 1);
    else if (verilog) this.words++;
  }

  end(verilog: FinalState): ComparedRun {
    this.word(undefined);
    const disagreement = this.difference ? undefined : compareEnds(this.finalState(), verilog);
    if (disagreement) this.record(disagreement, null);
    this.core = undefined;
    const { program, status, cycles, words, difference } = this;
    return { program, status, cycles, words, difference };
  }

  /** A core holds a whole memory, so only the program that is running has one. */
  private get model(): Core {
    this.core ??= new Core(this.program, this.design);
    return this.core;
  }

  private nextWord(): Completion | undefined {
    while (this.model.cycle < this.cycles) {
      const { cycle, completed } = traceCycle(this.model);
      if (completed) return { cycle, address: completed.address, writes: completed.writes, stores: completed.stores };
    }
    return undefined;
  }

  private finalState(): FinalState {
    const { registers, data } = this.model.machine;
    return {
      cycle: this.cycles,
      halted: this.status === "halted",
      registers: [...registers.subarray(0, REGISTER_COUNT)],
      memory: describeMemory(data),
    };
  }

  private record({ model, verilog }: Disagreement, word: number | null): void {
    const { lastCompleted, text } = this.model.machine;
    const address = Math.max(lastCompleted, 0);
    const line = text.lineAt(address);
    const place = word === null ? "At the end" : `At word ${grouped(word)}`;
    const message = `${place} of the run${line === null ? "" : ` (line ${line})`}, the model ${model}, but the Verilog ${verilog}.`;
    this.difference = { word, address, line, model, verilog, message };
  }
}
