import {
  INSTRUCTIONS,
  type Mnemonic,
  type Operand,
  type PackedMnemonic,
  type ShortMnemonic,
  type WideMnemonic,
} from "./instructions.js";

/** A slot's number is also that of its accumulator. */
export type Slot = 0 | 1;

export interface Instruction<Name extends Mnemonic = Mnemonic> {
  readonly mnemonic: Name;
  /** 0 where the instruction names none. */
  readonly register: number;
}

export interface PackedWord {
  readonly kind: "packed";
  readonly slots: readonly [Instruction<PackedMnemonic>, Instruction<PackedMnemonic>];
}

/** A wide instruction executes in slot 0. */
export interface WideWord extends Instruction<WideMnemonic | ShortMnemonic> {
  readonly kind: "wide";
  /** The field's 8 bits, unsigned. */
  readonly immediate: number;
}

/** What a word means, whatever its encoding. */
export type Word = PackedWord | WideWord;

/** A word's instructions, indexed by slot. */
export function instructionsIn(word: Word): readonly Instruction[] {
  return word.kind === "packed" ? word.slots : [word];
}

/** A move between an accumulator and itself: the padding that reads nothing, writes nothing and is not counted. */
export function isNoop({ mnemonic, register }: Instruction, slot: number): boolean {
  return (mnemonic === "r2a" || mnemonic === "a2r") && register === slot;
}

export function registersRead(instruction: Instruction, slot: number): number[] {
  if (isNoop(instruction, slot)) return [];
  return INSTRUCTIONS[instruction.mnemonic].reads.map((operand) => registerFor(operand, instruction, slot));
}

export function registerWritten(instruction: Instruction, slot: number): number | undefined {
  const { writes } = INSTRUCTIONS[instruction.mnemonic];
  return writes === undefined || isNoop(instruction, slot) ? undefined : registerFor(writes, instruction, slot);
}

function registerFor(operand: Operand, instruction: Instruction, slot: number): number {
  return operand === "acc" ? slot : instruction.register;
}
