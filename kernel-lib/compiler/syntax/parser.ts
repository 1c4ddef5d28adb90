import { MAX_ERRORS } from "../limits.js";
import { type Findings, LimitPassed, Problem, unsupported } from "../problems.js";
import { Cursor } from "../source/cursor.js";
import type { Token } from "../source/lexer.js";
import { isKeyword, REFUSED_WORDS } from "./keywords.js";
import { Names } from "./names.js";
import type { Expression, FunctionDefinition, Label, Statement } from "./tree.js";
import type { Type } from "./types.js";

/** C's grammar is circular. These are the rules that earlier files need from later ones. */
export interface Rules {
  assignment(parser: Parser): Expression;
  conditional(parser: Parser): Expression;
  expression(parser: Parser): Expression;
  typeName(parser: Parser): Type;
  members(parser: Parser, type: Type): void;
  /** What follows a `{`. Gives the value of its last statement, if that is an expression. */
  block(parser: Parser): Expression | undefined;
}

/** The function being read. */
export interface Body {
  readonly name: string;
  readonly result: Type;
  readonly labels: Map<string, NamedLabel>;
  statements: Statement[];
  targets: { readonly break?: Label; readonly continue?: Label; readonly switch?: Switch };
}

export interface NamedLabel {
  readonly firstUse: Token;
  /** It is `closed` once the statement expression that holds it has ended. */
  state: "awaited" | "placed" | "closed";
}

export interface Switch {
  readonly type: Type;
  readonly cases: Map<number, Label>;
  otherwise?: Label;
}

/** Thrown for a mistake that only follows from one already reported. */
export class Aftermath extends Problem {}

export class Parser extends Cursor {
  readonly names: Names = new Names();
  readonly functions: FunctionDefinition[] = [];
  /** Names in text that was skipped after an error. Any of them may have been declared there. */
  readonly skipped: Set<string> = new Set();
  readonly neverInlined: Set<string> = new Set();
  body: Body | undefined;

  constructor(
    tokens: readonly Token[],
    readonly findings: Findings,
    readonly rules: Rules,
  ) {
    super(tokens, "file");
  }

  seesName(ahead: number = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === "name" && !isKeyword(text);
  }

  name(what: string): Token {
    if (!this.seesName()) throw this.expected(what);
    return this.next();
  }

  override expected(what: string): Problem {
    const token = this.peek();
    const advice = REFUSED_WORDS.get(token.text);
    return advice === undefined ? super.expected(what) : unsupported(token, `"${token.text}"`, advice);
  }

  emit(statement: Statement): void {
    this.body?.statements.push(statement);
  }

  /** Reads one statement or declaration. After a mistake it goes on from the next, so that one run finds them all. */
  recovering<Result>(rule: () => Result): Result | undefined {
    const start = this.position;
    try {
      return rule();
    } catch (error) {
      if (!(error instanceof Problem) || error instanceof LimitPassed) throw error;
      const failedAt = this.position;
      this.position = start;
      this.skipPast(failedAt);
      if (this.atEnd || this.findings.errors >= MAX_ERRORS - 1) throw error;
      if (!(error instanceof Aftermath)) this.findings.error(error);
      return undefined;
    }
  }

  private skipPast(failedAt: number): void {
    const isFor = this.sees("for");
    let [braces, brackets] = [0, 0];
    do {
      const { kind, text } = this.next();
      if (kind === "name") this.skipped.add(text);
      braces += Number(text === "{") - Number(text === "}");
      brackets += Number(text === "(") - Number(text === ")");
      const ends = text === ";" ? !isFor || brackets <= 0 : text === "}" && this.peek().startsLine;
      if (ends && braces <= 0 && this.position >= failedAt && !this.sees("else") && !this.sees("while")) return;
    } while (!this.atEnd && !(braces <= 0 && this.sees("}") && this.position >= failedAt && this.body));
  }
}
