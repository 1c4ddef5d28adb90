// Values and operations, as every view writes them.
import { hex } from "../common/format.js";
import type { Operation } from "../experiment/explanation/operations.js";
import type { SourceMap } from "../experiment/explanation/source-map.js";
import type { Mnemonic } from "../isa/instructions.js";
import type { Value } from "../machine/state.js";

const SIGNS: Partial<Record<Mnemonic, string>> = {
  add: "+",
  sub: "-",
  mul: "*",
  div: "/",
  and: "&",
  or: "|",
  xor: "^",
  sh: "<<",
  slt: "<",
};

/** A float always has a point or an exponent. Four digits tell any two apart. */
export function spellValue({ type, value }: Value): string {
  if (type === "int") return String(value);
  const size = Math.abs(value);
  if (size >= 1e7 || (size < 1e-3 && size > 0)) return Number(value.toPrecision(4)).toExponential();
  return Number.isInteger(value) ? `${value}.0` : String(Number(value.toPrecision(4)));
}

/** "$0 = 5 + 3 = 8". Without `done`, only as far as the operands tell: "$0 = 5 + 3". */
export function spellOperation(operation: Operation, source: SourceMap, done: boolean = true): string {
  const { mnemonic, result, overflowed } = operation;
  if (!result) return spellFlow(operation, source, done);
  if (mnemonic === "pre") return `pre = 0x${hex(result.bits, 2)}`;
  const expression = expressionOf(operation);
  if (expression === undefined) return `${result.place} = ${spellValue(result)}`;
  return `${result.place} = ${expression}${done ? ` = ${spellValue(result)}${overflowed ? " (overflow)" : ""}` : ""}`;
}

/** Undefined where the result is only a copy or a constant. */
function expressionOf({ mnemonic, operands, access }: Operation): string | undefined {
  const values = operands.map(spellValue);
  if (mnemonic === "li" || mnemonic === "lf") return access?.place;
  if (mnemonic === "not") return `~${values[1]}`;
  if (mnemonic === "cvt") return `cvt ${values[0]}`;
  return SIGNS[mnemonic] && values.join(` ${SIGNS[mnemonic]} `);
}

function spellFlow({ mnemonic, operands: [tested], jumpedTo }: Operation, source: SourceMap, done: boolean): string {
  if (mnemonic === "sys") return "halts";
  const reading = tested ? [`${tested.place} is ${spellValue(tested)}`] : [];
  const outcome = jumpedTo === null ? "goes on" : `to ${source.labelAt(jumpedTo) ?? source.placeOf(jumpedTo)}`;
  return [...reading, ...(done ? [outcome] : [])].join(": ");
}
