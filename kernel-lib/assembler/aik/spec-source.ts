import { InputError } from "../../common/errors.js";
import { grouped } from "../../common/format.js";
import { Problem, Report } from "../diagnostics.js";
import { type Token, tokenize } from "../lexer.js";
import { MAX_SPEC_CHARACTERS } from "../limits.js";

/** A specification's text. Its tokens carry offsets as columns, which become lines and columns when reported. */
export class SpecSource {
  readonly report: Report;
  private readonly lineStarts: number[] = [];

  constructor(text: string, name: string) {
    if (text.length > MAX_SPEC_CHARACTERS)
      throw new InputError(`${name} is too large: the limit is ${grouped(MAX_SPEC_CHARACTERS)} characters.`);
    this.report = new Report(text, name);
    let offset = 0;
    for (const line of this.report.lines) {
      this.lineStarts.push(offset);
      offset += line.length + 1;
    }
  }

  /** A newline ends a statement, except between braces. */
  statements(): Token[][] {
    const statements: Token[][] = [[]];
    const openBraces: Token[] = [];
    for (const [index, text] of this.report.lines.entries()) {
      for (const each of tokenize(text, index + 1)) {
        const token = { ...each, column: this.lineStarts[index] + each.column };
        if (token.text === "{") openBraces.push(token);
        else if (token.text !== "}") statements[statements.length - 1].push(token);
        else if (!openBraces.pop()) this.error(new Problem(token.column, 'This "}" has no "{".'));
      }
      if (openBraces.length === 0) statements.push([]);
    }
    for (const { column } of openBraces) this.error(new Problem(column, 'This "{" has no "}".'));
    return statements.slice(0, -1).filter((tokens) => tokens.length > 0);
  }

  error(problem: Problem): void {
    this.report.error(...this.locate(problem));
  }

  warn(problem: Problem): void {
    this.report.warn(...this.locate(problem));
  }

  private locate({ column: offset, message, suggestion }: Problem): [number, Problem] {
    const index = this.lineStarts.findLastIndex((start) => start < offset);
    return [index + 1, new Problem(offset - this.lineStarts[index], message, suggestion)];
  }
}
