// Each statement becomes labels, jumps and expressions in the function's flat list.
import { quoted } from "../../assembler/lexer.js";
import { Problem, unsupported } from "../problems.js";
import type { Token } from "../source/lexer.js";
import { assignable, truthOf, valueFrom } from "./conversions.js";
import { declaration, seesDeclaration } from "./declarations.js";
import { expression } from "./expressions.js";
import type { Body, NamedLabel, Parser } from "./parser.js";
import { caseLabel, dispatchOf, switchOn } from "./switches.js";
import { type Expression, evaluation, type Label } from "./tree.js";
import { typeName } from "./types.js";

type Rule = (parser: Parser, keyword: Token, body: Body) => void;

const RULES: ReadonlyMap<string, Rule> = new Map<string, Rule>([
  ["{", (parser) => void parser.names.within(() => block(parser))],
  [";", () => {}],
  ["if", ifStatement],
  ["while", whileStatement],
  ["do", doStatement],
  ["for", (parser, keyword, body) => parser.names.within(() => forStatement(parser, keyword, body))],
  ["switch", switchStatement],
  ["break", leave],
  ["continue", leave],
  ["goto", gotoStatement],
  ["return", returnStatement],
]);

/** What follows a `{`. Gives the value of the last statement, if that is an expression. */
export function block(parser: Parser): Expression | undefined {
  let last: Expression | undefined;
  while (!parser.accept("}")) {
    if (parser.atEnd) throw parser.expected('"}"');
    last = parser.recovering(() => statement(parser, true));
  }
  return last;
}

function statement(parser: Parser, isInBlock: boolean = false): Expression | undefined {
  const body = parser.body as Body;
  while (label(parser, body)) if (isInBlock && parser.sees("}")) return undefined;
  const rule = RULES.get(parser.peek().text);
  if (rule) parser.nested(() => rule(parser, parser.next(), body));
  else if (isInBlock && seesDeclaration(parser)) declaration(parser);
  else return expressionStatement(parser);
  return undefined;
}

function expressionStatement(parser: Parser): Expression {
  const value = expression(parser);
  parser.expect(";");
  parser.emit(evaluation(value));
  return value;
}

function label(parser: Parser, body: Body): boolean {
  if (parser.sees("case") || parser.sees("default")) caseLabel(parser, body.targets.switch);
  else if (parser.seesName() && parser.sees(":", 1)) {
    const place = parser.next();
    const named = labelNamed(place, body);
    if (named.state !== "awaited") throw new Problem(place, `There is already a label ${quoted(place.text)}.`);
    named.state = "placed";
    parser.emit({ kind: "label", label: named, place });
  } else return false;
  parser.expect(":");
  return true;
}

function labelNamed(name: Token, { labels }: Body): NamedLabel {
  const named = labels.get(name.text) ?? { firstUse: name, state: "awaited" };
  labels.set(name.text, named);
  return named;
}

function bracketed(parser: Parser): Expression {
  parser.expect("(");
  const value = expression(parser);
  parser.expect(")");
  return value;
}

function withTargets(parser: Parser, body: Body, targets: Body["targets"]): void {
  const outer = body.targets;
  body.targets = { ...outer, ...targets };
  try {
    statement(parser);
  } finally {
    body.targets = outer;
  }
}

/** A chain of `else if` is read in a loop, so that its length is no depth. */
function ifStatement(parser: Parser): void {
  const end: Label = {};
  for (let more = true; more; ) {
    const [place, otherwise] = [parser.peek(-1), {}];
    parser.emit({ kind: "unless", test: truthOf(bracketed(parser)), label: otherwise, place });
    statement(parser);
    const hasElse = parser.accept("else");
    if (hasElse) parser.emit({ kind: "goto", label: end, place: parser.peek(-2) });
    parser.emit({ kind: "label", label: otherwise, place });
    more = hasElse && parser.accept("if");
    if (hasElse && !more) statement(parser);
  }
  parser.emit({ kind: "label", label: end, place: parser.peek(-1) });
}

function whileStatement(parser: Parser, keyword: Token, body: Body): void {
  loop(parser, keyword, body, bracketed(parser));
}

function forStatement(parser: Parser, keyword: Token, body: Body): void {
  parser.expect("(");
  if (seesDeclaration(parser)) declaration(parser);
  else if (!parser.accept(";")) expressionStatement(parser);
  const test = parser.sees(";") ? undefined : expression(parser);
  parser.expect(";");
  const step = parser.sees(")") ? undefined : expression(parser);
  parser.expect(")");
  loop(parser, keyword, body, test, step);
}

function loop(parser: Parser, place: Token, body: Body, test?: Expression, step?: Expression): void {
  const [top, next, end]: Label[] = [{}, {}, {}];
  parser.emit({ kind: "label", label: top, place });
  if (test) parser.emit({ kind: "unless", test: truthOf(test), label: end, place });
  withTargets(parser, body, { break: end, continue: next });
  parser.emit({ kind: "label", label: next, place });
  if (step) parser.emit(evaluation(step));
  parser.emit({ kind: "goto", label: top, place });
  parser.emit({ kind: "label", label: end, place });
}

function doStatement(parser: Parser, keyword: Token, body: Body): void {
  const [top, next, end]: Label[] = [{}, {}, {}];
  parser.emit({ kind: "label", label: top, place: keyword });
  withTargets(parser, body, { break: end, continue: next });
  const place = parser.peek();
  parser.expect("while");
  parser.emit({ kind: "label", label: next, place });
  parser.emit({ kind: "unless", test: truthOf(bracketed(parser), "eq"), label: top, place });
  parser.emit({ kind: "label", label: end, place });
  parser.expect(";");
}

function switchStatement(parser: Parser, place: Token, body: Body): void {
  const value = valueFrom(bracketed(parser));
  const [cases, end] = [switchOn(value), {}];
  // The dispatch stands first, but its cases are known only at the end.
  const index = body.statements.push({ kind: "goto", label: end, place }) - 1;
  withTargets(parser, body, { break: end, switch: cases });
  body.statements[index] = dispatchOf(value, cases, end, place);
  parser.emit({ kind: "label", label: end, place });
}

function leave(parser: Parser, place: Token, { targets }: Body): void {
  const label = place.text === "break" ? targets.break : targets.continue;
  if (!label)
    throw new Problem(place, `"${place.text}" is not inside a loop${place.text === "break" ? " or a switch" : ""}.`);
  parser.expect(";");
  parser.emit({ kind: "goto", label, place });
}

function gotoStatement(parser: Parser, place: Token, body: Body): void {
  if (parser.sees("*")) throw unsupported(place, 'A computed "goto"');
  const label = labelNamed(parser.name("a label"), body);
  if (label.state === "closed") throw new Problem(place, "A goto cannot jump into an expression.");
  parser.emit({ kind: "goto", label, place });
  parser.expect(";");
}

function returnStatement(parser: Parser, place: Token, { name, result }: Body): void {
  const given = parser.sees(";") ? undefined : expression(parser);
  parser.expect(";");
  if ((result.kind === "void") !== ((given?.type.kind ?? "void") === "void"))
    parser.findings.warn(
      place,
      `${quoted(name)} returns ${typeName(result)}, but this gives ${given ? "a value" : "nothing"}.`,
    );
  parser.emit({ kind: "return", value: given && assignable(given, result, parser.findings), place });
}
