// Code for the instructions that compute, load and store.
import type { PackedMnemonic } from "../../isa/instructions.js";
import { commutes } from "../ir/fold.js";
import { type Instruction, type Operand, same, type Temp } from "../ir/ir.js";
import type { Registers } from "./registers.js";

/** Steps to look ahead for the next use of what an accumulator holds. */
const HORIZON = 4;

export class Operations {
  /** The accumulator that began the latest calculation. */
  private latest: number = 1;

  constructor(
    private readonly registers: Registers,
    /** Whether unrelated calculations take turns at the two accumulators, so that they can share words. */
    private readonly alternates: boolean,
  ) {}

  /** The accumulator whose value is wanted last. */
  spareAccumulator(): number {
    const [first, second] = [0, 1].map((accumulator) => this.stepsUntilUsed(this.registers.contents[accumulator]));
    this.latest = first === second ? Number(this.alternates) * (1 - this.latest) : Number(second > first);
    return this.latest;
  }

  inAccumulator(operand: Operand): number {
    const accumulator = this.registers.find(operand, "accumulator") ?? this.spareAccumulator();
    this.registers.bring(operand, accumulator);
    return accumulator;
  }

  write({ op, result, operands }: Instruction, region: string | undefined): void {
    const { registers } = this;
    const [a, b] =
      commutes(op, operands) && this.cost(operands[1]) < this.cost(operands[0]) ? operands.toReversed() : operands;
    if (!result) registers.listing.packed("st", ...this.pair(a, b), { region });
    else if (op === "copy") this.copy(result, a);
    else if (op === "load") this.load(result, a, region);
    else {
      const [accumulator, register] = this.pair(a, b ?? a, result);
      registers.listing.packed(op === "divide" ? "div" : (op as PackedMnemonic), accumulator, register);
      registers.define(result, accumulator);
    }
  }

  private copy(result: Temp, source: Operand): void {
    const { registers } = this;
    const home = registers.homeOf(result);
    if (home === undefined && registers.allocation.constants.has(result)) return;
    const isDirect = home !== undefined && (source.kind === "constant" || registers.contents[home] === source);
    const register = isDirect ? home : this.inAccumulator(source);
    if (isDirect) registers.bring(source, home, this.spareAccumulator());
    else this.overwrite(register, result);
    registers.define(result, register);
  }

  private load(result: Temp, address: Operand, region: string | undefined): void {
    const { registers } = this;
    const accumulator = this.inAccumulator(address);
    const isAddressKept =
      address.kind === "temp" && address !== result && registers.lifetimes.isLive(address, registers.time + 1);
    const register = registers.homeOf(result) ?? (isAddressKept ? 1 - accumulator : accumulator);
    if (register < 2) this.overwrite(register, result);
    registers.listing.packed(result.isFloat ? "lf" : "li", accumulator, register, { region, remark: result.name });
    registers.define(result, register);
  }

  /** Brings `a` to an accumulator, where any `result` will take its place, and `b` to any register. */
  private pair(a: Operand, b: Operand, result?: Temp): [accumulator: number, register: number] {
    const { registers } = this;
    const [ofA, ofB] = [a, b].map((operand) => registers.find(operand, "accumulator"));
    const accumulator = ofA ?? (ofB === undefined ? this.spareAccumulator() : 1 - ofB);
    // This comes first, as it may write over a spare copy of b.
    if (ofA === undefined) registers.free(accumulator);
    else if (result) this.overwrite(accumulator, result);
    if (!same(a, b) && registers.find(b) === undefined) {
      const register = registers.homeOf(b) ?? this.scratch(a) ?? 1 - accumulator;
      registers.bring(b, register, ofA === undefined && register >= 2 ? accumulator : 1 - accumulator);
    }
    registers.bring(a, accumulator);
    return [accumulator, registers.find(b) as number];
  }

  /** Saves what an accumulator holds, if that outlives this step. */
  private overwrite(accumulator: number, result: Temp): void {
    const { registers } = this;
    if (registers.contents[accumulator] !== result) registers.free(accumulator, registers.time + 1);
  }

  /** A register that is no one's home just now. */
  private scratch(kept: Operand): number | undefined {
    const { registers } = this;
    const { contents, allocation, time } = registers;
    return [...allocation.owners.keys()]
      .filter((register) => !registers.ownerOf(register, time) && !same(contents[register], kept))
      .sort((a, b) => this.stepsUntilUsed(contents[b]) - this.stepsUntilUsed(contents[a]))[0];
  }

  /** Of making an operand the one in the accumulator. */
  private cost(operand: Operand): number {
    const { registers } = this;
    const outlives = operand.kind === "temp" && registers.lifetimes.isLive(operand, registers.time + 1);
    if (registers.find(operand, "accumulator") !== undefined)
      return outlives && this.stepsUntilUsed(operand, 1) < HORIZON ? 1 : 0;
    return registers.find(operand) === undefined ? 2 : 3;
  }

  private stepsUntilUsed(operand: Operand | undefined, from: number = 0): number {
    const { lifetimes, time } = this.registers;
    for (let ahead = from; operand && ahead < HORIZON; ahead++) {
      const operands = lifetimes.steps[(time >> 1) + ahead]?.action.operands;
      if (operands?.some((each) => same(operand, each))) return ahead;
    }
    return HORIZON;
  }
}
