// Leaves only operations that the design does in one instruction.
import type { IntegerOptions } from "../../isa/integer.js";
import { isTest } from "../ir/fold.js";
import {
  type Block,
  copy,
  type Instruction,
  type Operand,
  type PortableOp,
  type Procedure,
  stepsOf,
} from "../ir/ir.js";
import { Expander } from "./expansions.js";
import { neverNegative } from "./signs.js";

// biome-ignore format: one line reads better
const PORTABLE: ReadonlySet<string> = new Set<PortableOp>(["div", "divu", "rem", "remu", "shr", "shru", "eq", "ne", "lt", "ltu", "fromUnsigned", "toUnsigned"]);

export function legalise(procedure: Procedure, machine: IntegerOptions): void {
  const expander = new Expander(machine, neverNegative(procedure));
  const reads = new Map<Operand, number>();
  for (const { operands } of procedure.blocks.flatMap(stepsOf))
    for (const operand of operands) reads.set(operand, (reads.get(operand) ?? 0) + 1);
  for (const block of procedure.blocks) {
    const last = block.code.at(-1);
    const { op, operands } = block.exit;
    const onlyBranches = op === "branch" && last?.result === operands[0] && reads.get(operands[0]) === 1;
    expandBlock(block, expander, onlyBranches && isTest(last.op) ? last : undefined);
  }
}

/** A comparison that only decides the branch need not give a 0 or a 1. */
function expandBlock(block: Block, expander: Expander, decider: Instruction | undefined): void {
  const code: Instruction[] = [];
  expander.code = code;
  for (const instruction of block.code) {
    const {
      op,
      result,
      operands: [a, b],
      line,
    } = instruction;
    expander.line = line;
    if (!isPortable(op) || !result) code.push(instruction);
    else if (instruction === decider) {
      const { value, isInverted } = expander.test(op, a, b);
      const { targets } = block.exit;
      block.exit = { ...block.exit, operands: [value], targets: isInverted ? targets.toReversed() : targets };
    } else {
      const [start, value] = [code.length, expander.value(op, a, b)];
      const last = code.length > start && code[code.length - 1].result === value ? code.pop() : undefined;
      code.push(last ? { ...last, result } : copy(result, value, line));
    }
  }
  block.code = code;
}

function isPortable(op: string): op is PortableOp {
  return PORTABLE.has(op);
}
