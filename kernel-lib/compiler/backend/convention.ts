// How functions call one another. docs/c.md describes it.
import { addressOf, type Instruction, type Procedure, type Site, temp, type Unit } from "../ir/ir.js";

export const [RETURN_ADDRESS, RETURN_VALUE, STACK_POINTER] = [5, 6, 7];
export const ARGUMENT_REGISTERS: readonly number[] = [2, 3, 4];
/** Where a function finds its parameters, of which the first is its return address. */
export const PARAMETER_REGISTERS: readonly number[] = [RETURN_ADDRESS, ...ARGUMENT_REGISTERS];
/** The stack starts one short of the top, so that the address just past an object is never 0. */
export const STACK_TOP = -1;

/** Makes the return address a parameter that each return reads, and passes further arguments through memory. */
export function applyConvention(unit: Unit): void {
  const area: Site = { name: "call.arguments", storage: "static", size: 0 };
  const slot = (index: number): Instruction["operands"][number] => {
    area.size = Math.max(area.size, index + 1);
    return addressOf(area, index);
  };
  const inRegisters = ARGUMENT_REGISTERS.length;
  const withStores = (call: Instruction): Instruction[] => [
    ...call.operands
      .slice(1 + inRegisters)
      .map((value, index): Instruction => ({ op: "store", operands: [value, slot(index)], line: call.line })),
    { ...call, operands: call.operands.slice(0, 1 + inRegisters) },
  ];
  const receive = (procedure: Procedure): void => {
    const { parameters, blocks, place } = procedure;
    const link = temp(false, "return address");
    const loads = parameters
      .slice(inRegisters)
      .map((result, index): Instruction => ({ op: "load", result, operands: [slot(index)], line: place.line }));
    procedure.parameters = [link, ...parameters.slice(0, inRegisters)];
    blocks[0].code = [...loads, ...blocks[0].code];
    for (const block of blocks) {
      block.code = block.code.flatMap((instruction) =>
        instruction.op === "call" ? withStores(instruction) : instruction,
      );
      if (block.exit.op === "return") block.exit = { ...block.exit, operands: [link, ...block.exit.operands] };
    }
  };
  unit.procedures.forEach(receive);
  if (area.size > 0) unit.statics.push(area);
}
