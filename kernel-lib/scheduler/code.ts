// The scheduler's one form of a program: blocks of words, with whole constants, no `pre`, no no-ops and no addresses.
import { INSTRUCTIONS, type Mnemonic, type Role } from "../isa/instructions.js";
import { REGISTER_COUNT, REGISTER_NAMES, type ValueType } from "../isa/value.js";
import { type Instruction, registersRead, registerWritten, type Slot } from "../isa/word.js";

/** Sets of registers are bit masks. */
export const ALL_REGISTERS = (1 << REGISTER_COUNT) - 1;

const REGISTERS = [...REGISTER_NAMES.keys()];

export interface Constant {
  readonly bits: number;
  /** An expression that gives those bits wherever it stands. */
  readonly text: string;
  /** Whether the assembler takes its low byte without a warning. */
  readonly cutsQuietly: boolean;
}

/** Sixteen bits as `base + offset`. Two with one base are equal if their offsets are, and differ otherwise. */
export interface Bits {
  /** A block stands for its address, and a number for some value that only a run can tell. */
  readonly base: Block | number | "zero";
  readonly offset: number;
}

/** An instruction. A wide one has its 8-bit mnemonic, and its whole operand in `constant` or `target`. */
export interface Op extends Instruction {
  readonly slot: Slot;
  /** Of the source; 0 for what the scheduler adds. */
  readonly line: number;
  /** In the original. */
  readonly address?: number;
  /** As first read: it takes its high byte from a `pre` that is yet to be traced. */
  readonly prefixed?: boolean;
  readonly constant?: Constant;
  readonly target?: Block;
  /** Where a `jr` may lead. */
  readonly targets?: readonly Block[];
  /** The only registers that matter after a `sys` or a `jr`. */
  readonly live?: number;
  /** How likely a conditional jump is to be taken. */
  readonly chance?: number;
  /** A `jp8` to the next block, which takes no word. */
  readonly falls?: boolean;
  /** A `sys` that stands for another ending: running off the program, or a word that is no instruction. */
  readonly fault?: "ran-off" | "illegal";
  /** The accumulator's tag, where that is the same on every path. */
  readonly type?: ValueType;
  /** The address of a load or a store. It compares only with those of the same block. */
  readonly place?: Bits;
  /** Accesses to regions with different names never overlap. */
  readonly region?: string;
}

/** Ops that read together and then write together. With none it is a no-op. */
export type Word = readonly Op[];

/** Entered at the top only. Conditional jumps may leave it anywhere, and its last op is a `jp8`, `jr` or `sys`. */
export interface Block {
  /** In the original. */
  readonly address: number;
  words: Word[];
  /** How often it is entered, going by the trial run. */
  count: number;
}

export interface Code {
  /** The first is the entry, to which nothing jumps. */
  blocks: Block[];
  /** No code, but one `jr` to every label that is ever in memory. Jumps to loaded values lead here, which keeps edges few. */
  readonly hub: Block;
  /** The blocks whose addresses are in the data. */
  readonly tabled: readonly Block[];
  /** The registers that matter at the end. */
  readonly keep: number;
}

export function roleOf({ mnemonic }: Instruction): Role {
  return INSTRUCTIONS[mnemonic].role;
}

export function isWide({ mnemonic }: Instruction): boolean {
  return INSTRUCTIONS[mnemonic].immediate !== undefined;
}

export function isMove({ mnemonic }: Instruction): boolean {
  return mnemonic === "r2a" || mnemonic === "a2r";
}

/** Whether control can leave the block here. */
export function isExit(op: Op): boolean {
  const role = roleOf(op);
  return role === "branch" || role === "jump" || role === "halt";
}

export function readsOf(op: Op): number {
  return maskOf(registersRead(op, op.slot));
}

export function destinationOf(op: Op): number | undefined {
  return registerWritten(op, op.slot);
}

export function writesOf(op: Op): number {
  const destination = destinationOf(op);
  return destination === undefined ? 0 : 1 << destination;
}

export function maskOf(registers: readonly number[]): number {
  return registers.reduce((mask, register) => mask | (1 << register), 0);
}

export function registersIn(mask: number): number[] {
  return REGISTERS.filter((register) => (mask >> register) & 1);
}

export function targetsOf(op: Op): readonly Block[] {
  return op.targets ?? (op.target && isExit(op) ? [op.target] : []);
}

export function opsOf({ words }: Block): Op[] {
  // Several times faster than `flat`, and every pass asks for this.
  const ops: Op[] = [];
  for (const word of words) for (const op of word) ops.push(op);
  return ops;
}

export function endOf({ words }: Block): Op {
  return words[words.length - 1].find(isExit) as Op;
}

/** Words executed in the trial. Last ops are left out, so that a closing `jp .` does not dwarf all the rest. */
export function effortOf({ blocks }: Code): number {
  return blocks.reduce((sum, { count, words }) => sum + count * (words.length - 1), 0);
}

export function wideOp(mnemonic: Mnemonic, line: number, operands: Partial<Op>): Op {
  return { mnemonic, register: 0, slot: 0, line, ...operands };
}

export function jumpTo(target: Block, line: number = 0): Op {
  return wideOp("jp8", line, { target });
}

export function numeral(bits: number): Constant {
  return { bits, text: bits < 256 ? String(bits) : `0x${bits.toString(16)}`, cutsQuietly: bits < 256 };
}

/** Replaces each op of a block, or drops it. */
export function rewrite(block: Block, change: (op: Op) => Op | undefined): void {
  block.words = block.words
    .map((word) => word.map((op) => change(op)).filter((op) => op !== undefined))
    .filter((word) => word.length > 0);
}

/** Passes change code in place, so each attempt works on its own copy. */
export function copyOf({ blocks, hub, tabled, keep }: Code): Code {
  const copies = new Map([...blocks, hub].map((block) => [block, { ...block }]));
  const copy = (block: Block): Block => copies.get(block) as Block;
  for (const block of copies.values())
    rewrite(block, (op) => {
      if (op.targets) return { ...op, targets: op.targets.map(copy) };
      return op.target ? { ...op, target: copy(op.target) } : op;
    });
  return { blocks: blocks.map(copy), hub: copy(hub), tabled: tabled.map(copy), keep };
}
