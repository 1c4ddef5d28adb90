// The expressions that no operator splits: names, literals and brackets.
import { quoted } from "../../assembler/lexer.js";
import { nearestFloat } from "../../isa/float.js";
import { WORD_MASK } from "../../isa/value.js";
import { constant, type Site } from "../ir/ir.js";
import { type Place, Problem, unsupported } from "../problems.js";
import type { Token } from "../source/lexer.js";
import { charactersOf, characterValue, floatLiteral, integerLiteral } from "../source/literals.js";
import { valueFrom } from "./conversions.js";
import { checkFitsInMemory } from "./declarators.js";
import { fillLocal, fillStatic } from "./initial-values.js";
import { initialiser } from "./initialisers.js";
import { hintAbout } from "./keywords.js";
import { longConstant } from "./long-constants.js";
import type { Declared } from "./names.js";
import type { Parser } from "./parser.js";
import { undeclared } from "./specifiers.js";
import { after, type Expression, number, objectAt, variableAt } from "./tree.js";
import { CHAR, FLOAT, INT, type Type, UNSIGNED, VOID } from "./types.js";

export function primary(parser: Parser): Expression {
  const token = parser.peek();
  if (token.kind === "number") return numberFrom(parser.next());
  if (token.kind === "character") return number(characterValue(parser.next()), token);
  if (token.kind === "string") return strings(parser);
  if (!parser.accept("(")) return named(parser, parser.name("an expression"));
  const inner = parser.sees("{") ? statementExpression(parser) : parser.rules.expression(parser);
  parser.expect(")");
  return inner;
}

export function compoundLiteral(parser: Parser, type: Type, place: Place): Expression {
  const site: Site = parser.body
    ? { name: "literal", storage: "local", size: 0 }
    : parser.names.addStatic("literal", place);
  const values = initialiser(parser, type);
  const object = variableAt(site, values.type, place);
  if (parser.body) return objectAt(after(fillLocal(site, values, place), object.address), values.type, place);
  fillStatic(site, values);
  site.isLiteral = true;
  return object;
}

function numberFrom(token: Token): Expression {
  const integer = integerLiteral(token);
  if (!integer) {
    const { value, isLong } = floatLiteral(token);
    if (isLong) throw unsupported(token, `${quoted(token.text)} is a "long double", which`);
    const bits = nearestFloat(value);
    if (bits === undefined) throw new Problem(token, `${quoted(token.text)} is beyond the range of a float.`);
    return number(bits, token, FLOAT);
  }
  const value = Number(integer.value);
  if (integer.isLong || (value > WORD_MASK && (integer.isUnsigned || value >= 2 ** 31)))
    throw unsupported(token, `${quoted(token.text)} is a "long", which`, "Every integer is one word of 16 bits.");
  if (value <= 0x7fff || integer.isUnsigned) return number(value, token, integer.isUnsigned ? UNSIGNED : INT);
  return value > WORD_MASK || integer.isDecimal ? longConstant(value, token) : number(value, token, UNSIGNED);
}

function strings(parser: Parser): Expression {
  const tokens: Token[] = [];
  while (parser.peek().kind === "string") tokens.push(parser.next());
  const element = tokens.some(({ text }) => text[0] === "L") ? INT : CHAR;
  return stringOf(parser, tokens.flatMap(charactersOf), element, tokens[0]);
}

function stringOf(parser: Parser, codes: readonly number[], element: Type, place: Place): Expression {
  const size = codes.length + 1;
  checkFitsInMemory(size, place);
  const site = parser.names.addStatic("string", place);
  const contents = new Map(codes.map((code, index) => [index, constant(code)]));
  Object.assign(site, { size, contents, isLiteral: true });
  return variableAt(site, { kind: "array", element, length: size }, place);
}

function named(parser: Parser, name: Token): Expression {
  if (name.text === "__func__" && parser.body)
    return stringOf(parser, charactersOf({ ...name, text: `"${parser.body.name}"` }), CHAR, name);
  const meaning = parser.names.find(name.text) ?? guessedFunction(parser, name);
  if (meaning.kind === "typedef")
    throw new Problem(name, `Expected an expression, but ${quoted(name.text)} is a type.`);
  if (meaning.kind === "enumerator") return { ...meaning.value, place: name };
  if (!parser.names.uses.has(meaning.site)) parser.names.uses.set(meaning.site, name);
  return variableAt(meaning.site, meaning.type, name);
}

/** Before C99, calling a function declared it. */
function guessedFunction(parser: Parser, name: Token): Declared {
  if (!parser.sees("(") || parser.skipped.has(name.text) || hintAbout(name.text))
    throw undeclared(parser, name, "declared");
  const earlier = parser.names.linked.get(name.text);
  if (earlier) return earlier;
  if (!name.text.startsWith("__builtin_"))
    parser.findings.warn(name, `${quoted(name.text)} is called before it is declared, so it is taken to return "int".`);
  return parser.names.link(name, { kind: "function", result: INT, isGuessed: true });
}

function statementExpression(parser: Parser): Expression {
  const { body } = parser;
  const place = parser.next();
  if (!body) throw new Problem(place, "Statements belong in a function.");
  const { statements, targets, labels } = body;
  const awaited = [...labels.values()].filter(({ state }) => state === "awaited");
  const known = labels.size;
  Object.assign(body, { statements: [], targets: { ...targets, switch: undefined } });
  try {
    const last = parser.names.within(() => parser.rules.block(parser));
    if (last) body.statements.pop();
    const entered = awaited.find(({ state }) => state !== "awaited");
    if (entered) throw new Problem(entered.firstUse, "A goto cannot jump into an expression.");
    for (const label of [...labels.values()].slice(known)) if (label.state === "placed") label.state = "closed";
    return after(body.statements, last ? valueFrom(last) : number(0, place, VOID));
  } finally {
    Object.assign(body, { statements, targets });
  }
}
