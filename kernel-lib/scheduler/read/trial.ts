// One run of the original on the reference machine. It tells what is hot, and follows text addresses through memory.
import type { Program } from "../../assembler/program.js";
import type { IntegerOptions } from "../../isa/integer.js";
import { MEMORY_WORDS, REGISTER_COUNT, WORD_MASK } from "../../isa/value.js";
import { isJump, NO_ADDRESS } from "../../machine/decoded-word.js";
import type { Execution } from "../../machine/execution.js";
import type { Outcome } from "../../machine/outcome.js";
import { Reference } from "../../machine/reference.js";
import { destinationOf, isMove, type Op, registersIn, roleOf, type Word } from "../code.js";
import { computesWith } from "./addresses.js";

export interface Trial {
  readonly outcome: Outcome;
  /** How often the jump at each address was taken. */
  readonly taken: Uint32Array;
}

export function runTrial(program: Program, options: IntegerOptions, maxWords: number, watch?: AddressWatch): Trial {
  const reference = new Reference(program, options);
  const { execution, machine } = reference;
  const taken = new Uint32Array(MEMORY_WORDS);
  while (machine.running && reference.words < maxWords) {
    reference.runBlock(watch ? reference.words + 1 : maxWords);
    if (isJump(execution.word) && execution.jumpedTo !== NO_ADDRESS) taken[execution.address]++;
    watch?.follow(execution);
  }
  return { outcome: reference.outcome(), taken };
}

interface Step {
  readonly op: Op;
  readonly role: ReturnType<typeof roleOf>;
  readonly operands: readonly number[];
  readonly destination: number | undefined;
}

/** Keeps beside each register and word of data the label that it holds: its address, or NO_ADDRESS. */
export class AddressWatch {
  readonly registers = new Int32Array(REGISTER_COUNT).fill(NO_ADDRESS);
  readonly memory = new Int32Array(MEMORY_WORDS).fill(NO_ADDRESS);
  /** By a label's address: a line that computed with it. */
  readonly computedOn = new Map<number, number>();
  /** The line of the first `jr` to something that was no label. */
  strayJump: number | undefined;
  private readonly steps: (readonly Step[])[] = [];
  private readonly results = new Int32Array(2);

  constructor(words: ReadonlyMap<number, Word>, tables: ReadonlyMap<number, number>) {
    for (const [address, label] of tables) this.memory[address] = label;
    for (const [address, word] of words)
      this.steps[address] = word.map((op) => ({
        op,
        role: roleOf(op),
        operands: registersIn(computesWith(op)),
        destination: destinationOf(op),
      }));
  }

  follow(execution: Execution): void {
    const { registers, memory, results } = this;
    const steps = this.steps[execution.address];
    for (const step of steps) results[step.op.slot] = this.resultOf(step, execution);
    for (const { op, role } of steps)
      if (role === "store") memory[(op.slot ? execution.reg1 : execution.reg0) & WORD_MASK] = registers[op.slot];
    for (const { op, destination } of steps) if (destination !== undefined) registers[destination] = results[op.slot];
  }

  private resultOf({ op, role, operands }: Step, { acc0, acc1 }: Execution): number {
    const named = this.registers[op.register];
    for (const operand of operands) this.computes(this.registers[operand], op);
    if (role === "branch" && named === 0) this.computes(named, op);
    if (op.targets && named === NO_ADDRESS) this.strayJump ??= op.line;
    if (isMove(op)) return op.mnemonic === "r2a" ? named : this.registers[op.slot];
    if (role === "load") return this.memory[(op.slot ? acc1 : acc0) & WORD_MASK];
    return op.target?.address ?? NO_ADDRESS;
  }

  private computes(label: number, { line }: Op): void {
    if (label !== NO_ADDRESS && !this.computedOn.has(label)) this.computedOn.set(label, line);
  }
}
