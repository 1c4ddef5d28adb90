// What is known of values without a run: their tags, and their bits where those follow from constants.
import { alu, OP_OF } from "../../isa/alu.js";
import type { PackedMnemonic } from "../../isa/instructions.js";
import type { IntegerOptions } from "../../isa/integer.js";
import { FLOAT_TAG, REGISTER_COUNT, typeOf, type ValueType, WORD_MASK } from "../../isa/value.js";
import {
  ALL_REGISTERS,
  type Bits,
  type Block,
  type Code,
  destinationOf,
  isExit,
  isMove,
  isWide,
  type Op,
  roleOf,
  targetsOf,
  type Word,
} from "../code.js";
import { flowForward, joinEach } from "../flow.js";

export interface Known {
  readonly type?: ValueType;
  readonly bits?: Bits;
}

export type Registers = readonly Known[];

export const NOTHING_KNOWN: Registers = new Array(REGISTER_COUNT).fill({});
const AT_RESET: Registers = new Array(REGISTER_COUNT).fill({ type: "int", bits: { base: "zero", offset: 0 } });

function constantIn({ bits }: Known): number | undefined {
  return bits?.base === "zero" ? bits.offset : undefined;
}

export function sameBits(a: Bits | undefined, b: Bits | undefined): boolean {
  return a !== undefined && a.base === b?.base && a.offset === b.offset;
}

/** Whether a conditional jump is taken, if that is known. */
export function isTaken({ mnemonic, register }: Op, registers: Registers): boolean | undefined {
  const value = constantIn(registers[register]);
  return value === undefined ? undefined : (value === 0) === (mnemonic === "jz8");
}

export function resultOf(op: Op, registers: Registers, options: IntegerOptions): Known {
  const { mnemonic, target, constant } = op;
  const [acc, reg] = [registers[op.slot], registers[op.register]];
  if (isMove(op)) return mnemonic === "r2a" ? reg : acc;
  if (roleOf(op) === "load") return { type: mnemonic === "li" ? "int" : "float" };
  if (isWide(op))
    return {
      type: mnemonic === "ci8" ? "int" : "float",
      bits: { base: target ?? "zero", offset: constant?.bits ?? 0 },
    };
  const [a, b] = [mnemonic === "cvt" ? 0 : tagged(acc), tagged(reg)];
  if (a !== undefined && b !== undefined) {
    const value = alu(OP_OF[mnemonic as PackedMnemonic], a, b, options);
    return { type: typeOf(value), bits: { base: "zero", offset: value & WORD_MASK } };
  }
  if (mnemonic === "cvt") return { type: reg.type && (reg.type === "int" ? "float" : "int") };
  return { type: mnemonic === "slt" ? "int" : acc.type, bits: acc.type === "int" ? stepped(op, acc, reg) : undefined };
}

function tagged(known: Known): number | undefined {
  const value = constantIn(known);
  return value === undefined || !known.type ? undefined : value | (known.type === "float" ? FLOAT_TAG : 0);
}

/** An integer plus or minus a constant keeps its base. */
function stepped({ mnemonic }: Op, acc: Known, reg: Known): Bits | undefined {
  const swaps = mnemonic === "add" && constantIn(acc) !== undefined;
  const [{ bits }, step] = swaps ? [reg, constantIn(acc)] : [acc, constantIn(reg)];
  if (!bits || step === undefined || (mnemonic !== "add" && mnemonic !== "sub")) return undefined;
  return { base: bits.base, offset: (bits.offset + (mnemonic === "add" ? step : -step)) & WORD_MASK };
}

export function after(word: Word, before: Registers, options: IntegerOptions): Registers {
  return word.reduce((registers, op) => {
    const destination = destinationOf(op);
    return destination === undefined ? registers : registers.with(destination, resultOf(op, before, options));
  }, before);
}

export const joinKnown = joinEach<Known>((a, b) => {
  const type = a.type === b.type ? a.type : undefined;
  const bits = sameBits(a.bits, b.bits) ? a.bits : undefined;
  return type === a.type && bits === a.bits ? a : { type, bits };
});

/** Hands on what is known at each exit. A register that does not matter there may be used for something else. */
export function walkKnown(
  block: Block,
  state: Registers,
  options: IntegerOptions,
  reach: (target: Block, state: Registers, exit: Op) => void,
): void {
  let registers = state;
  for (const word of block.words) {
    registers = after(word, registers, options);
    const exit = word.find(isExit);
    if (!exit) continue;
    const { live = ALL_REGISTERS } = exit;
    const surviving = registers.map((known, register) => ((live >> register) & 1 ? known : {}));
    for (const target of targetsOf(exit)) reach(target, surviving, exit);
  }
}

export function knownAtEntries({ blocks: [entry] }: Code, options: IntegerOptions): Map<Block, Registers> {
  return flowForward(entry, AT_RESET, {
    join: joinKnown,
    through: (block, state, reach) => walkKnown(block, state, options, reach),
  });
}
