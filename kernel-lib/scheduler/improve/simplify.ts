// Numbers the values in each block, to drop what changes nothing, and to learn tags and which accesses differ.
import type { IntegerOptions } from "../../isa/integer.js";
import type { Slot } from "../../isa/word.js";
import {
  type Bits,
  type Block,
  type Code,
  destinationOf,
  isExit,
  isMove,
  isWide,
  jumpTo,
  type Op,
  roleOf,
  type Word,
} from "../code.js";
import { prune } from "../flow.js";
import { isTaken, type Known, knownAtEntries, NOTHING_KNOWN, type Registers, resultOf, sameBits } from "./known.js";

/** How many accesses are remembered, so that the work stays linear. */
const REMEMBERED = 16;

export function simplify(code: Code, options: IntegerOptions): void {
  const entries = knownAtEntries(code, options);
  for (const block of code.blocks) new Numbering(entries.get(block) ?? NOTHING_KNOWN, options).simplify(block);
  prune(code);
}

/** Whether two accesses of one block can be to the same word. */
export function mayOverlap(a: Op, b: Op): boolean {
  if (a.region !== undefined && b.region !== undefined && a.region !== b.region) return false;
  return !a.place || a.place.base !== b.place?.base || a.place.offset === b.place.offset;
}

class Numbering {
  private registers: Known[];
  private contents: { readonly access: Op; readonly bits: Bits | undefined }[] = [];
  private count = 0;

  constructor(
    entry: Registers,
    private readonly options: IntegerOptions,
  ) {
    // Equal bits under tags that are not known need not be equal values.
    this.registers = entry.map((known) => this.numbered(known.type ? known : {}));
  }

  simplify(block: Block): void {
    const words: Word[] = [];
    for (const word of block.words) {
      const simpler = this.word(word.map((op) => this.annotated(op)));
      words.push(...simpler.filter((each) => each.length > 0));
      if (simpler.at(-1)?.some((op) => isExit(op) && roleOf(op) !== "branch")) break;
    }
    block.words = words;
  }

  private word(word: Word): Word[] {
    const exit = word.find(isExit);
    const taken = exit && roleOf(exit) === "branch" ? isTaken(exit, this.registers) : undefined;
    if (exit?.target && taken !== undefined) return taken ? [[jumpTo(exit.target, exit.line)]] : [];
    const target = exit?.targets && this.labelIn(exit);
    if (exit && target) return [...this.word(word.filter((op) => op !== exit)), [jumpTo(target, exit.line)]];

    const values = word.map((op) => (destinationOf(op) === undefined ? undefined : this.valueOf(op)));
    const simpler = word.flatMap((op, index) => this.cheapest(op, values[index], word.length === 1) ?? []);
    for (const op of word.toSorted((a, b) => a.slot - b.slot)) if (roleOf(op) === "store") this.store(op);
    for (const [index, op] of word.entries()) {
      const [destination, value] = [destinationOf(op), values[index]];
      if (destination !== undefined && value) this.registers[destination] = value;
    }
    return [simpler];
  }

  private annotated(op: Op): Op {
    if (isWide(op)) return op;
    const role = roleOf(op);
    const address = role === "load" ? op.slot : role === "store" ? op.register : undefined;
    const place = address === undefined ? undefined : this.registers[address].bits;
    return { ...op, type: this.registers[op.slot].type, place };
  }

  private labelIn({ register }: Op): Block | undefined {
    const { bits } = this.registers[register];
    return typeof bits?.base === "object" && bits.offset === 0 ? bits.base : undefined;
  }

  private valueOf(op: Op): Known {
    const value = resultOf(op, this.registers, this.options);
    if (roleOf(op) !== "load") return this.numbered(value);
    const remembered = this.contents.find(({ access }) => sameBits(access.place, op.place));
    const loaded = this.numbered({ type: value.type, bits: remembered?.bits });
    if (!remembered) this.remember(op, loaded.bits);
    return loaded;
  }

  /** Nothing if the value is in place already, and a move if it is at hand and a move is the cheaper. */
  private cheapest(op: Op, value: Known | undefined, isAlone: boolean): Op | undefined {
    const destination = destinationOf(op);
    if (destination === undefined || !value) return op;
    const holds = (known: Known): boolean => known.type === value.type && sameBits(known.bits, value.bits);
    if (holds(this.registers[destination])) return undefined;
    if (isMove(op) || !(isWide(op) || roleOf(op) === "load")) return op;
    const source = this.registers.findLastIndex((known, each) => holds(known) && (each < 2 || destination < 2));
    if (source < 0) return op;
    const move: Op =
      destination < 2
        ? { mnemonic: "r2a", register: source, slot: destination as Slot, line: op.line }
        : { mnemonic: "a2r", register: destination, slot: source as Slot, line: op.line };
    return isAlone || move.slot === op.slot ? move : op;
  }

  private store(op: Op): void {
    this.contents = this.contents.filter(({ access }) => !mayOverlap(access, op) && !sameBits(access.place, op.place));
    this.remember(op, this.registers[op.slot].bits);
  }

  private remember(access: Op, bits: Bits | undefined): void {
    this.contents = [...this.contents.slice(1 - REMEMBERED), { access, bits }];
  }

  private numbered(known: Known): Known {
    return known.bits ? known : { type: known.type, bits: { base: this.count++, offset: 0 } };
  }
}
