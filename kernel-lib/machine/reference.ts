import type { Program } from "../assembler/program.js";
import { alu, Op } from "../isa/alu.js";
import type { IntegerOptions } from "../isa/integer.js";
import { Mask } from "../isa/value.js";
import { type DecodedWord, Flow, isFault, isJump, NO_ADDRESS } from "./decoded-word.js";
import { DEFAULT_MAX_CYCLES, statusAt } from "./ending.js";
import { Execution } from "./execution.js";
import { Machine } from "./machine.js";
import type { Outcome } from "./outcome.js";

const SAMPLE_CORE: IntegerOptions = { intDivide: "unsigned", rightShift: "logical" };

/** Hears of each load (0) and store (1), in the order in which one port would serve them. */
export interface AccessListener {
  access(address: number, stores: number): void;
}

/** TACKY with no pipeline: a whole word in each cycle. It defines what a program means. */
export class Reference {
  readonly machine: Machine;
  /** The word that completed last. */
  readonly execution = new Execution();
  pc = 0;
  words = 0;
  private pre = 0;
  private readonly options: IntegerOptions;

  constructor(
    program: Program,
    { intDivide, rightShift }: IntegerOptions = SAMPLE_CORE,
    private readonly listener?: AccessListener,
  ) {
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

  /** Like `run`, but stops after the first word that is not routine, such as a jump. The machine must be running. */
  runBlock(maxWords: number): void {
    const { execution, machine, pc: start } = this;
    const first = machine.text.fetch(start);
    const count = Math.min(first.routineRun, maxWords - this.words - 1);
    execution.word = this.runRoutine(first, count);
    execution.address = start + count;
    machine.profile.countRange(start, start + count);
    this.words += count + 1;
    this.finishBlock();
  }

  outcome(): Outcome {
    return this.machine.outcome(this.pc, this.words);
  }

  /** Returns the word after them. Nobody looks at their values, so these stay in locals, which is twice as fast. */
  private runRoutine(first: DecodedWord, count: number): DecodedWord {
    const { options, listener } = this;
    const { registers, data } = this.machine;
    let word = first;
    for (let left = count; left > 0; left--, word = word.next) {
      if (!word.packed) {
        if (word.setsPrefix) this.pre = word.immediate;
        else registers[word.destination0] = ((this.pre << 8) & word.prefixMask) | word.immediate;
        continue;
      }
      const { op0, op1 } = word;
      const acc0 = registers[0];
      const acc1 = registers[1];
      const reg0 = registers[word.register0];
      const reg1 = registers[word.register1];
      let result0 = op0 === Op.none ? 0 : alu(op0, acc0, reg0, options);
      let result1 = op1 === Op.none ? 0 : alu(op1, acc1, reg1, options);
      if ((acc0 | acc1 | reg0 | reg1) & word.typedMask) this.inspectTypes(word, this.pc + count - left);
      if (word.memoryAccesses > 0) {
        if (listener !== undefined) this.tell(listener, word);
        if (op0 === Op.li || op0 === Op.lf) result0 |= data[acc0 & Mask.bits];
        if (op1 === Op.li || op1 === Op.lf) result1 |= data[acc1 & Mask.bits];
        if (op0 === Op.st) data[reg0 & Mask.bits] = acc0;
        if (op1 === Op.st) data[reg1 & Mask.bits] = acc1;
      }
      registers[word.destination0] = result0;
      registers[word.destination1] = result1;
    }
    return word;
  }

  private finishBlock(): void {
    const { execution, machine } = this;
    const { word } = execution;
    execution.readOperands(machine.registers, this.pre);
    if (word.setsPrefix) this.pre = word.immediate;
    if (word.packed || word.writes) {
      execution.compute(this.options);
      if (word.memoryAccesses > 0) {
        if (this.listener !== undefined) this.tell(this.listener, word);
        execution.accessMemory(machine.data);
      }
      execution.writeBack(machine.registers);
    }
    if (isJump(execution.word)) execution.resolveJump();
    else execution.jumpedTo = NO_ADDRESS;
    this.pc = execution.successor();
    machine.profile.record(execution);
    machine.lastCompleted = execution.address;
    if (execution.word.flow === Flow.halt) machine.status = "halted";
    else this.checkNextWord();
  }

  private inspectTypes(word: DecodedWord, address: number): void {
    const { execution, machine } = this;
    execution.word = word;
    execution.address = address;
    execution.readOperands(machine.registers, this.pre);
    machine.profile.warnings.inspectTypes(execution);
  }

  private tell(listener: AccessListener, { op0, op1, register0, register1 }: DecodedWord): void {
    const { registers } = this.machine;
    if (op0 === Op.li || op0 === Op.lf) listener.access(registers[0] & Mask.bits, 0);
    if (op1 === Op.li || op1 === Op.lf) listener.access(registers[1] & Mask.bits, 0);
    if (op0 === Op.st) listener.access(registers[register0] & Mask.bits, 1);
    if (op1 === Op.st) listener.access(registers[register1] & Mask.bits, 1);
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
