import type { Program } from "../../assembler/program.js";
import { grouped } from "../../common/format.js";
import { REGISTER_COUNT } from "../../isa/value.js";
import { isFault } from "../../machine/decoded-word.js";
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
  private readonly lastCompared: number;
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
    const isAstray = this.status === "illegal" || this.status === "ran-off";
    this.lastCompared = isAstray && design.textCacheWords > 0 ? cycleOfLastFetch(program, design) : this.cycles;
    this.cycleLimit = this.lastCompared + (this.status === "halted" ? GRACE_CYCLES : 0);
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
    while (this.model.cycle < this.lastCompared) {
      const { cycle, completed } = traceCycle(this.model);
      if (completed) return { cycle, address: completed.address, writes: completed.writes, stores: completed.stores };
    }
    return undefined;
  }

  private finalState(): FinalState {
    const { machine, caches } = this.model;
    return {
      cycle: this.lastCompared,
      halted: this.status === "halted",
      registers: [...machine.registers.subarray(0, REGISTER_COUNT)],
      memory: describeMemory(caches.data?.image() ?? machine.data),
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

/**
 * When a run that goes astray fetches the word that ends it. That word never completes, so the model charges no miss
 * for it, but hardware must fill its line to find out what it is.
 */
function cycleOfLastFetch(program: Program, design: Design): number {
  const core = new Core(program, design);
  let cycle = 0;
  while (core.machine.running) {
    const { id } = core.read;
    core.tick();
    if (core.read.id !== id && isFault(core.read.word)) cycle = core.cycle;
  }
  return cycle;
}
