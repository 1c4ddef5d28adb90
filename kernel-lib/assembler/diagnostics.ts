import { InputError } from "../common/errors.js";
import { counted, grouped, printable } from "../common/format.js";
import { nearestName } from "../common/suggest.js";
import { MAX_SOURCE_CHARACTERS, MAX_SOURCE_LINES } from "./limits.js";
import type { Diagnostic, Program } from "./program.js";

/** Beyond this many, a message counts the rest: the file is probably no program at all. */
const MAX_SHOWN = 200;
const EXCERPT_WIDTH = 160;

/** A source with mistakes. The message shows them all, and `diagnostics` has them as data. */
export class AssemblyError extends InputError {
  override name: string = "AssemblyError";
  declare readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[], sourceName: string) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    const shown = (diagnostics.length > MAX_SHOWN ? errors : diagnostics).slice(0, MAX_SHOWN);
    const summary = `${counted(errors.length, "error")} in ${sourceName}`;
    const ending = errors.length > MAX_SHOWN ? `, of which these are the first ${MAX_SHOWN}:` : ":";
    super([summary + ending, ...shown.map((each) => formatDiagnostic(each, sourceName))].join("\n"));
    // Not enumerable, or a notebook would print every problem twice.
    Object.defineProperty(this, "diagnostics", { value: diagnostics });
  }
}

/** What is wrong with one statement. Thrown often in a bad file, so it is no Error and takes no stack trace. */
export class Problem {
  constructor(
    readonly column: number,
    readonly message: string,
    /** A function, when working it out is costly. */
    readonly suggestion?: string | (() => string | undefined),
  ) {}
}

export function suggestionOf({ suggestion }: Problem): string | undefined {
  return typeof suggestion === "function" ? suggestion() : suggestion;
}

/** The result of `action`, or the Problem that it threw. */
export function attempt<Result>(action: () => Result): Result | Problem {
  try {
    return action();
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
}

export function suggestName(typed: string, known: Iterable<string>): string | undefined {
  const nearest = nearestName(typed, known);
  return nearest === undefined ? undefined : `Did you mean "${nearest}"?`;
}

/** A source's lines, and the problems found in them. */
export class Report {
  readonly lines: readonly string[];
  failed: boolean = false;
  private readonly diagnostics: Diagnostic[] = [];

  constructor(
    source: string,
    readonly name: string,
  ) {
    if (source.length > MAX_SOURCE_CHARACTERS) throw tooLarge(name, MAX_SOURCE_CHARACTERS, "characters");
    this.lines = source.replace(/^\ufeff/, "").split(/\r\n?|\n/);
    if (this.lines.length > MAX_SOURCE_LINES) throw tooLarge(name, MAX_SOURCE_LINES, "lines");
  }

  error(line: number, problem: Problem): void {
    this.failed = true;
    this.add("error", line, problem);
  }

  warn(line: number, problem: Problem): void {
    this.add("warning", line, problem);
  }

  /** The warnings in source order. Throws if there was an error. */
  finish(): Diagnostic[] {
    const sorted = this.diagnostics.toSorted((a, b) => a.line - b.line || a.column - b.column);
    if (this.failed) throw new AssemblyError(sorted, this.name);
    return sorted;
  }

  private add(severity: Diagnostic["severity"], line: number, problem: Problem): void {
    const { column, message } = problem;
    const affordable = typeof problem.suggestion === "string" || this.diagnostics.length < MAX_SHOWN;
    const suggestion = affordable ? suggestionOf(problem) : undefined;
    const lineText = this.lines[line - 1];
    this.diagnostics.push({ severity, message, line, column, lineText, ...(suggestion ? { suggestion } : {}) });
  }
}

function tooLarge(name: string, limit: number, unit: string): InputError {
  return new InputError(`${name} is too large: the limit is ${grouped(limit)} ${unit}.`);
}

export function formatWarnings({ name, path }: Program, warnings: readonly Diagnostic[] = []): string[] {
  return warnings.map((warning) => formatDiagnostic(warning, path ?? name));
}

/** As compilers do: `name:line:column: error: message`, then the line with a caret under the place. */
export function formatDiagnostic(diagnostic: Diagnostic, programName: string): string {
  const { severity, message, line, column, lineText, suggestion } = diagnostic;
  const start = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
  const excerpt = lineText.slice(start, start + EXCERPT_WIDTH);
  const indent = excerpt.slice(0, column - 1 - start).replace(/[^\t]/g, " ");
  const headline = `${programName}:${line}:${column}: ${severity}: ${message}${suggestion ? ` ${suggestion}` : ""}`;
  return printable(`${headline}\n    ${excerpt}\n    ${indent}^`);
}
