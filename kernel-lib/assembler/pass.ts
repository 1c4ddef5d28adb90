import { grouped } from "../common/format.js";
import { MEMORY_WORDS } from "../isa/value.js";
import { patternSize } from "./aik/pattern-size.js";
import { attempt, Problem } from "./diagnostics.js";
import { evaluate, type Scope } from "./evaluate.js";
import type { Expression } from "./expression.js";
import type { Placement, Segment, SourceLine, Statement, StatementOf } from "./statement.js";
import { type Definition, Symbols } from "./symbols.js";
import { address, type Value } from "./value.js";

/** A use of a name before its definition, and what the pass before had for it. */
export interface Guess {
  readonly name: string;
  readonly line: number;
  readonly column: number;
  readonly definition: Definition | undefined;
}

export interface PassInput {
  readonly lines: readonly SourceLine[];
  readonly constants: ReadonlyMap<string, Value>;
  macroSize(macro: StatementOf<"macro">, line: number): number;
}

interface Conditional {
  readonly line: number;
  readonly column: number;
  readonly outerActive: boolean;
  inElse: boolean;
}

/** One walk through a program that gives every statement its address and every symbol its value. */
export class Pass {
  readonly symbols: Symbols;
  readonly placements: Placement[] = [];
  readonly guesses: Guess[] = [];
  readonly problems: { readonly line: number; readonly problem: Problem }[] = [];

  private readonly counters: Record<Segment, number> = { text: 0, data: 0 };
  private readonly conditionals: Conditional[] = [];
  private readonly retries: (() => void)[] = [];
  private segment: Segment = "text";
  private active: boolean = true;
  private line: number = 0;

  constructor(
    private readonly input: PassInput,
    private readonly previous: Symbols | undefined,
  ) {
    this.symbols = new Symbols(input.constants);
    for (const line of input.lines) this.visit(line);
    for (const { line, column } of this.conditionals)
      this.problems.push({ line, problem: new Problem(column, "This .if has no .end.") });
  }

  /** Tries the definitions that had no value again, last first, so that a chain of them needs no pass for each link. */
  retryDefinitions(): void {
    for (const retry of this.retries.toReversed()) retry();
  }

  private readonly scope: Scope = (name, column) => {
    if (name === ".") return address(this.counters[this.segment]);
    const known = this.symbols.find(name, this.line);
    const definition = known ?? this.previous?.find(name, this.line);
    if (!known) this.guesses.push({ name, line: this.line, column, definition });
    return (this.previous ?? this.symbols).valueOf(name, column, definition);
  };

  private visit({ labels, statement }: SourceLine): void {
    this.line++;
    if (this.active)
      for (const { name, column } of labels)
        this.define(name, column, true, address(this.counters[this.segment], this.segment));
    if (statement) this.note(attempt(() => this.follow(statement)));
  }

  private follow(statement: Statement): void {
    if (statement.kind === "if") this.openConditional(statement);
    else if (statement.kind === "else" || statement.kind === "end") this.turnConditional(statement);
    else if (this.active) this.perform(statement);
  }

  private perform(statement: Statement): void {
    const here = this.counters[this.segment];
    switch (statement.kind) {
      case "text":
      case "data":
        this.segment = statement.kind;
        break;
      case "define":
        this.defineName(statement, here);
        break;
      case "invalid":
        // Its name counts as defined, or each use of it would be an error too.
        if (statement.name) this.define(statement.name, statement.column, false, statement.problem);
        throw statement.problem;
      case "origin":
        this.counters[this.segment] = this.count(statement, 0, MEMORY_WORDS - 1);
        break;
      case "align": {
        const multiple = this.count(statement, 1, MEMORY_WORDS);
        this.counters[this.segment] = Math.ceil(here / multiple) * multiple;
        break;
      }
      default: {
        const size = this.sizeOf(statement);
        this.placements.push({ statement, line: this.line, segment: this.segment, address: here, size });
        this.counters[this.segment] += size;
      }
    }
  }

  private sizeOf(statement: Statement): number {
    switch (statement.kind) {
      case "word":
        return statement.values.length;
      case "space":
        return this.count(statement, 0, MEMORY_WORDS);
      case "macro":
        return this.input.macroSize(statement, this.line);
      case "pattern":
        return patternSize(statement, this.scope, this.symbols.registerScope(this.line, this.scope));
      default:
        return 1;
    }
  }

  private count({ kind, value }: { kind: string; value: Expression }, least: number, most: number): number {
    const { number } = evaluate(value, this.scope);
    if (Number.isInteger(number) && number >= least && number <= most) return number;
    throw new Problem(value.column, `.${kind} takes a whole number from ${least} to ${grouped(most)}, not ${number}.`);
  }

  private openConditional({ value, column }: StatementOf<"if">): void {
    this.conditionals.push({ line: this.line, column, outerActive: this.active, inElse: false });
    if (!this.active) return;
    // A condition that has no value yet counts as false.
    this.active = false;
    if (value instanceof Problem) throw value;
    this.active = evaluate(value, this.scope).number !== 0;
  }

  private turnConditional({ kind, column }: Statement): void {
    const open = this.conditionals.at(-1);
    if (!open) throw new Problem(column, `This .${kind} has no .if.`);
    if (kind === "else" && open.inElse) throw new Problem(column, `The .if on line ${open.line} already has an .else.`);
    this.active = open.outerActive && (kind === "end" || !this.active);
    open.inElse = true;
    if (kind === "end") this.conditionals.pop();
  }

  private defineName({ name, column, value: expression }: StatementOf<"define">, here: number): void {
    const value = attempt(() => evaluate(expression, this.scope));
    const definition = this.define(name, column, false, value);
    if (!(value instanceof Problem)) return;
    this.note(value);
    this.retries.push(() => {
      definition.value = attempt(() => evaluate(expression, this.symbols.scope(definition.line, here)));
    });
  }

  private define(name: string, column: number, isLabel: boolean, value: Value | Problem): Definition {
    const definition = { line: this.line, isLabel, value };
    this.note(this.symbols.define(name, column, definition));
    return definition;
  }

  private note(outcome: unknown): void {
    if (outcome instanceof Problem) this.problems.push({ line: this.line, problem: outcome });
  }
}
