// Code for the places where values must be in agreed registers: a function's entry, calls and returns.
import { constant, type Exit, type Instruction, type Operand, same, type Temp } from "../ir/ir.js";
import {
  ARGUMENT_REGISTERS,
  PARAMETER_REGISTERS,
  RETURN_ADDRESS,
  RETURN_VALUE,
  STACK_POINTER,
  STACK_TOP,
} from "./convention.js";
import { registerName } from "./listing.js";
import type { Operations } from "./operations.js";
import type { Registers } from "./registers.js";

type Move = readonly [operand: Operand, register: number];

/** What a call does to its caller. */
export interface CallEffect {
  readonly changes: ReadonlySet<number>;
  /** The caller has $sp for a use of its own, and the callee needs a stack. */
  readonly startsStack: boolean;
  /** The callee's label, unless it is called through a pointer. */
  readonly label?: string;
}

export class Transfers {
  constructor(
    private readonly registers: Registers,
    private readonly operations: Operations,
  ) {}

  enter(parameters: readonly Temp[]): void {
    const { registers } = this;
    for (const [index, parameter] of parameters.entries()) registers.contents[PARAMETER_REGISTERS[index]] = parameter;
    const moves: Move[] = [];
    for (const parameter of parameters.filter((each) => registers.lifetimes.isLive(each, registers.time))) {
      const home = registers.homeOf(parameter);
      if (home === undefined) registers.save(parameter, 0);
      else moves.push([parameter, home]);
    }
    this.moveAll(moves);
  }

  call({ operands: [callee, ...inputs], result }: Instruction, effect: CallEffect, returnLabel: string): void {
    const { registers, operations } = this;
    const { listing, time } = registers;
    this.freeAccumulators();
    registers.setFrameOpen(true, operations.spareAccumulator());
    for (const register of effect.changes) {
      const owner = registers.ownerOf(register, time + 1);
      if (owner && owner !== result && registers.frame.slots.has(owner) && !registers.saved.has(owner))
        registers.save(owner, operations.inAccumulator(owner));
    }
    const moves = inputs.map((input, index): Move => [input, ARGUMENT_REGISTERS[index]]);
    this.moveAll(effect.label ? moves : [...moves, [callee, RETURN_VALUE]]);
    if (effect.startsStack) registers.bring(constant(STACK_TOP), STACK_POINTER);
    listing.wide("ci", [registerName(RETURN_ADDRESS), returnLabel]);
    const liveAfter = [...moves.map(([, register]) => register), RETURN_ADDRESS, STACK_POINTER];
    if (effect.label) listing.wide("jp", [effect.label]);
    else listing.packed("jr", 0, RETURN_VALUE, { liveAfter });
    listing.label(returnLabel);
    for (const register of effect.changes) registers.note(register, undefined);
    if (!result || !registers.lifetimes.isLive(result, time + 2)) return;
    const register = registers.homeOf(result) === RETURN_VALUE ? RETURN_VALUE : operations.spareAccumulator();
    if (register !== RETURN_VALUE) listing.packed("r2a", register, RETURN_VALUE);
    registers.define(result, register);
  }

  leave({ operands: [link, value] }: Exit): void {
    const { registers } = this;
    const home = registers.homeOf(link) ?? RETURN_ADDRESS;
    const register = home === RETURN_VALUE ? RETURN_ADDRESS : home;
    this.moveAll(
      value
        ? [
            [value, RETURN_VALUE],
            [link, register],
          ]
        : [[link, register]],
    );
    registers.setFrameOpen(false, this.operations.spareAccumulator());
    registers.listing.packed("jr", 0, register, { returns: true });
  }

  halt({ op, operands: [value] }: Exit): void {
    if (value) this.moveAll([[value, RETURN_VALUE]]);
    this.registers.listing.wide("sys", [op === "halt" ? "0" : "1"]);
  }

  private freeAccumulators(): void {
    for (const accumulator of [0, 1]) this.registers.free(accumulator);
  }

  /** Makes all the moves as if at once. Where they form a ring, one value waits in an accumulator. */
  private moveAll(moves: readonly Move[]): void {
    const { registers } = this;
    this.freeAccumulators();
    registers.areHomesTaken = true;
    const pending = moves
      .filter(([operand, register]) => !same(registers.contents[register], operand))
      .map(([operand, register]) => ({
        operand,
        register,
        source: operand.kind === "temp" ? registers.find(operand) : undefined,
      }));
    let waiting: number | undefined;
    while (pending.length > 0) {
      const index = pending.findIndex(({ register }) => !pending.some(({ source }) => source === register));
      if (index < 0) {
        waiting = this.operations.inAccumulator(pending[0].operand);
        pending[0].source = undefined;
      } else {
        const [{ operand, register }] = pending.splice(index, 1);
        registers.bring(operand, register, waiting === undefined ? this.operations.spareAccumulator() : 1 - waiting);
      }
    }
    registers.contents.fill(undefined, 0, 2);
    registers.areHomesTaken = false;
  }
}
