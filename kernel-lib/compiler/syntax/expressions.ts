import { counted } from "../../common/format.js";
import type { Site } from "../ir/ir.js";
import { Problem, unsupported } from "../problems.js";
import type { Token } from "../source/lexer.js";
import { PRECEDENCE } from "../source/precedence.js";
import { binary, choice, unary } from "./arithmetic.js";
import { assignable, converted, promoted, sizeIn, valueFrom } from "./conversions.js";
import { typeName } from "./declarators.js";
import { needsLong } from "./long-constants.js";
import { addressTaken, assignment as assigned, memberOf, pointedAt } from "./lvalues.js";
import type { Parser } from "./parser.js";
import { compoundLiteral, primary } from "./primaries.js";
import { seesType } from "./specifiers.js";
import { after, type Expression, evaluation, node, number, variableAt } from "./tree.js";
import { typeName as spelled, type Type, UNSIGNED } from "./types.js";

const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;

export function expression(parser: Parser): Expression {
  const all = [assignment(parser)];
  while (parser.accept(",")) all.push(assignment(parser));
  return all.length === 1 ? all[0] : after(all.slice(0, -1).map(evaluation), valueFrom(all[all.length - 1]));
}

export function assignment(parser: Parser): Expression {
  const left = conditional(parser);
  if (!ASSIGNMENT.test(parser.peek().text)) return left;
  const operator = parser.next();
  return assigned(
    left,
    operator,
    parser.nested(() => assignment(parser)),
    parser.findings,
  );
}

export function conditional(parser: Parser): Expression {
  const test = infix(parser, 1);
  const place = parser.peek();
  if (!parser.accept("?")) return test;
  return parser.nested(() => {
    const ifTrue = expression(parser);
    parser.expect(":");
    return choice(test, ifTrue, conditional(parser), place);
  });
}

function infix(parser: Parser, least: number): Expression {
  let left = operand(parser);
  for (;;) {
    const precedence = PRECEDENCE.get(parser.peek().text) ?? 0;
    if (precedence < least) return left;
    const operator = parser.next();
    left = binary(operator.text, left, infix(parser, precedence + 1), operator, parser.findings);
  }
}

function operand(parser: Parser): Expression {
  return parser.nested(() => prefixed(parser));
}

function prefixed(parser: Parser): Expression {
  const token = parser.peek();
  if (seesBracketedType(parser)) {
    const type = bracketedType(parser);
    if (parser.sees("{")) return suffixed(parser, compoundLiteral(parser, type, token));
    return converted(valueFrom(operand(parser)), type, token);
  }
  if (/^[-+~!]$/.test(token.text)) return unary(parser.next().text, operand(parser), token, parser.findings);
  if (parser.accept("*")) return pointedAt(operand(parser), token, "*");
  if (parser.accept("&")) return addressTaken(operand(parser), token);
  if (parser.accept("++") || parser.accept("--")) return stepped(parser, operand(parser), token, false);
  if (parser.accept("sizeof")) return number(sizeIn(measuredType(parser), token), token, UNSIGNED);

  if (parser.sees("&&") && parser.seesName(1)) throw unsupported(token, "The address of a label");
  return suffixed(parser, primary(parser));
}

function seesBracketedType(parser: Parser): boolean {
  return parser.sees("(") && seesType(parser, 1);
}

function bracketedType(parser: Parser): Type {
  parser.expect("(");
  const type = typeName(parser);
  parser.expect(")");
  return type;
}

function measuredType(parser: Parser): Type {
  if (!seesBracketedType(parser)) return operand(parser).type;
  const type = bracketedType(parser);
  return parser.sees("{") ? suffixed(parser, compoundLiteral(parser, type, parser.peek())).type : type;
}

function suffixed(parser: Parser, first: Expression): Expression {
  for (let value = first; ; ) {
    const token = parser.peek();
    if (parser.accept("[")) {
      const index = expression(parser);
      parser.expect("]");
      const base = [value, index].find((each) => valueFrom(each).type.kind === "pointer");
      value = pointedAt(base ? binary("+", value, index, token, parser.findings) : value, token, "[]");
    } else if (parser.accept("(")) value = call(parser, value);
    else if (parser.accept(".")) value = memberOf(value, parser.name("the name of a member"));
    else if (parser.accept("->")) value = memberOf(pointedAt(value, token, "->"), parser.name("the name of a member"));
    else if (parser.accept("++") || parser.accept("--")) value = stepped(parser, value, token, true);
    else return value;
  }
}

function stepped(parser: Parser, target: Expression, operator: Token, givesFormer: boolean): Expression {
  return assigned(target, operator, number(1, operator), parser.findings, givesFormer);
}

/** A struct is passed as its address, for the callee to copy. One that is returned goes where a first argument points. */
function call(parser: Parser, named: Expression): Expression {
  const callee = valueFrom(named);
  const { place } = named;
  const type = callee.type.kind === "pointer" ? callee.type.target : callee.type;
  if (type.kind !== "function") throw new Problem(place, `${spelled(type)} is not a function, so it cannot be called.`);
  const given: Expression[] = [];
  if (!parser.sees(")"))
    do given.push(valueFrom(assignment(parser)));
    while (parser.accept(","));
  parser.expect(")");
  const { result, parameters = given.map((value) => promoted(value.type)) } = type;
  if (parameters.length !== given.length)
    throw new Problem(place, `This function takes ${counted(parameters.length, "argument")}, not ${given.length}.`);
  const inputs = given.map((value, index) => {
    if (parameters[index].kind === "long") throw needsLong(value.place);
    sizeIn(parameters[index], value.place);
    return assignable(value, parameters[index], parser.findings);
  });
  if (result.kind === "record") {
    const site: Site = { name: "result", storage: "local", size: sizeIn(result, place) };
    inputs.unshift(variableAt(site, result, place).address);
  }
  return node({ kind: "call", callee, inputs }, result, place, [callee, ...inputs]);
}
