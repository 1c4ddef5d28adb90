// Addresses depend on sizes, and sizes may depend on addresses, so both are iterated to a fixed point.
import type { Encoding } from "../encoding/encoding.js";
import { attempt, Problem, type Report } from "./diagnostics.js";
import { evaluateBits } from "./evaluate.js";
import { namesIn } from "./expression.js";
import { quoted } from "./lexer.js";
import { MAX_GROWTH_ROUNDS, MAX_PASSES } from "./limits.js";
import { MACROS, shortWord } from "./macros.js";
import { type Guess, Pass, type PassInput } from "./pass.js";
import type { Placement, SourceLine } from "./statement.js";
import { type Definition, type Symbols, UnresolvedSymbol } from "./symbols.js";
import type { Value } from "./value.js";

type ErrorSink = Pick<Report, "error">;

export interface Layout {
  readonly placements: readonly Placement[];
  readonly symbols: Symbols;
}

/** A macro starts short where it can be, and only ever grows, so the rounds end. */
export function layOut(
  lines: readonly SourceLine[],
  encoding: Encoding,
  constants: ReadonlyMap<string, Value>,
  report: ErrorSink,
): Layout {
  const grown = new Set<number>();
  const macroSize: PassInput["macroSize"] = ({ mnemonic }, line) => {
    const { short } = MACROS[mnemonic];
    return short && encoding.wide[short] && !grown.has(line) ? 1 : 2;
  };
  for (let round = 1; ; round++) {
    const { pass, unsettled } = settle({ lines, constants, macroSize });
    const growing = unsettled ? [] : pass.placements.filter((each) => mustGrow(each, pass.symbols, round));
    if (growing.length === 0) {
      reportProblems(pass, unsettled, report);
      return pass;
    }
    for (const { line } of growing) grown.add(line);
  }
}

/** The values of lines that only define symbols. */
export function settleSymbols(
  lines: readonly SourceLine[],
  constants: ReadonlyMap<string, Value>,
  report: ErrorSink,
): Symbols {
  const { pass, unsettled } = settle({ lines, constants, macroSize: () => 0 });
  reportProblems(pass, unsettled, report);
  return pass.symbols;
}

/** Repeats passes until every name used before its definition had the value that it then got. */
function settle(input: PassInput): { pass: Pass; unsettled?: Guess } {
  let previous: Symbols | undefined;
  for (let count = 1; ; count++) {
    const pass = new Pass(input, previous);
    const unsettled = pass.guesses.find(
      ({ name, line, definition }) => !agree(definition, pass.symbols.find(name, line)),
    );
    if (!unsettled || count === MAX_PASSES) return { pass, unsettled };
    pass.retryDefinitions();
    previous = pass.symbols;
  }
}

function agree(guessed: Definition | undefined, found: Definition | undefined): boolean {
  const [a, b] = [guessed?.value, found?.value];
  if (a instanceof Problem || b instanceof Problem) return a instanceof Problem && b instanceof Problem;
  return a?.kind === b?.kind && Object.is(a?.number, b?.number);
}

function mustGrow({ statement, line, address, size }: Placement, symbols: Symbols, round: number): boolean {
  if (statement.kind !== "macro" || size > 1) return false;
  const { short } = MACROS[statement.mnemonic];
  if (round > MAX_GROWTH_ROUNDS && (short !== "cis" || namesIn(statement.immediate).length > 0)) return true;
  const value = attempt(() => evaluateBits(statement.immediate, symbols.scope(line, address)));
  return !(short && (value instanceof Problem || shortWord(short, 0, value, address)));
}

function reportProblems({ problems, symbols }: Pass, unsettled: Guess | undefined, report: ErrorSink): void {
  if (problems.length === 0 && !unsettled) return;
  // A symbol also lacks a value when a definition behind it has a mistake, which is then the one to show.
  const circularLines = new Set([...symbols.circular()].map(({ line }) => line));
  for (const { line, problem } of problems)
    if (!(problem instanceof UnresolvedSymbol) || circularLines.has(line)) report.error(line, problem);
  if (!unsettled) return;
  const message = `${quoted(unsettled.name)} never settles: its value still changes after ${MAX_PASSES} passes.`;
  const suggestion = "It is used here before it is defined, and what this line does with it moves it.";
  report.error(unsettled.line, new Problem(unsettled.column, message, suggestion));
}
