// What each instruction of a word did, with its values.
import { Op } from "../../isa/alu.js";
import { INSTRUCTIONS, type Mnemonic, type Operand } from "../../isa/instructions.js";
import { FLOAT_TAG, signed16, type Tagged, WORD_MASK } from "../../isa/value.js";
import { type Instruction, instructionsIn, isNoop, registerWritten } from "../../isa/word.js";
import { isJump, NO_ADDRESS } from "../../machine/decoded-word.js";
import type { Execution } from "../../machine/execution.js";
import { describeValue, type Value } from "../../machine/state.js";
import type { SourceMap } from "./source-map.js";

/** A value, and where it was read or written. */
export interface PlacedValue extends Value {
  /** "$2", "pre", or a word of data memory, such as "xs[3]". */
  readonly place: string;
}

export interface Operation {
  readonly slot: number;
  readonly mnemonic: Mnemonic;
  /** The registers that it read, its accumulator first. */
  readonly operands: readonly PlacedValue[];
  /** What it wrote to a register or stored. */
  readonly result: PlacedValue | null;
  /** The word of data memory that it loaded or stored. */
  readonly access: { readonly address: number; readonly place: string } | null;
  readonly jumpedTo: number | null;
  /** An integer add, sub or mul whose true result does not fit 16 signed bits. */
  readonly overflowed: boolean;
}

/** In slot order, without no-ops. */
export function operationsOf(execution: Execution, source: SourceMap): Operation[] {
  const word = source.meaningAt(execution.address);
  if (!word) return [];
  return instructionsIn(word).flatMap((instruction, slot) =>
    isNoop(instruction, slot) ? [] : operationOf(instruction, slot, execution, source),
  );
}

function operationOf(instruction: Instruction, slot: number, execution: Execution, source: SourceMap): Operation {
  const { mnemonic, register } = instruction;
  const { role, reads } = INSTRUCTIONS[mnemonic];
  const { word, jumpedTo } = execution;
  const [op, acc, reg, result] =
    slot === 0
      ? [word.op0, execution.acc0, execution.reg0, execution.result0]
      : [word.op1, execution.acc1, execution.reg1, execution.result1];
  const operand = (name: Operand): PlacedValue =>
    name === "acc" ? placed(`$${slot}`, acc) : placed(`$${register}`, reg);
  const address = role === "load" ? acc & WORD_MASK : role === "store" ? reg & WORD_MASK : null;
  const access = address === null ? null : { address, place: source.dataAt(address) };
  const written = registerWritten(instruction, slot);
  const output = (): PlacedValue | null => {
    if (written !== undefined) return placed(`$${written}`, result);
    if (role === "prefix") return placed("pre", word.immediate);
    return access && placed(access.place, acc);
  };
  const jumps = (role === "jump" || role === "branch") && isJump(word) && jumpedTo !== NO_ADDRESS;
  return {
    slot,
    mnemonic,
    operands: reads.map(operand),
    result: output(),
    access,
    jumpedTo: jumps ? jumpedTo : null,
    overflowed: overflows(op, acc, reg),
  };
}

function placed(place: string, tagged: Tagged): PlacedValue {
  const { type, bits, value } = describeValue(tagged);
  return { place, type, bits, value };
}

export function hasOverflow({ word, acc0, reg0, acc1, reg1 }: Execution): boolean {
  return overflows(word.op0, acc0, reg0) || overflows(word.op1, acc1, reg1);
}

function overflows(op: Op, acc: Tagged, reg: Tagged): boolean {
  if (acc & FLOAT_TAG) return false;
  const [a, b] = [signed16(acc), signed16(reg)];
  const exact = op === Op.add ? a + b : op === Op.sub ? a - b : op === Op.mul ? a * b : 0;
  return exact !== signed16(exact);
}
