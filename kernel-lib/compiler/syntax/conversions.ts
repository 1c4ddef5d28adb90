import { nearestFloat } from "../../isa/float.js";
import { fixedWord } from "../ir/fold.js";
import { type Findings, type Place, Problem } from "../problems.js";
import { longConstant, narrowed, needsLong } from "./long-constants.js";
import { after, type Expression, evaluation, integerValue, node, number, operation, retyped } from "./tree.js";
import {
  type BitField,
  compatible,
  FLOAT,
  INT,
  isArithmetic,
  isBool,
  isIntegral,
  isScalar,
  isUnsigned,
  pointerTo,
  type Type,
  typeName,
  UNSIGNED,
  unqualified,
  WORD_BITS,
  wordsIn,
} from "./types.js";

/** An expression as an operand: an array or a function becomes a pointer, and an object its value. */
export function valueFrom(expression: Expression): Expression {
  if (expression.kind !== "object") return expression;
  const { type, address, field, place } = expression;
  if (type.kind === "array") return retyped(address, pointerTo(type.element));
  if (type.kind === "function") return retyped(address, pointerTo(type));
  if (type.kind === "void") return retyped(address, type);
  sizeIn(type, place);
  const known =
    address.kind === "constant" && isScalar(type) && !field
      ? fixedWord(address.value, type.kind === "float")
      : undefined;
  if (known) return node({ kind: "constant", value: known }, unqualified(type), place);
  return asFieldValue({ ...expression, isValue: true }, field);
}

/** An int holds every value of a narrow bit-field, even an unsigned one. */
export function asFieldValue(value: Expression, field: BitField | undefined): Expression {
  return field && field.width < WORD_BITS ? retyped(value, INT) : value;
}

/** In words. Refuses a type that has no size. */
export function sizeIn(type: Type, place: Place): number {
  const size = wordsIn(type);
  if (size !== undefined) return size;
  throw type.kind === "long" ? needsLong(place) : new Problem(place, `The size of ${typeName(type)} is not known.`);
}

/** An unsigned char or short is as wide as an int, so it becomes unsigned. */
export function promoted(type: Type): Type {
  if (type.kind !== "integer") return unqualified(type);
  return type.isSigned || isBool(type) ? INT : UNSIGNED;
}

/** The usual arithmetic conversions. */
export function commonType(a: Type, b: Type): Type {
  if (a.kind === "float" || b.kind === "float") return FLOAT;
  if (a.kind === "long" || b.kind === "long") return a.kind === "long" ? a : b;
  return promoted(a) === UNSIGNED ? UNSIGNED : promoted(b);
}

/** 1 or 0, as a scalar is or is not other than zero. With `eq`, the opposite. */
export function truthOf(expression: Expression, op: "ne" | "eq" = "ne"): Expression {
  const value = valueFrom(expression);
  const { type, place } = value;
  if (!isScalar(type)) throw new Problem(place, `A condition is a number or a pointer, not ${typeName(type)}.`);
  if (type.kind !== "long") return operation(op, [value, number(0, place, type)], INT, place);
  if (value.kind !== "constant") throw needsLong(place);
  return number(Number((value.exact !== 0) === (op === "ne")), place);
}

/** What a cast does. */
export function converted(value: Expression, target: Type, place: Place = value.place): Expression {
  const [from, type] = [value.type, unqualified(target)];
  if (type.kind === "void") return after([evaluation(value)], number(0, place, type));
  if (type.kind === "record" && compatible(from, type)) return value;
  const isAllowed =
    [from, type].every(isArithmetic) || [from, type].every((each) => isScalar(each) && each.kind !== "float");
  if (!isAllowed) throw new Problem(place, `${typeName(from)} cannot be converted to ${typeName(type)}.`);
  if (isBool(type)) return retyped(truthOf(value), type);
  if (type.kind === "long") {
    const exact = integerValue(value);
    return exact === undefined ? retyped(value, type) : longConstant(exact, place);
  }
  if (from.kind === "long" && type.kind === "float") {
    if (value.kind !== "constant") throw needsLong(place);
    return number(nearestFloat(value.exact ?? 0) ?? 0, place, type);
  }
  if (from.kind === "long") return narrowed(value, type);
  if (from.kind === "float" && type.kind !== "float")
    return operation(isUnsigned(type) ? "toUnsigned" : "cvt", [value], type, place);
  if (from.kind !== "float" && type.kind === "float")
    return operation(promoted(from) === UNSIGNED ? "fromUnsigned" : "cvt", [value], type, place);
  return from === type ? value : retyped(value, type);
}

export function isNullPointer(value: Expression): boolean {
  const { type } = value;
  return integerValue(value) === 0 && (type.kind !== "pointer" || type.target.kind === "void");
}

/** The conversion in an assignment, an argument or a return. Like other compilers, it only warns about pointers. */
export function assignable(expression: Expression, type: Type, findings: Findings): Expression {
  const value = valueFrom(expression);
  const from = value.type;
  const result = converted(value, type);
  const isDoubtful =
    from.kind === "pointer" && type.kind === "pointer"
      ? from.target.kind !== "void" && type.target.kind !== "void" && !compatible(from, type)
      : (from.kind === "pointer" && isIntegral(type) && !isBool(type)) ||
        (type.kind === "pointer" && !isNullPointer(value));
  if (isDoubtful) findings.warn(value.place, `${typeName(from)} becomes ${typeName(type)} without a cast.`);
  return result;
}

/** The value of an integer constant expression. `what` names it in the error. */
export function integerConstant(expression: Expression, what: string): number {
  const value = isIntegral(expression.type) ? integerValue(valueFrom(expression)) : undefined;
  if (value === undefined) throw new Problem(expression.place, `${what} must be an integer constant.`);
  return value;
}
