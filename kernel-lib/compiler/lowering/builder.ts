import { givesFloat } from "../ir/fold.js";
import {
  type Block,
  constant,
  type Exit,
  type Instruction,
  type Operand,
  type PureOp,
  type Temp,
  temp,
} from "../ir/ir.js";
import { MAX_OPERATIONS } from "../limits.js";
import { LimitPassed, type Place } from "../problems.js";
import type { Label } from "../syntax/tree.js";

/** Appends to a function's blocks. */
export class Builder {
  readonly blocks: Block[] = [];
  private readonly labelled = new Map<Label, Block>();
  private current: Block | undefined;

  constructor(
    /** What the next instructions come from. */
    public place: Place,
    /** Of the whole program. */
    private readonly tally: { operations: number },
  ) {
    this.start({});
  }

  /** Goes on at a label. The code before it falls through. */
  start(label: Label): void {
    if (this.current) this.jump(label);
    this.current = this.blockAt(label);
    this.blocks.push(this.current);
  }

  add(instruction: Omit<Instruction, "line">): void {
    this.open().code.push({ ...instruction, line: this.place.line });
  }

  compute(op: PureOp, ...given: readonly (Operand | number)[]): Temp {
    const operands = given.map((each) => (typeof each === "number" ? constant(each) : each));
    const result = temp(givesFloat(op, operands));
    this.add({ op, result, operands });
    return result;
  }

  load(address: Operand, isFloat: boolean = false, isVolatile: boolean = false): Temp {
    const result = temp(isFloat);
    this.add({ op: "load", result, operands: [address], isVolatile });
    return result;
  }

  store(value: Operand, address: Operand, isVolatile: boolean = false): void {
    this.add({ op: "store", operands: [value, address], isVolatile });
  }

  jump(label: Label): void {
    this.end("jump", [], [label]);
  }

  end(op: Exit["op"], operands: readonly Operand[], labels: readonly Label[] = []): void {
    this.open().exit = { op, operands, targets: labels.map((label) => this.blockAt(label)), line: this.place.line };
    this.current = undefined;
  }

  /** Code after a jump gets a block of its own, which nothing reaches. */
  private open(): Block {
    if (++this.tally.operations > MAX_OPERATIONS)
      throw new LimitPassed(this.place, "The program is too large", MAX_OPERATIONS, "operations");
    if (!this.current) this.start({});
    return this.current as Block;
  }

  private blockAt(label: Label): Block {
    const block = this.labelled.get(label) ?? { code: [], exit: { op: "abort", operands: [], targets: [], line: 0 } };
    this.labelled.set(label, block);
    return block;
  }
}
