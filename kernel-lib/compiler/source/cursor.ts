import { quoted } from "../../assembler/lexer.js";
import { hex } from "../../common/format.js";
import { checkNesting, Problem } from "../problems.js";
import { endAfter, type Token } from "./lexer.js";

/** A reading position among tokens. */
export class Cursor {
  position: number = 0;
  private depth: number = 0;
  private readonly end: Token;

  constructor(
    readonly tokens: readonly Token[],
    /** What ends with the tokens, for messages. */
    private readonly extent: "file" | "line",
  ) {
    this.end = endAfter(tokens.at(-1));
  }

  get atEnd(): boolean {
    return this.position >= this.tokens.length;
  }

  peek(ahead: number = 0): Token {
    return this.tokens[this.position + ahead] ?? this.end;
  }

  next(): Token {
    return this.atEnd ? this.end : this.tokens[this.position++];
  }

  sees(text: string, ahead: number = 0): boolean {
    return this.peek(ahead).text === text;
  }

  accept(text: string): boolean {
    const found = this.sees(text);
    if (found) this.position++;
    return found;
  }

  expect(text: string): void {
    if (this.accept(text)) return;
    const problem = this.expected(`"${text}"`);
    // A missing semicolon belongs at the end of its own line.
    const isLineEnd = text === ";" && this.peek().kind !== "stray" && this.peek().line > this.peek(-1).line;
    throw isLineEnd ? new Problem(endAfter(this.peek(-1)), problem.message) : problem;
  }

  expected(what: string): Problem {
    const token = this.peek();
    const found = this.atEnd ? `the ${this.extent} ends` : `found ${described(token)}`;
    return new Problem(token, `Expected ${what}, but ${found}.`);
  }

  /** Every rule that can contain itself goes through here, so that no input overflows the stack. */
  nested<Result>(rule: () => Result): Result {
    checkNesting(this.depth + 1, this.peek());
    this.depth++;
    try {
      return rule();
    } finally {
      this.depth--;
    }
  }
}

function described({ kind, text }: Token): string {
  if (kind === "string") return "a string";
  if (kind === "stray" && /^['"]/.test(text)) return `a ${text[0]} that is never closed`;
  return /^[ -~]/.test(text) ? quoted(text) : `the character U+${hex(text.codePointAt(0) ?? 0).toUpperCase()}`;
}
