import { attempt, Problem, suggestName } from "./diagnostics.js";
import { type Expression, parseExpression } from "./expression.js";
import { DEFINITION_HINT, FOREIGN_WORDS } from "./hints.js";
import { Cursor, quoted, tokenize } from "./lexer.js";
import { isOneOf } from "./parse-instruction.js";
import type { Label, SourceLine, Statement } from "./statement.js";

const BARE_DIRECTIVES = ["text", "data", "else", "end"] as const;
const VALUE_DIRECTIVES = ["origin", "space", "align", "if"] as const;
const DIRECTIVES = [...BARE_DIRECTIVES, ...VALUE_DIRECTIVES, "word"].map((name) => `.${name}`);
const DEFINERS = ["=", ".set", ".equate"];

type InstructionParser = (cursor: Cursor) => Statement;

const NO_LABELS: readonly Label[] = [];

/** One entry for each line. Lines with the same code share theirs, which keeps a large program small in memory. */
export function parseLines(lines: readonly string[], parseInstruction: InstructionParser): SourceLine[] {
  const parsed = new Map<string, SourceLine>();
  return lines.map((text, index) => {
    // A semicolon after a quote may be a character, so there the lexer must find the comment.
    const code = /^[^;'"\u2018-\u201d]*(?=;)/.exec(text)?.[0] ?? text;
    const known = parsed.get(code);
    if (known) return known;
    const cursor = new Cursor(tokenize(code, index + 1));
    const labels = parseLabels(cursor);
    const line = { labels, statement: cursor.atEnd ? undefined : parseStatement(cursor, parseInstruction) };
    if (labels.length === 0) parsed.set(code, line);
    return line;
  });
}

function parseLabels(cursor: Cursor): readonly Label[] {
  const labels: Label[] = [];
  while (isSymbolName(cursor) && cursor.peek(1).text === ":" && !DIRECTIVES.includes(cursor.peek().text)) {
    const { text, column } = cursor.next();
    labels.push({ name: text, column });
    cursor.next();
  }
  return labels.length > 0 ? labels : NO_LABELS;
}

function parseStatement(cursor: Cursor, parseInstruction: InstructionParser): Statement {
  const start = cursor.position;
  const { text, column } = cursor.peek();
  const name = isDefinition(cursor) ? text : undefined;
  const parse = name ? parseDefinition : isDirective(cursor) ? parseDirective : parseInstruction;
  const statement = attempt(() => parse(cursor));
  if (!(statement instanceof Problem)) return statement;
  // It still opens a block, or the .end that goes with it would close another.
  if (text.toLowerCase() === ".if") return { kind: "if", value: statement, column };
  cursor.position = start;
  const suggestion = statement.column === column ? otherReading(cursor) : undefined;
  const problem = suggestion ? new Problem(column, statement.message, suggestion) : statement;
  return { kind: "invalid", problem, name, column };
}

/** What a line that starts with no mnemonic was probably meant to be. */
function otherReading(cursor: Cursor): string | undefined {
  const [first, second, ...rest] = [0, 1, 2, 3].map((ahead) => cursor.peek(ahead).text.toLowerCase());
  if (first === "@") return "If this file is VMEM, its name must end in .vmem.";
  if (["equ", ".equ", ":=", "=="].includes(second)) return DEFINITION_HINT;
  if (/^\w/.test(first) && [second, ...rest].includes(":"))
    return 'A label has only letters, digits, "_" and ".", and starts with no digit.';
  return DIRECTIVES.includes(`.${first}`) ? `Did you mean ".${first}"?` : undefined;
}

function isDirective(cursor: Cursor): boolean {
  return cursor.peek().text.startsWith(".");
}

function isSymbolName(cursor: Cursor): boolean {
  const { kind, text } = cursor.peek();
  return kind === "name" && text !== ".";
}

export function isDefinition(cursor: Cursor): boolean {
  return isSymbolName(cursor) && DEFINERS.includes(cursor.peek(1).text.toLowerCase());
}

export function parseDefinition(cursor: Cursor): Statement {
  const { text: name, column } = cursor.next();
  cursor.next();
  return { kind: "define", name, value: parseLastValue(cursor), column };
}

function parseDirective(cursor: Cursor): Statement {
  const { text, column } = cursor.next();
  const kind = text.slice(1).toLowerCase();
  if (kind === "word") return { kind, values: parseValues(cursor), column };
  if (isOneOf(VALUE_DIRECTIVES, kind)) return { kind, value: parseLastValue(cursor), column };
  if (isOneOf(BARE_DIRECTIVES, kind)) {
    cursor.expectEnd(`Write ${quoted(text)} alone.`);
    return { kind, column };
  }
  const suggestion = FOREIGN_WORDS.get(`.${kind}`) ?? suggestName(text, DIRECTIVES);
  throw new Problem(column, `Unknown directive ${quoted(text)}.`, suggestion);
}

function parseLastValue(cursor: Cursor): Expression {
  const value = parseExpression(cursor);
  cursor.expectEnd();
  return value;
}

function parseValues(cursor: Cursor): Expression[] {
  const values: Expression[] = [];
  do {
    values.push(parseExpression(cursor));
    cursor.accept(",");
  } while (!cursor.atEnd);
  return values;
}
