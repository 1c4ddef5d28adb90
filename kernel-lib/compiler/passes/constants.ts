// TACKY has no operand that is a constant, and loading one takes up to two whole words. So an inner loop's constants get
// temps, which are set before it. The allocator turns those that get no register back into constants.
import { signed16 } from "../../isa/value.js";
import {
  bitsOf,
  constant,
  copy,
  type Instruction,
  Keys,
  type Operand,
  type Procedure,
  type Temp,
  temp,
} from "../ir/ir.js";
import { loopsWithEntries } from "../ir/loops.js";

export function holdConstants(procedure: Procedure): void {
  for (const block of procedure.blocks) block.code = block.code.map(withPositiveStep);
  const keys = new Keys();
  for (const { blocks, entries } of loopsWithEntries(procedure).filter(({ isInnermost }) => isInnermost)) {
    const held = new Map<string, Temp>();
    const hold = (operand: Operand, line: number): Operand => {
      if (operand.kind === "temp") return operand;
      const key = keys.of(operand);
      const holder = held.get(key) ?? temp(operand.isFloat);
      if (!held.has(key)) entries[0].code.push(copy(holder, operand, line));
      held.set(key, holder);
      return holder;
    };
    for (const block of blocks)
      block.code = block.code.map((instruction) => {
        const { op, operands, line } = instruction;
        if (op === "copy" || op === "call") return instruction;
        return { ...instruction, operands: operands.map((operand) => hold(operand, line)) };
      });
  }
}

/** So that i++ and j-- share the constant 1. */
function withPositiveStep(instruction: Instruction): Instruction {
  const [a, b] = instruction.operands;
  const step = instruction.op === "add" && !a.isFloat ? signed16(bitsOf(b) ?? 0) : 0;
  return step < 0 ? { ...instruction, op: "sub", operands: [a, constant(-step)] } : instruction;
}
