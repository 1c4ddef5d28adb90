// What a program does on the reference machine, word by word.
import type { Program } from "../../assembler/program.js";
import { hex } from "../../common/format.js";
import { INSTRUCTIONS, type Mnemonic, type Role } from "../../isa/instructions.js";
import type { IntegerOptions } from "../../isa/integer.js";
import { REGISTER_COUNT, type Tagged, WORD_MASK } from "../../isa/value.js";
import { instructionsIn, isNoop, registersRead, registerWritten } from "../../isa/word.js";
import { NO_ADDRESS } from "../../machine/decoded-word.js";
import { Reference } from "../../machine/reference.js";
import type { Layout, PlacedWord } from "./layout.js";

/** Something that an instruction reads or writes, named as in a report: `$2`, `pre` or `data[0x0007]`. */
export type Place = string;

/** An instruction that was executed. No-ops are left out. */
export interface Operation {
  readonly mnemonic: Mnemonic;
  readonly role: Role;
  readonly slot: number;
  readonly register: number;
  readonly acc: Tagged;
  readonly operand: Tagged;
  /** Of a load or a store. */
  readonly dataAddress?: number;
  readonly reads: readonly Place[];
  readonly writes: readonly Place[];
}

export interface Step extends PlacedWord {
  readonly operations: readonly Operation[];
  /** The registers before it. */
  readonly registers: readonly Tagged[];
  /** It jumps or halts, so whatever was fetched behind it must be squashed. */
  readonly leaves: boolean;
}

export interface Trace {
  readonly steps: readonly Step[];
  readonly halted: boolean;
  readonly registers: readonly Tagged[];
  /** The last value of each data word that was given, loaded or stored. */
  readonly memory: ReadonlyMap<number, number>;
}

export function traceOf({ program, placed }: Layout, options: IntegerOptions, maxWords: number): Trace {
  const reference = new Reference(program, options);
  const { machine } = reference;
  const registersNow = (): Tagged[] => Array.from(machine.registers.subarray(0, REGISTER_COUNT));
  const steps: Step[] = [];
  while (machine.running && steps.length < maxWords) {
    const word = placed.get(reference.pc) as PlacedWord;
    const registers = registersNow();
    reference.step();
    const leaves = reference.execution.jumpedTo !== NO_ADDRESS || machine.status === "halted";
    steps.push({ ...word, operations: operationsOf(word, registers), registers, leaves });
  }
  const memory = new Map(touched(program, steps).map((address) => [address, machine.data[address]]));
  return { steps, halted: machine.status === "halted", registers: registersNow(), memory };
}

export function dataPlace(address: number): Place {
  return `data[0x${hex(address)}]`;
}

/** Whether running the slots one after the other, in either order, could give something else. */
export function slotsInteract({ operations }: Step): boolean {
  return operations.some((writer) =>
    operations.some((reader) => reader !== writer && reader.reads.some((place) => writer.writes.includes(place))),
  );
}

function touched({ data }: Program, steps: readonly Step[]): number[] {
  const accessed = steps.flatMap(({ operations }) => operations.flatMap(({ dataAddress }) => dataAddress ?? []));
  return [...data.map(({ address }) => address), ...accessed];
}

function operationsOf({ word }: PlacedWord, registers: readonly Tagged[]): Operation[] {
  return instructionsIn(word).flatMap((instruction, slot) => {
    if (isNoop(instruction, slot)) return [];
    const { mnemonic, register } = instruction;
    const { role, immediate } = INSTRUCTIONS[mnemonic];
    const [acc, operand] = [registers[slot], registers[register]];
    const written = registerWritten(instruction, slot);
    const reads = registersRead(instruction, slot).map((read) => `$${read}`);
    const writes = written === undefined ? [] : [`$${written}`];
    if (immediate === "prefixed") reads.push("pre");
    if (role === "prefix") writes.push("pre");
    const dataAddress = role === "load" ? acc & WORD_MASK : role === "store" ? operand & WORD_MASK : undefined;
    if (dataAddress !== undefined) (role === "load" ? reads : writes).push(dataPlace(dataAddress));
    return { mnemonic, role, slot, register, acc, operand, dataAddress, reads, writes };
  });
}
