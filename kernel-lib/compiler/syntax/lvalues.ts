// The operators that name, and change, objects.
import { quoted } from "../../assembler/lexer.js";
import { didYouMean } from "../../common/suggest.js";
import { type Findings, type Place, Problem } from "../problems.js";
import type { Token } from "../source/lexer.js";
import { binary } from "./arithmetic.js";
import { asFieldValue, assignable, sizeIn, valueFrom } from "./conversions.js";
import { type Expression, node, number, type ObjectExpression, objectAt, operation, retyped } from "./tree.js";
import { pointerTo, qualified, typeName, unqualified } from "./types.js";

export function pointedAt(pointer: Expression, place: Place, operator: string): ObjectExpression {
  const address = valueFrom(pointer);
  const { type } = address;
  if (type.kind !== "pointer") throw new Problem(place, `"${operator}" needs a pointer, not ${typeName(type)}.`);
  return objectAt(address, type.target, place);
}

export function addressTaken(object: Expression, place: Place): Expression {
  if (object.kind !== "object" || object.isValue) throw new Problem(place, '"&" needs something that has an address.');
  if (object.field) throw new Problem(place, "A bit-field has no address.");
  return retyped(object.address, pointerTo(object.type));
}

export function memberOf(whole: Expression, name: Token): Expression {
  const { type } = whole;
  if (type.kind !== "record") {
    const advice = type.kind === "pointer" ? ' A pointer takes "->".' : "";
    throw new Problem(name, `${typeName(type)} is not a struct or a union, so it has no members.${advice}`);
  }
  sizeIn(type, name);
  const member = type.layout.named?.get(name.text);
  if (!member) {
    const suggestion = didYouMean(name.text, type.layout.named?.keys() ?? []);
    throw new Problem(name, `${typeName(type)} has no member ${quoted(name.text)}.${suggestion}`);
  }
  const pointer = pointerTo(member.type);
  const start = retyped(whole.kind === "object" ? whole.address : whole, pointer);
  const address = member.offset === 0 ? start : operation("add", [start, number(member.offset, name)], pointer, name);
  const object = objectAt(address, qualified(member.type, type), name, member.field);
  return { ...object, isValue: whole.kind !== "object" || whole.isValue };
}

/** `=`, the compound assignments, `++` and `--`. */
export function assignment(
  object: Expression,
  operator: Token,
  given: Expression,
  findings: Findings,
  givesFormer: boolean = false,
): Expression {
  const target = changeable(object, operator);
  const type = unqualified(target.type);
  const { text } = operator;
  // In `x += f()`, the call may change x, and cannot come between the reading of x and its writing.
  if (text !== "=" && given.acts) {
    const value = valueFrom(given);
    const name = node({ kind: "held" }, value.type, value.place);
    const rest = assignment(object, operator, name, findings);
    return node({ kind: "let", name, value, rest }, rest.type, operator, [value, rest]);
  }
  const former = text === "=" ? undefined : node({ kind: "held" }, type, target.place);
  const result = former
    ? binary(text.slice(0, -1), asFieldValue(former, target.field), given, operator, findings)
    : given;
  const value = assignable(result, type, findings);
  const whole = node({ kind: "assignment", target, value, former, givesFormer }, type, operator, [target, value]);
  return asFieldValue(whole, target.field);
}

function changeable(object: Expression, operator: Token): ObjectExpression {
  const { type } = object;
  if (object.kind !== "object" || object.isValue)
    throw new Problem(operator, `"${operator.text}" needs a variable, or another object that it can change.`);
  if (type.isConst || type.kind === "array" || type.kind === "function" || type.kind === "void")
    throw new Problem(operator, `"${operator.text}" cannot change something of the type ${typeName(type)}.`);
  sizeIn(type, operator);
  return object;
}
