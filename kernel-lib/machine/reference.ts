import type { Program } from "../assembler/program.js";
import { alu, Op } from "../isa/alu.js";
import type { IntegerOptions } from "../isa/integer.js";
import { Mask } from "../isa/value.js";
import { Flow, isFault, isJump, NO_ADDRESS } from "./decoded-word.js";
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

  /** Like `run`, but stops after the first word that is not routine, such as a jump. The machine must be running. */
  runBlock(maxWords: number): void {
    const { execution, options } = this;
    const { text, registers, data, profile } = this.machine;
    const start = this.pc;
    const lastAllowed = start + Math.min(maxWords - this.words - 1, Mask.bits);
    let { pc, pre } = this;
    for (; ; pc++) {
      // Values stay in locals, which is nearly twice as fast as going through the record.
      const word = text.fetch(pc);
      const { op0, op1 } = word;
      const acc0 = registers[0];
      const acc1 = registers[1];
      const reg0 = registers[word.register0];
      const reg1 = registers[word.register1];
      const constant = ((pre << 8) & word.prefixMask) | word.immediate;
      let result0 = op0 === Op.none ? constant : alu(op0, acc0, reg0, options);
      let result1 = op1 === Op.none ? 0 : alu(op1, acc1, reg1, options);
      if (word.memoryAccesses > 0) {
        if (op0 === Op.li || op0 === Op.lf) result0 |= data[acc0 & Mask.bits];
        if (op1 === Op.li || op1 === Op.lf) result1 |= data[acc1 & Mask.bits];
        if (op0 === Op.st) data[reg0 & Mask.bits] = acc0;
        if (op1 === Op.st) data[reg1 & Mask.bits] = acc1;
      }
      if (word.setsPrefix) pre = constant;
      registers[word.destination0] = result0;
      registers[word.destination1] = result1;

      if (pc === lastAllowed || !word.routine) {
        execution.word = word;
        execution.address = pc;
        execution.constant = constant;
        execution.acc0 = acc0;
        execution.acc1 = acc1;
        execution.reg0 = reg0;
        execution.reg1 = reg1;
        execution.result0 = result0;
        execution.result1 = result1;
        break;
      }
    }
    profile.countRange(start, pc);
    this.pre = pre;
    this.words += pc + 1 - start;
    this.leaveBlock();
  }

  outcome(): Outcome {
    return this.machine.outcome(this.pc, this.words);
  }

  private leaveBlock(): void {
    const { execution, machine } = this;
    if (isJump(execution.word)) execution.resolveJump();
    else execution.jumpedTo = NO_ADDRESS;
    this.pc = execution.successor();
    machine.profile.record(execution);
    machine.lastCompleted = execution.address;
    if (execution.word.flow === Flow.halt) machine.status = "halted";
    else this.checkNextWord();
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
