import type { Encoding } from "../../encoding/encoding.js";
import { PACKED_MNEMONICS } from "../../isa/instructions.js";
import { attempt, Problem, suggestionOf, suggestName } from "../diagnostics.js";
import { type Expression, parseExpression } from "../expression.js";
import { FOREIGN_WORDS } from "../hints.js";
import type { Cursor } from "../lexer.js";
import { isOneOf, isWide, parseInstruction, wideInPackedWord } from "../parse-instruction.js";
import type { Match, Statement } from "../statement.js";
import type { Dialect } from "./load.js";
import { type Alternative, alternativesOf, OPERAND, type Spec, spellingIn } from "./spec.js";

/** The specification's own forms come first, so that the words are AIK's. The usual syntax serves for the rest. */
export function parseInDialect(cursor: Cursor, encoding: Encoding, dialect: Dialect): Statement {
  const start = cursor.position;
  const { text, column } = cursor.peek();
  const mnemonic = text.toLowerCase();
  const alternatives = alternativesOf(dialect.spec, text);
  const matches = alternatives.flatMap((alternative) => match(cursor, start + 1, alternative) ?? []);
  const verdicts = dialect.macros.filter(
    ({ macro, shape }) => macro === mnemonic && (matches.length === 0 || shape === matches[0].alternative.shape),
  );
  const fault = verdicts.find((verdict) => verdict.fault)?.fault;
  if (fault) throw useOfBroken(fault, column, encoding);

  cursor.position = start;
  const usual = attempt(() => parseInstruction(cursor, encoding));
  if (matches.length === 0) {
    if (usual instanceof Problem) throw explained(usual, text, column, dialect);
    return usual;
  }
  // A standard macro is left to the layout, whose way of growing macros always settles.
  if (verdicts[0]?.isStandard && !(usual instanceof Problem)) return usual;
  const { spec } = dialect;
  return { kind: "pattern", mnemonic, matches: matches.map((each) => withSecondOpcode(each, spec)), spec, column };
}

function useOfBroken({ message }: Problem, column: number, { name }: Encoding): Problem {
  const [headline, ...bits] = message.split("\n");
  return new Problem(
    column,
    [`${headline} Mend it in ${name}, or write out the two instructions.`, ...bits].join("\n"),
  );
}

function match(cursor: Cursor, start: number, alternative: Alternative): Match | undefined {
  cursor.position = start;
  const operands: Expression[] = [];
  for (const item of alternative.shape) {
    if (item !== OPERAND) {
      if (cursor.accept(item)) continue;
      return undefined;
    }
    const operand = attempt(() => parseExpression(cursor));
    if (operand instanceof Problem) return undefined;
    operands.push(operand);
  }
  return cursor.atEnd ? { alternative, operands } : undefined;
}

/** To a pattern, slot 1's mnemonic is just a value. Here it may have any case, must be packed, and is never a label. */
function withSecondOpcode(match: Match, spec: Spec): Match {
  const { alternative, operands } = match;
  const [, second] = operands;
  if (operands.length !== 3 || alternative.operands[1].isRegister || second.kind !== "name") return match;
  const value = spec.constants.get(spellingIn(spec, second.name) ?? "");
  if (!value) return match;
  if (isWide(second.name.toLowerCase())) throw wideInPackedWord(second.name, second.column);
  return { alternative, operands: operands.with(1, { kind: "literal", value, column: second.column }) };
}

/** The usual parser knows nothing of the spec's own mnemonics, so its complaint may need replacing. */
function explained(problem: Problem, mnemonic: string, column: number, { spec }: Dialect): Problem {
  const lowered = mnemonic.toLowerCase();
  if (isWide(lowered) || isOneOf(PACKED_MNEMONICS, lowered) || problem.column !== column) return problem;
  const forms = alternativesOf(spec, mnemonic).map(({ shape }) => `"${usage(mnemonic, shape)}"`);
  if (forms.length > 0)
    return new Problem(column, `These operands do not fit ${mnemonic}.`, `Write ${[...new Set(forms)].join(" or ")}.`);
  if (FOREIGN_WORDS.has(lowered)) return problem;
  return new Problem(
    column,
    problem.message,
    () => suggestName(mnemonic, spec.mnemonics.keys()) ?? suggestionOf(problem),
  );
}

function usage(mnemonic: string, shape: string): string {
  const operands = shape
    .replace(/_(?=[^,\]])|,/g, "$& ")
    .replaceAll("$_", "$r")
    .replaceAll(OPERAND, "value");
  return `${mnemonic} ${operands}`.trim();
}
