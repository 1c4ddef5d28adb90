// Statements that AIK takes in silence, and that seldom do what their author meant.
import { attempt, Problem } from "./diagnostics.js";
import { evaluate } from "./evaluate.js";
import type { Expression } from "./expression.js";
import type { Output } from "./site.js";
import type { Placement, SourceLine, Statement } from "./statement.js";

/** With or without the ending of a form, and in any case, as a specification may spell it. */
const JUMP = /^(jp|jz|jnz)[8s]?$/i;

export function warnOfLikelySlips(
  placements: readonly Placement[],
  lines: readonly SourceLine[],
  output: Output,
): void {
  const { report, image } = output;
  const warnOnce = (found: Placement | undefined, message: string, suggestion: string): void => {
    if (found) report.warn(found.line, new Problem(found.statement.column, message, suggestion));
  };
  warnOnce(
    placements.find(({ segment, statement }) => segment === "data" && !isData(statement)),
    "This instruction is in data memory, where it never runs.",
    "Put .text before it.",
  );
  if (image.words.data.length === 0)
    warnOnce(
      placements.find(({ statement, line }) => isData(statement) && lines[line - 1].labels.length > 0),
      "This is in text memory, which no load or store reaches.",
      "Put .data before it.",
    );
  for (const placement of placements) {
    const { statement, line } = placement;
    const slip = jumpIntoData(placement, output) ?? slipIn(statement, report.lines[line - 1]);
    if (slip) report.warn(line, slip);
  }
}

function isData({ kind }: Statement): boolean {
  return kind === "word" || kind === "space";
}

function jumpIntoData({ statement, line, address, segment }: Placement, { symbols }: Output): Problem | undefined {
  if (segment !== "text" || !("mnemonic" in statement) || !JUMP.test(statement.mnemonic)) return undefined;
  const operands = statement.kind === "pattern" ? statement.matches[0].operands : [statement.immediate];
  const target = operands.find((operand) => {
    const value = attempt(() => evaluate(operand, symbols.scope(line, address)));
    return !(value instanceof Problem) && value.segment === "data";
  });
  const message = "This label is in data memory, but a jump goes to its address in text memory.";
  return target && new Problem(target.column, message, "Put .text before the label.");
}

function slipIn(statement: Statement, lineText: string): Problem | undefined {
  if (statement.kind === "macro") return wrongType(statement.mnemonic, statement.immediate, lineText);
  if (statement.kind !== "word") return undefined;
  const joined = statement.values.find((value) => swallowsNegative(value, lineText));
  if (!joined) return undefined;
  const message = "The minus subtracts, so this is one value.";
  return new Problem(joined.column, message, "Part two values with a comma, or space the minus evenly.");
}

function wrongType(macro: string, operand: Expression, lineText: string): Problem | undefined {
  const literal = operand.kind === "unary" && operand.operator === "-" ? operand.operand : operand;
  if (literal.kind !== "literal") return undefined;
  const { kind, number } = literal.value;
  if (macro === "ci" && kind === "float")
    return new Problem(operand.column, "ci loads this float's bits as an int.", "cf loads it as a float.");
  // Bits are written in hex. A decimal of five digits might be bits too: 1.0 is 16256.
  if (macro !== "cf" || kind === "float" || number > 9999 || !/[1-9]/.test(lineText[literal.column - 1]))
    return undefined;
  const suggestion = `For the number, write ${literal === operand ? "" : "-"}${number}.0.`;
  return new Problem(operand.column, "cf takes an integer for the float's bits.", suggestion);
}

/** As in `1 -2`: two numbers, and a minus that touches only the second. */
function swallowsNegative(value: Expression, lineText: string): boolean {
  if (value.kind !== "binary" || value.operator !== "-" || value.right.kind !== "literal") return false;
  const before = lineText.slice(value.right.column - 3, value.right.column - 1);
  return /^\s\S$/.test(before) && lineText[value.column - 2] !== "(";
}
