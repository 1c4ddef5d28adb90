import { alu, Op } from "../isa/alu.js";
import type { IntegerOptions } from "../isa/integer.js";
import { Mask, type Tagged } from "../isa/value.js";
import { type DecodedWord, Flow, NO_ADDRESS, NOTHING } from "./decoded-word.js";

/**
 * One word on its way through a machine, with its operands and results. The reference takes all the steps at once;
 * a pipeline takes one in each stage. Records are reused, so running allocates nothing.
 */
export class Execution {
  word: DecodedWord = NOTHING;
  address = 0;
  /** A wide word's constant or jump target. */
  constant: Tagged = 0;
  acc0: Tagged = 0;
  reg0: Tagged = 0;
  acc1: Tagged = 0;
  reg1: Tagged = 0;
  result0: Tagged = 0;
  result1: Tagged = 0;
  /** Where a jump went, or NO_ADDRESS if it was not taken. Means nothing in other words. */
  jumpedTo: number = NO_ADDRESS;

  readOperands(registers: Int32Array, pre: number): void {
    const { word } = this;
    this.constant = ((pre << 8) & word.prefixMask) | word.immediate;
    this.acc0 = registers[0];
    this.acc1 = registers[1];
    this.reg0 = registers[word.register0];
    this.reg1 = registers[word.register1];
  }

  compute(options: IntegerOptions): void {
    const { word } = this;
    this.result0 = word.op0 === Op.none ? this.constant : alu(word.op0, this.acc0, this.reg0, options);
    if (word.op1 !== Op.none) this.result1 = alu(word.op1, this.acc1, this.reg1, options);
  }

  /** Loads come first, so that they see the memory from before the word; slot 1 stores last, and so wins. */
  accessMemory(data: Uint16Array): void {
    const { op0, op1 } = this.word;
    if (op0 === Op.li || op0 === Op.lf) this.result0 |= data[this.acc0 & Mask.bits];
    if (op1 === Op.li || op1 === Op.lf) this.result1 |= data[this.acc1 & Mask.bits];
    if (op0 === Op.st) data[this.reg0 & Mask.bits] = this.acc0;
    if (op1 === Op.st) data[this.reg1 & Mask.bits] = this.acc1;
  }

  resolveJump(): void {
    const { flow, op1 } = this.word;
    if (flow === Flow.indirect) {
      this.jumpedTo = (op1 === Op.jr ? this.reg1 : this.reg0) & Mask.bits;
    } else {
      const taken = flow === Flow.direct || (flow === Flow.ifZero) === ((this.reg0 & Mask.bits) === 0);
      this.jumpedTo = taken ? this.constant : NO_ADDRESS;
    }
  }

  writeBack(registers: Int32Array): void {
    registers[this.word.destination0] = this.result0;
    registers[this.word.destination1] = this.result1;
  }

  /** The address of the word after a resolved jump. */
  successor(): number {
    return this.jumpedTo === NO_ADDRESS ? (this.address + 1) & Mask.bits : this.jumpedTo;
  }

  /** A quick test that clears every word of an integer program. */
  mayMixTypes(): boolean {
    return ((this.acc0 | this.acc1 | this.reg0 | this.reg1) & this.word.typedMask) !== 0;
  }
}
