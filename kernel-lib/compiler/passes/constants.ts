// TACKY has no operand that is a constant, and loading one takes up to two whole words. So a loop's constants get
// temps, which are set before it. The allocator turns those that get no register back into constants.
import { signed16 } from "../../isa/value.js";
import {
  type Block,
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
  const loops = loopsWithEntries(procedure);
  const innermost = new Map(
    loops.toReversed().flatMap((loop) => [...loop.blocks].map((block) => [block, loop] as const)),
  );
  const keys = new Keys();
  for (const loop of loops.toReversed()) {
    const held = new Map<string, Temp>();
    const [entry] = loop.entries;
    const hold = (operand: Operand, block: Block, line: number): Operand => {
      if (operand.kind === "temp" || operand.site?.storage === "function") return operand;
      const key = keys.of(operand);
      if (!held.has(key) && innermost.get(block) === loop) {
        held.set(key, temp(operand.isFloat));
        entry.code.push(copy(held.get(key) as Temp, operand, line));
      }
      return held.get(key) ?? operand;
    };
    const own = [...loop.blocks].filter((block) => innermost.get(block) === loop);
    for (const block of loop.isInnermost ? own : [])
      block.code = block.code.map((instruction) => {
        const { op, operands, line } = instruction;
        return op === "copy" || op === "call"
          ? instruction
          : { ...instruction, operands: operands.map((each) => hold(each, block, line)) };
      });
  }
}

/** So that i++ and j-- share the constant 1. */
function withPositiveStep(instruction: Instruction): Instruction {
  const [a, b] = instruction.operands;
  const step = instruction.op === "add" && !a.isFloat ? signed16(bitsOf(b) ?? 0) : 0;
  return step < 0 ? { ...instruction, op: "sub", operands: [a, constant(-step)] } : instruction;
}
