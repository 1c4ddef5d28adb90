// From a program's words to blocks. `pre` is still there, and nothing is known yet of where a `jr` leads.

import { MACROS } from "../../assembler/macros.js";
import type { LoadedWord } from "../../assembler/program.js";
import { hex } from "../../common/format.js";
import { decode } from "../../encoding/codec.js";
import { changesFlow, INSTRUCTIONS } from "../../isa/instructions.js";
import { signed8, WORD_MASK } from "../../isa/value.js";
import { isNoop, type PackedWord, type Slot, type WideWord } from "../../isa/word.js";
import {
  type Block,
  type Code,
  isExit,
  jumpTo,
  maskOf,
  numeral,
  type Op,
  roleOf,
  type Word,
  wideOp,
  writesOf,
} from "../code.js";
import { keptValue, type Note, Obstacle } from "../note.js";
import type { Source } from "./source.js";

/** What a compiler knows of its own assembly, by line. */
export interface Facts {
  /** For a line with a `jr`: the only registers that matter after it. */
  readonly liveAfter?: ReadonlyMap<number, readonly number[]>;
  /** For a line with a load or a store: accesses with different names never overlap. */
  readonly regions?: ReadonlyMap<number, string>;
}

export interface Lifted {
  readonly code: Code;
  /** Both by address. A remark counts only if its word can be reached. */
  readonly words: ReadonlyMap<number, Word>;
  readonly remarks: ReadonlyMap<number, Note>;
}

export function lift(source: Source, keep: number, facts: Facts): Lifted {
  return new Lifter(source, keep, facts).lift();
}

class Lifter {
  private readonly blocks = new Map<number, Block>();
  private readonly remarks = new Map<number, Note>();

  constructor(
    private readonly source: Source,
    private readonly keep: number,
    private readonly facts: Facts,
  ) {}

  lift(): Lifted {
    const { source, remarks } = this;
    const entry: Block = { address: -1, words: [[jumpTo(this.blockAt(0))]], count: 1 };
    const tabled = [...new Set(source.tables.values())].map((address) => this.blockAt(address));
    const words = new Map<number, Word>();
    for (const word of source.program.text)
      words.set(
        word.address,
        this.wordFrom(word).map((op) => ({ ...op, address: word.address })),
      );
    const ranOff = wideOp("sys", 0, { fault: "ran-off", live: this.keep });
    const end: Block = { address: Number.POSITIVE_INFINITY, words: [[ranOff]], count: 0 };
    for (const block of this.blocks.values()) this.fill(block, words, end);
    const blocks = [entry, ...[...this.blocks.values()].sort((a, b) => a.address - b.address), end];
    const hub: Block = { address: -1, words: [[wideOp("jr", 0, { targets: [] })]], count: 0 };
    return { code: { blocks, hub, tabled, keep: this.keep }, words, remarks };
  }

  private blockAt(address: number): Block {
    const block = this.blocks.get(address) ?? { address, words: [], count: 0 };
    this.blocks.set(address, block);
    return block;
  }

  private fill(block: Block, words: ReadonlyMap<number, Word>, end: Block): void {
    for (let address = block.address; ; ) {
      const word = words.get(address);
      if (word?.length !== 0) block.words.push(word ?? [jumpTo(end)]);
      const exit = word?.find(isExit);
      if (!word || (exit && roleOf(exit) !== "branch")) return;
      address = (address + 1) & WORD_MASK;
      if (!exit && !this.blocks.has(address)) continue;
      block.words.push([jumpTo(this.blockAt(address))]);
      return;
    }
  }

  private wordFrom({ address, bits, line = 0 }: LoadedWord): Word {
    const word = decode(bits, this.source.program.encoding);
    if (!word) return [wideOp("sys", line, { fault: "illegal", constant: numeral(bits), live: this.keep })];
    return word.kind === "packed" ? this.packed(word, line) : [this.wide(word, address, line)];
  }

  /** Where both slots write one register or jump, slot 1 wins. */
  private packed({ slots }: PackedWord, line: number): Word {
    const live = this.facts.liveAfter?.get(line);
    const region = this.facts.regions?.get(line);
    const ops = slots
      .map((instruction, slot): Op => ({ ...instruction, slot: slot as Slot, line, region }))
      .filter((op) => !isNoop(op, op.slot))
      .map((op) => (isExit(op) ? { ...op, targets: [], live: live && maskOf(live) } : op));
    const clash = ops.length === 2 && (ops.every(isExit) || (writesOf(ops[0]) & writesOf(ops[1])) !== 0);
    return clash ? [ops[1]] : ops;
  }

  private wide({ mnemonic, register, immediate }: WideWord, address: number, line: number): Op {
    if (mnemonic === "pre") return wideOp(mnemonic, line, { constant: numeral(immediate) });
    if (mnemonic === "sys") return wideOp(mnemonic, line, { constant: numeral(immediate), live: this.keep });
    const form = INSTRUCTIONS[mnemonic].immediate;
    const value =
      form === "prefixed" ? immediate : ((form === "relative" ? address : 0) + signed8(immediate)) & WORD_MASK;
    // A pattern of an AIK specification may have made something else of its operand.
    const agrees = (bits: number): boolean => (form === "prefixed" ? bits & 0xff : bits) === value;
    const long = Object.values(MACROS).find(({ short }) => short === mnemonic)?.long ?? mnemonic;
    const operand = this.source.operandOn(line);
    const op = wideOp(long, line, { register, prefixed: form === "prefixed" });
    if (operand?.kind === "label" && agrees(operand.address)) return { ...op, target: this.blockAt(operand.address) };
    const isArithmetic = operand?.kind === "arithmetic";
    const what = isArithmetic ? "the result of arithmetic on a text address" : "a number, and not to a label";
    if (changesFlow(mnemonic))
      this.remarks.set(address, new Obstacle(line, `The jump at 0x${hex(address)} goes to ${what}.`));
    else if (isArithmetic) this.remarks.set(address, keptValue(line));
    const isPlain = operand && "constant" in operand && agrees(operand.constant.bits);
    return { ...op, constant: isPlain ? operand.constant : numeral(value) };
  }
}
