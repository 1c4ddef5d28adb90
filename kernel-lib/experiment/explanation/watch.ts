// The places that a trace or the player can watch: a register, a label's words, or one word of data memory.
import { dataLabel } from "../../assembler/input-data.js";
import { quoted } from "../../assembler/lexer.js";
import type { Program } from "../../assembler/program.js";
import { InputError } from "../../common/errors.js";
import { counted } from "../../common/format.js";
import { Op } from "../../isa/alu.js";
import { MEMORY_WORDS, REGISTER_NAMES, type Tagged, WORD_MASK } from "../../isa/value.js";
import type { Execution } from "../../machine/execution.js";

/** The value that a word writes to the watched place, if it writes there. */
export type Watch = (execution: Execution) => Tagged | undefined;

/** `place` is "$2", "$rv", "xs", "xs[3]", or an address. */
export function watchOf(place: string | number, program: Program): Watch {
  const name = String(place).trim();
  if (name.startsWith("$")) return registerWatch(registerNamed(name));
  if (/^\d/.test(name)) return memoryWatch(addressIn(name), 1);
  const [, label = name, index] = /^(.*)\[(\d+)\]$/.exec(name) ?? [];
  const { address, size } = dataLabel(program, label);
  if (index === undefined) return memoryWatch(address, Math.max(size, 1));
  if (Number(index) >= size)
    throw new InputError(`${quoted(label)} has ${counted(size, "word")}, so there is no ${name}.`);
  return memoryWatch(address + Number(index), 1);
}

function registerNamed(name: string): number {
  const spelled = name.slice(1).toLowerCase();
  const register = REGISTER_NAMES.findIndex((known, number) => [known, `${number}`, `r${number}`].includes(spelled));
  if (register < 0) throw new InputError(`There is no register ${quoted(name)}. They are $0 to $7, $ra, $rv and $sp.`);
  return register;
}

function addressIn(text: string): number {
  const address = Number(text);
  if (Number.isInteger(address) && address < MEMORY_WORDS) return address;
  throw new InputError(`${quoted(text)} is no address: data memory runs from 0 to 0xffff.`);
}

function registerWatch(register: number): Watch {
  return ({ word, result0, result1 }) => {
    if (word.destination1 === register) return result1;
    return word.destination0 === register ? result0 : undefined;
  };
}

function memoryWatch(start: number, size: number): Watch {
  const inside = (address: Tagged): boolean => (address & WORD_MASK) >= start && (address & WORD_MASK) < start + size;
  return ({ word, acc0, acc1, reg0, reg1 }) => {
    if (word.op1 === Op.st && inside(reg1)) return acc1;
    return word.op0 === Op.st && inside(reg0) ? acc0 : undefined;
  };
}
