// With a 16-bit int, C gives 40000 and the 32768 of -32768 the type long. There are no long variables here, but such
// constants are everywhere. They are accepted wherever one word gives exactly C's result, and refused elsewhere.
import { grouped } from "../../common/format.js";
import { signed16, WORD_MASK } from "../../isa/value.js";
import { constant } from "../ir/ir.js";
import { type Place, type Problem, unsupported } from "../problems.js";
import { exactly, isComparison } from "../source/exact.js";
import { type Expression, integerValue, node, number, retyped } from "./tree.js";
import { INT, isUnsigned, LONG, type Type, UNSIGNED } from "./types.js";

type Binary = (operator: string, left: Expression, right: Expression) => Expression;

export function longConstant(exact: number, place: Place): Expression {
  if (Math.abs(exact) >= 2 ** 31) throw needsLong(place);
  return node({ kind: "constant", value: constant(exact), exact }, LONG, place);
}

export function needsLong(place: Place): Problem {
  const advice = 'A decimal constant above 32767 is a long: write it with "u", as in 40000u, or cast it.';
  return unsupported(place, 'Arithmetic in "long"', advice);
}

/** The low word of a long. A constant must fit in it. */
export function narrowed(value: Expression, type: Type): Expression {
  const exact = integerValue(value) ?? 0;
  if (exact > WORD_MASK || exact < -0x8000)
    throw unsupported(value.place, `${grouped(exact)} does not fit in 16 bits, and "long"`);
  return retyped(value, type);
}

/** A binary operator on two integers, of which one at least is a long. `inWords` does it for any others. */
export function longArithmetic(
  operator: string,
  left: Expression,
  right: Expression,
  place: Place,
  inWords: Binary,
): Expression {
  const [a, b] = [integerValue(left), integerValue(right)];
  const exact = a === undefined || b === undefined ? undefined : exactly(operator, BigInt(a), BigInt(b));
  if (exact !== undefined) return (isComparison(operator) ? number : longConstant)(Number(exact), place);
  // The low word of these depends on the low words of their operands alone.
  if (["+", "-", "*", "&", "|", "^"].includes(operator))
    return retyped(inWords(operator, narrowed(left, UNSIGNED), narrowed(right, UNSIGNED)), LONG);
  const [known, other] = a === undefined ? [b, left] : [a, right];
  const fits = known !== undefined && known === (isUnsigned(other.type) ? known & WORD_MASK : signed16(known));
  if (!fits || other.type.kind === "long" || /<<|>>/.test(operator)) throw needsLong(place);
  const type = isUnsigned(other.type) ? UNSIGNED : INT;
  const result = inWords(operator, retyped(left, type), retyped(right, type));
  return isComparison(operator) ? result : retyped(result, LONG);
}
