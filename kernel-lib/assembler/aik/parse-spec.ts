import { WORD_BITS } from "../../encoding/pattern.js";
import { attempt, Problem, suggestName } from "../diagnostics.js";
import { evaluate } from "../evaluate.js";
import { parseTerm } from "../expression.js";
import { settleSymbols } from "../layout.js";
import { Cursor, quoted, type Token } from "../lexer.js";
import { isDefinition, parseDefinition } from "../parse.js";
import type { SourceLine } from "../statement.js";
import { REGISTER_CONSTANTS, Symbols } from "../symbols.js";
import { integer, type Value } from "../value.js";
import { parsePattern } from "./parse-pattern.js";
import type { Alternative, Pattern, Spec } from "./spec.js";
import type { SpecSource } from "./spec-source.js";

const DIRECTIVES = [".alias", ".const", ".segment"];

/** A mnemonic's claim on all the patterns of one name. */
interface Use {
  readonly pattern: Token;
  readonly self: number;
}

/** Throws an AssemblyError with every statement that cannot be read. */
export function parseSpec(source: SpecSource): Spec {
  const reader = new SpecReader(source);
  for (const tokens of source.statements()) {
    const problem = attempt(() => reader.read(tokens));
    if (problem instanceof Problem) source.error(problem);
  }
  source.report.finish();
  const spec = reader.finish();
  source.report.finish();
  return spec;
}

class SpecReader {
  private readonly patterns = new Map<string, Pattern[]>();
  private readonly uses = new Map<string, Use[]>();
  private readonly constants = new Map<string, Value>(REGISTER_CONSTANTS);
  /** The `x = expr` statements, by line: they may refer to each other in any order, as a program's do. */
  private readonly definitions: SourceLine[];
  private readonly segments: Cursor[] = [];

  constructor(private readonly source: SpecSource) {
    this.definitions = source.report.lines.map(() => ({ labels: [] }));
  }

  read(tokens: readonly Token[]): void {
    const cursor = new Cursor(tokens);
    if (cursor.peek().kind !== "name") throw cursor.expected("a pattern's name or a directive");
    if (isDefinition(cursor)) {
      this.definitions[tokens[0].line - 1] = { labels: [], statement: parseDefinition(cursor) };
      return;
    }
    const head = cursor.next();
    const directive = head.text.toLowerCase();
    if (directive === ".alias") this.readAlias(cursor);
    else if (directive === ".const") this.readNumbered(cursor);
    else if (directive === ".segment") this.segments.push(cursor);
    else if (tokens.some(({ text }) => text === ":=")) this.readPattern(head, cursor);
    else {
      const suggestion = suggestName(head.text, DIRECTIVES) ?? 'A pattern is written "name operands := fields".';
      throw new Problem(head.column, `${quoted(head.text)} is no directive, and no ":=" follows it.`, suggestion);
    }
  }

  finish(): Spec {
    const symbols = settleSymbols(this.definitions, this.constants, { error: (_, each) => this.source.error(each) });
    for (const [name, number] of symbols.finalValues()) this.constants.set(name, integer(number));
    for (const segment of this.segments) {
      const problem = attempt(() => this.checkSegment(segment));
      if (problem instanceof Problem) this.source.error(problem);
    }
    const named = new Set([...this.uses.values()].flat().map(({ pattern }) => pattern));
    for (const { text, column } of named) {
      if (this.patterns.has(text)) continue;
      const suggestion = (): string | undefined => suggestName(text, this.patterns.keys());
      this.source.error(new Problem(column, `There is no pattern named ${quoted(text)}.`, suggestion));
    }
    const alternatives = ({ pattern, self }: Use): Alternative[] =>
      (this.patterns.get(pattern.text) ?? []).map((each) => ({ ...each, self }));
    const mnemonics = new Map([...this.uses].map(([name, uses]) => [name, uses.flatMap(alternatives)]));
    return { mnemonics, constants: this.constants };
  }

  private readPattern(name: Token, cursor: Cursor): void {
    const pattern = parsePattern(cursor, name.column);
    this.patterns.set(name.text, [...(this.patterns.get(name.text) ?? []), pattern]);
    if (this.uses.get(name.text)?.some((use) => use.pattern.text === name.text)) return;
    if (!this.constants.has(name.text)) this.constants.set(name.text, integer(0));
    this.addUse(name.text, { pattern: name, self: this.constants.get(name.text)?.number ?? 0 });
  }

  private readAlias(cursor: Cursor): void {
    if (cursor.peek().kind !== "name") throw cursor.expected("the name of a pattern");
    const pattern = cursor.next();
    for (const [name, self] of this.readNumbered(cursor)) this.addUse(name, { pattern, self });
  }

  private addUse(name: string, use: Use): void {
    const others = (this.uses.get(name) ?? []).filter(({ pattern }) => pattern.text !== use.pattern.text);
    this.uses.set(name, [...others, use]);
  }

  /** Defines names that count from 0. A number sets the count, and `-` skips a value. */
  private readNumbered(cursor: Cursor): Map<string, number> {
    const numbered = new Map<string, number>();
    let count = 0;
    while (!cursor.atEnd) {
      if (cursor.peek().kind === "name") numbered.set(cursor.next().text, count++);
      else if (cursor.accept("-")) count++;
      else if (!cursor.accept(",")) count = this.readNumber(cursor);
    }
    for (const [name, number] of numbered) this.constants.set(name, integer(number));
    return numbered;
  }

  private checkSegment(cursor: Cursor): void {
    if (cursor.peek().kind !== "name") throw cursor.expected("a segment's name");
    const { text, column } = cursor.next();
    const [width, , base] = [1, 2, 3].map(() => this.readNumber(cursor));
    if (cursor.peek().kind === "name") cursor.next();
    cursor.expectEnd();
    if (text !== ".text" && text !== ".data")
      this.source.warn(new Problem(column, `TACKY has only .text and .data, so ${quoted(text)} is ignored.`));
    else if (width !== WORD_BITS || base !== 0)
      throw new Problem(
        column,
        `TACKY's ${text} has ${WORD_BITS}-bit words from address 0, not ${width}-bit words from ${base}.`,
      );
  }

  private readNumber(cursor: Cursor): number {
    return evaluate(parseTerm(cursor), new Symbols(this.constants).scope(0, 0)).number;
  }
}
