import { Problem } from "../diagnostics.js";
import { type Expression, parseExpression, parseTerm } from "../expression.js";
import type { Cursor } from "../lexer.js";
import { type Check, type Field, OPERAND, type Operand, type Pattern } from "./spec.js";

const PUNCTUATION = ["$", "#", "[", "]", "@", ","];

/** Reads `items := fields`, after the pattern's name. */
export function parsePattern(cursor: Cursor, column: number): Pattern {
  const items = parseItems(cursor);
  const fields: Field[] = [];
  const checks: Check[] = [];
  while (!cursor.atEnd) {
    if ([".error", ".warn"].includes(cursor.peek().text.toLowerCase())) checks.push(parseCheck(cursor));
    else fields.push(parseField(cursor));
  }
  return { column, ...items, fields, checks };
}

function parseItems(cursor: Cursor): Pick<Pattern, "shape" | "operands" | "conditions"> {
  const operands: Operand[] = [];
  const conditions: Expression[] = [];
  let shape = "";
  while (!cursor.accept(":=")) {
    const { kind, text, column } = cursor.peek();
    if (cursor.accept("?")) conditions.push(parseExpression(cursor));
    else if (PUNCTUATION.includes(text)) shape += cursor.next().text;
    else if (kind !== "name") throw cursor.expected(`an operand, one of ${PUNCTUATION.join(" ")} or ":="`);
    else if (operands.some(({ name }) => name === text)) throw new Problem(column, `Two operands are named ${text}.`);
    else {
      operands.push({ name: cursor.next().text, isRegister: shape.endsWith("$") });
      shape += OPERAND;
    }
  }
  return { shape, operands, conditions };
}

function parseField(cursor: Cursor): Field {
  const value = parseExpression(cursor);
  if (!cursor.accept(":")) return { value };
  const start = cursor.position;
  const width = parseExpression(cursor);
  if (cursor.peek().text !== ":") return { value, width };
  // In `op:5 -1:3` the width has swallowed the next field's value.
  cursor.position = start;
  return { value, width: parseTerm(cursor) };
}

function parseCheck(cursor: Cursor): Check {
  const isError = cursor.next().text.toLowerCase() === ".error";
  cursor.expect("(");
  const condition = parseExpression(cursor);
  cursor.accept(",");
  if (cursor.peek().kind !== "string") throw cursor.expected("a message in double quotes");
  const text = cursor
    .next()
    .text.slice(1, -1)
    .replace(/\\(.)/g, (_, escaped) => (escaped === "n" ? " " : escaped));
  cursor.expect(")");
  return { isError, condition, text };
}
