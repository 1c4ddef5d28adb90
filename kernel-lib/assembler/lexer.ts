// One lexer serves programs and AIK specifications.
import { hex } from "../common/format.js";
import { Problem } from "./diagnostics.js";
import { COMMENT_HINT, DEFINITION_HINT } from "./hints.js";

export interface Token {
  readonly kind: "name" | "number" | "character" | "string" | "punctuation" | "end";
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

const KINDS = ["number", "name", "character", "string", "punctuation"] as const;

/** Skips blanks, among them a PDF's invisible ones and DOS's end-of-file mark. One group for each of KINDS. */
const TOKEN = new RegExp(
  String.raw`[\s\u00ad\u200b-\u200f\u2060\x1a]*(?:;|//|$|` +
    String.raw`(0[xX]\w*|\.?\d(?:[eE][-+]\d|[\w.])*)|` +
    String.raw`([\p{L}_.][\p{L}\p{M}\w.]*)|` +
    String.raw`('(?:\\\w{1,3}|\\.|[^\\])')|` +
    String.raw`("(?:\\.|[^"\\]){0,1000}")|` +
    String.raw`(:=|<<|>>|<=|>=|==|!=|&&|\|\||\?<|\?>|[^]))`,
  "uy",
);

function straighten(text: string): string {
  return text
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\u2018\u2019]/g, "'")
    .replace(/[\u201c\u201d]/g, '"');
}

/** The tokens of one line, without its comment. A stray character is punctuation, for the parser to refuse. */
export function tokenize(lineText: string, line: number): Token[] {
  const text = /[\u2010-\u2212]/.test(lineText) ? straighten(lineText) : lineText;
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    let group = 1;
    while (group <= KINDS.length && match[group] === undefined) group++;
    if (group > KINDS.length) break;
    const column = TOKEN.lastIndex - match[group].length + 1;
    tokens.push({ kind: KINDS[group - 1], text: match[group], line, column });
  }
  return tokens;
}

/** Users' text in a message, cut if it is long. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}...` : text}"`;
}

/** A reading position in one statement. */
export class Cursor {
  position: number = 0;
  private readonly end: Token;

  constructor(private readonly tokens: readonly Token[]) {
    const last = tokens.at(-1);
    this.end = { kind: "end", text: "", line: last?.line ?? 1, column: last ? last.column + last.text.length : 1 };
  }

  get atEnd(): boolean {
    return this.position >= this.tokens.length;
  }

  peek(ahead: number = 0): Token {
    return this.tokens[this.position + ahead] ?? this.end;
  }

  next(): Token {
    return this.tokens[this.position++] ?? this.end;
  }

  accept(text: string): boolean {
    const found = this.peek().text === text;
    if (found) this.position++;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.expected(`"${text}"`);
  }

  expectEnd(suggestion?: string): void {
    if (!this.atEnd) throw this.expected("the end of the statement", suggestion);
  }

  expected(what: string, suggestion?: string): Problem {
    const token = this.peek();
    const found = this.atEnd ? "the line ends" : `found ${described(token)}`;
    return new Problem(token.column, `Expected ${what}, but ${found}.`, this.strayHint() ?? suggestion);
  }

  /** Why the next token is here, if it is one that other languages have. */
  private strayHint(): string | undefined {
    const [{ kind, text, column }, next] = [this.peek(), this.peek(1)];
    if (kind === "string" || text === "'") return "Single quotes hold one character, as in 'A'.";
    if (text === "\x1b") return "It starts a terminal's colour code: save the file as plain text.";
    if (text === "#" && next.text === "define") return DEFINITION_HINT;
    if (text === "#" && next.kind === "number" && next.column === column + 1) return 'A number needs no "#".';
    return text === "#" || ["/*", "--"].includes(text + next.text) ? COMMENT_HINT : undefined;
  }
}

/** A character outside ASCII may be invisible, or look like the right one, so it gets its code. */
function described({ kind, text }: Token): string {
  if (kind === "string") return "a string";
  if (kind !== "punctuation" || /^[ -~]+$/.test(text)) return quoted(text);
  return `the character U+${hex(text.codePointAt(0) ?? 0).toUpperCase()}`;
}
