import { definitionsIn } from "../ir/flow.js";
import { isTest, SIGN_BIT } from "../ir/fold.js";
import { bitsOf, type Instruction, type Operand, type Procedure } from "../ir/ir.js";
import { propagate } from "../ir/references.js";

/** Tells whether an integer's top bit is always clear, so that signed and unsigned arithmetic agree on it. */
export function neverNegative({ blocks, parameters }: Procedure): (operand: Operand) => boolean {
  // Each temp is trusted until one of the instructions that set it gives cause for doubt.
  const trusted = new Set(definitionsIn(blocks).keys());
  for (const parameter of parameters) trusted.delete(parameter);
  const holds = (operand: Operand): boolean =>
    operand.kind === "temp" ? trusted.has(operand) : (bitsOf(operand) ?? SIGN_BIT) < SIGN_BIT;
  propagate(
    blocks.flatMap(({ code }) => code),
    (instruction, result) => {
      return (result.isFloat || !keepsTopClear(instruction, holds)) && trusted.delete(result);
    },
  );
  return holds;
}

function keepsTopClear({ op, operands, cannotWrap }: Instruction, holds: (operand: Operand) => boolean): boolean {
  const [a, b] = operands;
  switch (op) {
    case "and":
    case "remu":
      return operands.some(holds);
    case "shr":
    case "rem":
      return holds(a);
    case "shru":
      return holds(a) || !!bitsOf(b);
    case "divu":
      return holds(a) || (bitsOf(b) ?? 0) > 1;
    case "add":
      return cannotWrap === true && operands.every(holds);
    default:
      return isTest(op) || (["copy", "or", "xor", "div"].includes(op) && operands.every(holds));
  }
}
