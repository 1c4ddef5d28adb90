import { AssemblyError } from "../assembler/diagnostics.js";
import type { Diagnostic } from "../assembler/program.js";
import { grouped } from "../common/format.js";
import { MAX_NESTING } from "./limits.js";

/** A place in the C source. Both count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** C with mistakes. The message shows them, and `diagnostics` has them as data. */
export class CompileError extends AssemblyError {
  override name: string = "CompileError";
}

/** What is wrong with one statement or declaration. It is no Error, so that it takes no stack trace. */
export class Problem {
  constructor(
    readonly place: Place,
    readonly message: string,
  ) {}
}

/** A problem after which nothing more is read. */
export class LimitPassed extends Problem {
  constructor(place: Place, what: string, limit: number, unit: string) {
    super(place, `${what}: the limit is ${grouped(limit)} ${unit}.`);
  }
}

export function unsupported(place: Place, what: string, advice?: string): Problem {
  return new Problem(place, `${what} is not supported.${advice ? ` ${advice}` : ""}`);
}

export function checkNesting(depth: number, place: Place): void {
  if (depth > MAX_NESTING) throw new LimitPassed(place, "This is nested too deeply", MAX_NESTING, "levels");
}

const MAX_WARNINGS = 100;

/** The errors and warnings about one source. */
export class Findings {
  errors: number = 0;
  private readonly diagnostics: Diagnostic[] = [];

  constructor(
    readonly lines: readonly string[],
    readonly name: string,
  ) {}

  error({ place, message }: Problem): void {
    this.errors++;
    this.add("error", place, message);
  }

  warn(place: Place, message: string): void {
    if (this.diagnostics.length < MAX_WARNINGS) this.add("warning", place, message);
  }

  /** The result of a phase. Throws a CompileError if the phase threw a Problem or recorded an error. */
  checked<Result>(phase: () => Result): Result {
    try {
      const result = phase();
      if (this.errors === 0) return result;
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.error(error);
    }
    throw new CompileError(this.sorted(), this.name);
  }

  sorted(): Diagnostic[] {
    return this.diagnostics.toSorted((a, b) => a.line - b.line || a.column - b.column);
  }

  private add(severity: Diagnostic["severity"], { line, column }: Place, message: string): void {
    this.diagnostics.push({ severity, message, line, column, lineText: this.lines[line - 1] ?? "" });
  }
}
