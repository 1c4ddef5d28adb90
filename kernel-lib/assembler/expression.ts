import { Problem } from "./diagnostics.js";
import type { Cursor } from "./lexer.js";
import { MAX_EXPRESSION_OPERATORS } from "./limits.js";
import { characterValue, numberValue, type Value } from "./value.js";

/** `column` is where the expression starts. The name `.` is the current address. */
export type Expression = { readonly column: number } & (
  | { readonly kind: "literal"; readonly value: Value }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "choice"; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
);

/** C's levels, loosest first. Minimum and maximum stand with the comparisons. */
const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< <= > >= ?< ?>", "<< >>", "+ -", "* / %"];
const PRECEDENCE = new Map(LEVELS.flatMap((level, rank) => level.split(" ").map((operator) => [operator, rank])));
const UNARY_OPERATORS = new Set(["-", "+", "~", "!"]);

/** Takes as many tokens as it can, so `1 -2` is one expression and `1 2` is two. */
export function parseExpression(cursor: Cursor): Expression {
  return new ExpressionParser(cursor).choice();
}

/** A number, a name or a parenthesis, with its unary operators. */
export function parseTerm(cursor: Cursor): Expression {
  return new ExpressionParser(cursor).term();
}

export function namesIn(expression: Expression): (Expression & { kind: "name" })[] {
  switch (expression.kind) {
    case "literal":
      return [];
    case "name":
      return [expression];
    case "unary":
      return namesIn(expression.operand);
    case "binary":
      return [expression.left, expression.right].flatMap(namesIn);
    case "choice":
      return [expression.test, expression.yes, expression.no].flatMap(namesIn);
  }
}

class ExpressionParser {
  private operators: number = 0;

  constructor(private readonly cursor: Cursor) {}

  choice(): Expression {
    const test = this.binary(0);
    if (this.cursor.peek().text !== "?" || !this.colonFollows()) return test;
    this.takeOperator();
    const yes = this.choice();
    this.cursor.expect(":");
    return { kind: "choice", test, yes, no: this.choice(), column: test.column };
  }

  term(): Expression {
    const { kind, text, column } = this.cursor.peek();
    if (UNARY_OPERATORS.has(text))
      return { kind: "unary", operator: this.takeOperator(), operand: this.term(), column };
    if (text === "(") {
      this.takeOperator();
      const inner = this.choice();
      this.cursor.expect(")");
      return inner;
    }
    if (kind !== "name" && kind !== "number" && kind !== "character") throw this.cursor.expected("a value");
    this.cursor.next();
    if (kind === "name") return { kind, name: text, column };
    return { kind: "literal", value: (kind === "number" ? numberValue : characterValue)(text, column), column };
  }

  private binary(loosest: number): Expression {
    let left = this.term();
    for (;;) {
      const rank = PRECEDENCE.get(this.cursor.peek().text) ?? -1;
      if (rank < loosest) return left;
      left = { kind: "binary", operator: this.takeOperator(), left, right: this.binary(rank + 1), column: left.column };
    }
  }

  /** In an AIK pattern, a `?` with no `:` before the `:=` opens the next condition instead. */
  private colonFollows(): boolean {
    for (let ahead = 1; ; ahead++) {
      const { kind, text } = this.cursor.peek(ahead);
      if (text === ":=") return false;
      if (text === ":" || kind === "end") return true;
    }
  }

  private takeOperator(): string {
    const { text, column } = this.cursor.next();
    if (++this.operators > MAX_EXPRESSION_OPERATORS) {
      const message = `An expression may have at most ${MAX_EXPRESSION_OPERATORS} operators and parentheses.`;
      throw new Problem(column, message, "Name its parts with NAME = expr.");
    }
    return text;
  }
}
