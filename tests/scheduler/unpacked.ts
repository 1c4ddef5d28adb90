import { assemble } from "../../kernel-lib/assembler/assemble.js";
import type { Program } from "../../kernel-lib/assembler/program.js";
import { INSTRUCTIONS } from "../../kernel-lib/isa/instructions.js";
import { type Instruction, registersRead, registerWritten } from "../../kernel-lib/isa/word.js";

const PAIR = /^(\w+:)?\s*(\w+) +\$(\w+), +(\w+) +\$(\w+)/;
const NUMBERS: Record<string, number> = { ra: 5, rv: 6, sp: 7 };

/** The program with one instruction to a word, but for pairs in which each must read before the other writes. */
export function unpacked({ source = "", name }: Program): Program {
  const lines = source.split("\n").map((line) => {
    const [, label = "", ...parts] = PAIR.exec(line) ?? [];
    if (parts.length === 0) return line;
    const slots = [0, 2].map((at) => ({
      mnemonic: parts[at],
      register: NUMBERS[parts[at + 1]] ?? +parts[at + 1],
    })) as Instruction[];
    const spoils = (first: number, second: number) => {
      const [a, b] = [first, second].map((slot) => INSTRUCTIONS[slots[slot].mnemonic].role);
      const written = registerWritten(slots[first], first) ?? -1;
      return a === "jump" || (a === "store" && b === "load") || registersRead(slots[second], second).includes(written);
    };
    const [zero, one] = [`${parts[0]} $${parts[1]}`, `nop, ${parts[2]} $${parts[3]}`];
    return !spoils(0, 1) ? `${label} ${zero}\n${one}` : !spoils(1, 0) ? `${label} ${one}\n${zero}` : line;
  });
  return assemble(lines.join("\n"), { name });
}
