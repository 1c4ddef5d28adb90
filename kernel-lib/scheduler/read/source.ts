// What a program's source says beyond its words: which lines are code, and which values are text addresses.
import { OPERAND } from "../../assembler/aik/spec.js";
import { layOutSource } from "../../assembler/assemble.js";
import { attempt, Problem } from "../../assembler/diagnostics.js";
import { evaluate, holds } from "../../assembler/evaluate.js";
import { type Expression, namesIn } from "../../assembler/expression.js";
import { tokenize } from "../../assembler/lexer.js";
import type { Program } from "../../assembler/program.js";
import type { Placement, Segment, SourceLine, Statement } from "../../assembler/statement.js";
import type { Symbols } from "../../assembler/symbols.js";
import { bitsOf, fits } from "../../assembler/value.js";
import { WORD_MASK } from "../../isa/value.js";
import { type Constant, numeral } from "../code.js";
import { Obstacle } from "../note.js";

export interface Line extends SourceLine {
  readonly text: string;
  /** Undefined on a line that `.if` skips. */
  readonly segment: Segment | undefined;
}

/** A `number` is the same wherever the code lies. `arithmetic` is worked out from a text address, and is not one. */
export type Operand =
  | { readonly kind: "number" | "arithmetic"; readonly constant: Constant }
  | { readonly kind: "label"; readonly address: number };

export class Source {
  readonly lines: readonly Line[];
  /** The labels of the text, with their addresses. */
  readonly labels = new Map<string, number>();
  /** For each word of the data that is a label of the text, by its own address: the label's. */
  readonly tables = new Map<number, number>();
  private readonly symbols: Symbols;
  private readonly placements: ReadonlyMap<number, Placement>;
  /** The names whose values change when code moves, and the label's address for one that only stands for a label. */
  private readonly moving = new Map<string, number | undefined>();
  private readonly redefined = new Set<string>();

  constructor(readonly program: Program & { readonly source: string }) {
    const { report, lines, placements, symbols } = layOutSource(program.source, program.name, program.encoding);
    this.symbols = symbols;
    this.placements = new Map(placements.map((placement) => [placement.line, placement]));
    this.lines = this.withSegments(lines, report.lines);
    this.findMovingNames();
    for (const [index, line] of this.lines.entries()) this.readDirective(line, index + 1);
  }

  /** The value that a line's wide instruction was given, unless it has no plain one. */
  operandOn(line: number): Operand | undefined {
    const { statement, address } = this.placements.get(line) as Placement;
    const expression = immediateOf(statement);
    return expression && this.operandFrom(expression, line, address, "text");
  }

  private operandFrom(expression: Expression, line: number, here: number, segment: Segment): Operand | undefined {
    const value = attempt(() => evaluate(expression, this.symbols.scope(line, here)));
    const number = value instanceof Problem ? value : attempt(() => bitsOf(value, 0));
    if (value instanceof Problem || number instanceof Problem) return undefined;
    const bits = number & WORD_MASK;
    const names = namesIn(expression).map(({ name }) => name);
    if (this.moves(expression, segment)) {
      const whole = withoutMask(expression);
      const address = whole.kind !== "name" ? undefined : whole.name === "." ? here : this.moving.get(whole.name);
      const isByte = whole !== expression;
      const isWhole = !isByte || this.placements.get(line)?.statement.kind !== "macro";
      const named = address !== undefined && isWhole && !(isByte && segment === "data");
      return named ? { kind: "label", address } : { kind: "arithmetic", constant: numeral(bits) };
    }
    if (!fits(number, 16) || names.some((name) => name === "." || this.redefined.has(name)))
      return { kind: "number", constant: numeral(bits) };
    const text = textFrom(this.lines[line - 1].text, expression.column);
    return { kind: "number", constant: { bits, text, cutsQuietly: value.kind !== "integer" || fits(number, 8) } };
  }

  private moves(expression: Expression, segment: Segment): boolean {
    return namesIn(expression).some(({ name }) => (name === "." ? segment === "text" : this.moving.has(name)));
  }

  private withSegments(lines: readonly SourceLine[], texts: readonly string[]): Line[] {
    const conditions: boolean[] = [];
    let segment: Segment = "text";
    return lines.map(({ labels, statement }, index) => {
      const active = !conditions.includes(false);
      const line = { labels, statement, text: texts[index], segment: active ? segment : undefined };
      if (statement?.kind === "if") conditions.push(active && this.condition(statement.value as Expression, index + 1));
      else if (statement?.kind === "else") conditions.push(!conditions.pop());
      else if (statement?.kind === "end") conditions.pop();
      else if (active && (statement?.kind === "text" || statement?.kind === "data")) segment = statement.kind;
      return line;
    });
  }

  private condition(test: Expression, line: number): boolean {
    if (namesIn(test).some(({ name }) => name === ".")) throw new Obstacle(line, "This .if depends on an address.");
    return holds(test, this.symbols.scope(line, 0));
  }

  private findMovingNames(): void {
    const defined = new Set<string>();
    const users = new Map<string, { name: string; isAlias: boolean }[]>();
    for (const { labels, statement, segment } of this.lines) {
      if (segment === "text")
        for (const { name } of labels) this.labels.set(name, (this.program.symbols.get(name) as number) & WORD_MASK);
      if (!segment || statement?.kind !== "define") continue;
      const { name, value } = statement;
      (defined.has(name) ? this.redefined : defined).add(name);
      for (const used of namesIn(value)) {
        if (used.name === "." && segment === "text") this.moving.set(name, undefined);
        if (!users.has(used.name)) users.set(used.name, []);
        users.get(used.name)?.push({ name, isAlias: used === value });
      }
    }
    for (const [name, address] of this.labels) this.moving.set(name, address);
    for (const [used, address] of this.moving)
      for (const { name, isAlias } of users.get(used) ?? [])
        if (!this.moving.has(name)) this.moving.set(name, isAlias && !this.redefined.has(name) ? address : undefined);
  }

  /** Directives and data stay as they are written, so they must mean the same after the code has moved. */
  private readDirective({ statement, segment }: Line, line: number): void {
    if (!statement || !segment || statement.kind === "define") return;
    if (segment === "text" && statement.kind !== "if") return;
    for (const [index, expression] of expressionsOf(statement).entries()) {
      if (!this.moves(expression, "data")) continue;
      const here = statement.kind === "word" ? (this.placements.get(line) as Placement).address + index : undefined;
      const operand = here === undefined ? undefined : this.operandFrom(expression, line, here, "data");
      if (here === undefined || operand?.kind !== "label")
        throw new Obstacle(line, "This is arithmetic on a text label, and would change if the code moved.");
      this.tables.set(here, operand.address);
    }
  }
}

function immediateOf(statement: Statement): Expression | undefined {
  if (statement.kind === "wide" || statement.kind === "macro") return statement.immediate;
  if (statement.kind !== "pattern") return undefined;
  const [{ alternative, operands }] = statement.matches;
  const endsInValue = alternative.shape.endsWith(OPERAND) && !alternative.operands.at(-1)?.isRegister;
  return endsInValue ? operands.at(-1) : undefined;
}

function expressionsOf(statement: Statement): readonly Expression[] {
  if (statement.kind === "word") return statement.values;
  if (statement.kind === "pattern") return statement.matches[0].operands;
  if ("value" in statement) return [statement.value as Expression];
  return "immediate" in statement ? [statement.immediate] : [];
}

/** `label & 255` is the label, to an instruction that takes its low byte anyway. */
function withoutMask(expression: Expression): Expression {
  if (expression.kind !== "binary" || expression.operator !== "&") return expression;
  const { left, right } = expression;
  return right.kind === "literal" && right.value.number === 0xff ? left : expression;
}

/** The last operand of a line. Its column is that of its first value, which may stand inside parentheses. */
function textFrom(line: string, column: number): string {
  const tokens = tokenize(line, 0);
  let first = tokens.findIndex((token) => token.column === column);
  while (tokens[first - 1]?.text === "(") first--;
  return tokens
    .slice(first)
    .map(({ text }) => text)
    .join("");
}
