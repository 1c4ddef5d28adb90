import type { Program } from "../assembler/program.js";
import type { IntegerOptions } from "../isa/integer.js";
import { WORD_MASK } from "../isa/value.js";
import { Flow, isFault, isJump } from "./decoded-word.js";
import { DEFAULT_MAX_CYCLES, statusAt } from "./ending.js";
import { Execution } from "./execution.js";
import { Machine } from "./machine.js";
import type { Outcome } from "./outcome.js";

const SAMPLE_CORE: IntegerOptions = { intDivide: "unsigned", rightShift: "logical" };

/** TACKY with no pipeline: a whole word in each cycle. It defines what a program means. */
export class Reference {
  readonly machine: Machine;
  /** The word that completed last. */
  readonly execution = new Execution();
  pc = 0;
  words = 0;
  private pre = 0;
  private readonly options: IntegerOptions;

  constructor(program: Program, { intDivide, rightShift }: IntegerOptions = SAMPLE_CORE) {
    this.machine = new Machine(program);
    this.options = { intDivide, rightShift };
    this.checkNextWord();
  }

  /** Runs until the program ends, or `maxWords` have completed in all. */
  run(maxWords: number): void {
    while (this.machine.running && this.words < maxWords) this.runBlock(maxWords);
  }

  step(): void {
    this.run(this.words + 1);
  }

  /** Like `run`, but also stops after a jump, taken or not. The machine must be running. */
  runBlock(maxWords: number): void {
    const { execution, machine, options } = this;
    const { text, registers, data, profile } = machine;
    let { pc, words } = this;
    let word = text.fetch(pc);
    do {
      execution.word = word;
      execution.address = pc;
      execution.readOperands(registers, this.pre);
      execution.compute(options);
      if (word.memoryAccesses > 0) execution.accessMemory(data);
      if (word.setsPrefix) this.pre = word.immediate;
      if (isJump(word)) execution.resolveJump();
      execution.writeBack(registers);
      profile.record(execution);
      words++;
      pc = isJump(word) ? execution.successor() : (pc + 1) & WORD_MASK;
      if (word.flow !== Flow.onward) break;
      word = text.fetch(pc);
    } while (words < maxWords && !isFault(word));

    this.pc = pc;
    this.words = words;
    machine.lastCompleted = execution.address;
    if (execution.word.flow === Flow.halt) machine.status = "halted";
    else this.checkNextWord();
  }

  outcome(): Outcome {
    return this.machine.outcome(this.pc, this.words);
  }

  private checkNextWord(): void {
    const next = this.machine.text.fetch(this.pc);
    if (isFault(next)) this.machine.status = statusAt(next);
  }
}

export function runOnReference(
  program: Program,
  options?: IntegerOptions,
  maxCycles: number = DEFAULT_MAX_CYCLES,
): Outcome {
  const reference = new Reference(program, options);
  reference.run(maxCycles);
  return reference.outcome();
}
