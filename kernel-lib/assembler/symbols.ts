import { REGISTER_NAMES } from "../isa/value.js";
import { attempt, Problem, suggestName } from "./diagnostics.js";
import type { Scope } from "./evaluate.js";
import { REGISTERS_HINT } from "./hints.js";
import { quoted } from "./lexer.js";
import { address, integer, type Value } from "./value.js";

export const REGISTER_CONSTANTS: ReadonlyMap<string, Value> = new Map(
  REGISTER_NAMES.map((name, number) => [name, integer(number)]),
);

export interface Definition {
  readonly line: number;
  readonly isLabel: boolean;
  /** A Problem when the expression could not be worked out. */
  value: Value | Problem;
}

/** Using a symbol whose own definition has no value. */
export class UnresolvedSymbol extends Problem {
  constructor(
    readonly symbol: string,
    column: number,
  ) {
    super(column, `${quoted(symbol)} has no value: its definition is circular.`);
  }
}

/** The labels and `NAME = expr` of one pass. A name, unlike a label, may be set again. */
export class Symbols {
  private readonly definitions = new Map<string, Definition[]>();

  /** `constants` are the encoding's, which a program may shadow. */
  constructor(private readonly constants: ReadonlyMap<string, Value>) {}

  define(name: string, column: number, definition: Definition): Problem | undefined {
    const earlier = this.definitions.get(name);
    if (earlier && (definition.isLabel || earlier[0].isLabel))
      return new Problem(
        column,
        `${quoted(name)} is already defined, on line ${earlier[0].line}.`,
        "Rename one of them.",
      );
    if (earlier) earlier.push(definition);
    else this.definitions.set(name, [definition]);
    return undefined;
  }

  /** The definition in force on a line: the latest before it, else the last of all, as in a multi-pass assembler. */
  find(name: string, line: number): Definition | undefined {
    const all = this.definitions.get(name);
    if (!all) return undefined;
    let [before, after] = [0, all.length];
    while (before < after) {
      const middle = (before + after) >> 1;
      if (all[middle].line < line) before = middle + 1;
      else after = middle;
    }
    return all.at(before - 1);
  }

  /** What names mean on a line that starts at `here`. */
  scope(line: number, here: number): Scope {
    return (name, column) => (name === "." ? address(here) : this.valueOf(name, column, this.find(name, line)));
  }

  /** After `$`, a register's name counts in any case, and even where a label has the same name. */
  registerScope(line: number, otherwise: Scope): Scope {
    return (name, column) => {
      const isConstant = this.find(name, line)?.isLabel === false;
      const register = this.constants.get(name) ?? REGISTER_CONSTANTS.get(name.toLowerCase());
      if (register && !isConstant) return register;
      const value = attempt(() => otherwise(name, column));
      if (!(value instanceof Problem)) return value;
      throw value instanceof UnresolvedSymbol ? value : new Problem(column, value.message, REGISTERS_HINT);
    };
  }

  valueOf(name: string, column: number, definition: Definition | undefined): Value {
    const value = definition?.value ?? this.constants.get(name);
    if (value instanceof Problem) throw new UnresolvedSymbol(name, column);
    if (value) return value;
    throw new Problem(column, `Unknown symbol ${quoted(name)}.`, () =>
      suggestName(name, [...this.definitions.keys(), ...this.constants.keys()]),
    );
  }

  /** The definitions that have no value because they depend on themselves, or on others that do. */
  circular(): Set<Definition> {
    const verdicts = new Map<Definition, boolean>();
    for (const start of [...this.definitions.values()].flat()) {
      const path = new Set<Definition>();
      let at: Definition | undefined = start;
      while (at?.value instanceof UnresolvedSymbol && !path.has(at) && !verdicts.has(at)) {
        path.add(at);
        at = this.find(at.value.symbol, at.line);
      }
      const isCircular = at !== undefined && (verdicts.get(at) ?? path.has(at));
      for (const each of path) verdicts.set(each, isCircular);
    }
    return new Set([...verdicts.keys()].filter((each) => verdicts.get(each)));
  }

  finalValues(): Map<string, number> {
    const values = new Map<string, number>();
    for (const [name, all] of this.definitions) {
      const { value } = all[all.length - 1];
      if (!(value instanceof Problem)) values.set(name, value.number);
    }
    return values;
  }
}
