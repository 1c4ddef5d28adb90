import {
  floatAdd,
  floatDivide,
  floatLessThan,
  floatMultiply,
  floatShift,
  floatSubtract,
  floatToInt,
  intToFloat,
} from "./float.js";
import type { PackedMnemonic } from "./instructions.js";
import { type IntegerOptions, intDivide, intShift } from "./integer.js";
import { Mask, signed16, type Tagged } from "./value.js";

/** What a slot does. A const enum, so that the switch below compiles to a jump table. The order matters to `alu`. */
// biome-ignore format: one line reads better
export const enum Op { none, a2r, r2a, add, sub, mul, div, and, or, xor, not, sh, slt, cvt, li, lf, st, jr }

// biome-ignore format: as above
export const OP_OF: Readonly<Record<PackedMnemonic, Op>> = {
  a2r: Op.a2r, r2a: Op.r2a, add: Op.add, sub: Op.sub, mul: Op.mul, div: Op.div, and: Op.and, or: Op.or, xor: Op.xor,
  not: Op.not, sh: Op.sh, slt: Op.slt, cvt: Op.cvt, li: Op.li, lf: Op.lf, st: Op.st, jr: Op.jr,
};

/** A slot's result. For a load it is the tag alone, to which the memory adds the bits. */
export function alu(op: Op, acc: Tagged, reg: Tagged, options: IntegerOptions): Tagged {
  // The commonest cases come first, in a function small enough for V8 to inline for both slots.
  if (op === Op.r2a) return reg;
  if (op === Op.a2r) return acc;
  if (op >= Op.li) return op === Op.lf ? Mask.tag : 0;
  if (acc < Mask.tag && op <= Op.sub) return (op === Op.add ? acc + reg : acc - reg) & Mask.bits;
  return calculate(op, acc, reg, options);
}

function calculate(op: Op, acc: Tagged, reg: Tagged, options: IntegerOptions): Tagged {
  const tag = acc & Mask.tag;
  const a = acc & Mask.bits;
  const b = reg & Mask.bits;
  switch (op) {
    case Op.add:
      return tag | floatAdd(a, b);
    case Op.sub:
      return tag | floatSubtract(a, b);
    case Op.mul:
      return tag ? tag | floatMultiply(a, b) : Math.imul(a, b) & Mask.bits;
    case Op.div:
      return tag ? tag | floatDivide(a, b) : intDivide(a, b, options);
    case Op.and:
      return tag | (a & b);
    case Op.or:
      return acc | b;
    case Op.xor:
      return acc ^ b;
    case Op.not:
      return tag | (b ^ Mask.bits);
    case Op.sh:
      return tag ? tag | floatShift(a, b) : intShift(a, b, options);
    case Op.slt:
      return (tag ? floatLessThan(a, b) : signed16(a) < signed16(b)) ? 1 : 0;
    case Op.cvt:
      return reg & Mask.tag ? floatToInt(b) : Mask.tag | intToFloat(b);
    default:
      return 0;
  }
}
