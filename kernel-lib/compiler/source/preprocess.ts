import { quoted } from "../../assembler/lexer.js";
import { listed } from "../../common/format.js";
import { type Findings, Problem, unsupported } from "../problems.js";
import { conditionHolds } from "./condition.js";
import { Cursor } from "./cursor.js";
import { macroDefinition, macroName } from "./definition.js";
import { HEADERS, PREDEFINED } from "./headers.js";
import { type Token, tokenize } from "./lexer.js";
import { Macros } from "./macros.js";

/** An #if that is not yet closed. */
interface Section {
  readonly opening: Token;
  /** `waiting` for a branch that holds; `done` when one has, or when the whole section is skipped. */
  state: "active" | "waiting" | "done";
  hasElse: boolean;
}

/** The tokens that the parser reads: directives obeyed, and macros expanded. */
export function preprocess(findings: Findings): Token[] {
  const preprocessor = new Preprocessor(findings);
  preprocessor.read(tokenize([...PREDEFINED, `#define __FILE__ ${JSON.stringify(findings.name)}`]));
  preprocessor.read(tokenize(findings.lines));
  return preprocessor.finish();
}

class Preprocessor {
  private readonly output: Token[] = [];
  private readonly macros = new Macros();
  private readonly sections: Section[] = [];
  private readonly included = new Set<string>();
  /** Text whose macros are not yet expanded. It may run across an #if, as a macro's arguments can. */
  private text: Token[] = [];

  constructor(private readonly findings: Findings) {}

  read(tokens: readonly Token[]): void {
    for (let start = 0, end = 1; tokens[start].kind !== "end"; start = end++) {
      while (!tokens[end].startsLine) end++;
      const line = tokens.slice(start, end);
      if (line[0].text === "#") this.directive(new Cursor(line.slice(1), "line"));
      else if (this.isActive) for (const token of line) this.text.push(token);
    }
  }

  finish(): Token[] {
    const opening = this.sections.at(-1)?.opening;
    if (opening) throw new Problem(opening, `This #${opening.text} has no #endif.`);
    this.expandText();
    return this.output;
  }

  private get isActive(): boolean {
    return (this.sections.at(-1)?.state ?? "active") === "active";
  }

  private expandText(): void {
    for (const token of this.macros.expand(this.text)) this.output.push(token);
    this.text = [];
  }

  private directive(cursor: Cursor): void {
    const word = cursor.next();
    if (["if", "ifdef", "ifndef"].includes(word.text)) {
      const state = this.isActive ? this.stateAfter(word, cursor) : "done";
      this.sections.push({ opening: word, state, hasElse: false });
    } else if (["elif", "else", "endif"].includes(word.text)) this.continueSection(word, cursor);
    else if (this.isActive && word.kind !== "end" && word.text !== "pragma") this.obey(word, cursor);
  }

  private continueSection(word: Token, cursor: Cursor): void {
    const section = this.sections.at(-1);
    if (!section) throw new Problem(word, `This #${word.text} has no #if.`);
    if (word.text === "endif") this.sections.pop();
    else if (section.hasElse) throw new Problem(word, `This #${word.text} comes after the #else.`);
    else section.state = section.state === "waiting" ? this.stateAfter(word, cursor) : "done";
    section.hasElse = word.text === "else";
  }

  private stateAfter(word: Token, cursor: Cursor): Section["state"] {
    const holds = word.text.endsWith("def")
      ? this.macros.has(macroName(cursor)) === (word.text === "ifdef")
      : word.text === "else" || conditionHolds(this.macros.expand(this.withDefinedAnswered(cursor)), word);
    return holds ? "active" : "waiting";
  }

  private withDefinedAnswered(cursor: Cursor): Token[] {
    const tokens: Token[] = [];
    while (!cursor.atEnd) {
      const token = cursor.next();
      if (token.text === "defined") {
        const isBracketed = cursor.accept("(");
        tokens.push({ ...token, kind: "number", text: this.macros.has(macroName(cursor)) ? "1" : "0" });
        if (isBracketed) cursor.expect(")");
      } else tokens.push(token);
    }
    return tokens;
  }

  private obey(word: Token, cursor: Cursor): void {
    this.expandText();
    const rest = cursor.tokens.slice(1);
    if (word.text === "define") this.macros.defined.set(macroName(cursor), macroDefinition(cursor));
    else if (word.text === "undef") this.macros.defined.delete(macroName(cursor));
    else if (word.text === "include") this.include(word, spelled(rest));
    else if (word.text === "line") this.renumber(word, new Cursor(this.macros.expand(rest), "line"));
    else if (word.text === "warning") this.findings.warn(word, `#warning ${spelled(rest)}`);
    else if (word.text === "error") throw new Problem(word, `#error ${spelled(rest)}`);
    // A number is a line marker, as another preprocessor leaves them.
    else if (word.kind !== "number") throw new Problem(word, `There is no directive ${quoted(`#${word.text}`)}.`);
  }

  private renumber(word: Token, cursor: Cursor): void {
    if (!/^\d{1,9}$/.test(cursor.peek().text)) throw new Problem(word, "#line needs a line number.");
    this.macros.lineOffset = Number(cursor.peek().text) - word.line - 1;
  }

  private include(word: Token, spelling: string): void {
    const name = spelling.slice(1, -1);
    if (!Object.hasOwn(HEADERS, name)) {
      const missing = name === "stdarg.h" ? "There are no variadic functions" : "There is no C library";
      const reason = spelling[0] === "<" ? missing : "A program is one file";
      const headers = listed(Object.keys(HEADERS).map((header) => `<${header}>`));
      throw unsupported(word, `#include ${spelling}`, `${reason}, and the only headers are ${headers}.`);
    }
    if (this.included.has(name) && name !== "assert.h") return;
    this.included.add(name);
    this.read(tokenize(HEADERS[name]()).map((token) => ({ ...token, line: word.line, column: word.column })));
  }
}

function spelled(tokens: readonly Token[]): string {
  const text = tokens.map(({ text, afterSpace }) => (afterSpace ? ` ${text}` : text)).join("");
  return text.trim().slice(0, 200);
}
