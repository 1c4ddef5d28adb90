// The words of a program's statements that a specification's patterns assemble.
import { decode } from "../../encoding/codec.js";
import { WORD_BITS } from "../../encoding/pattern.js";
import { WIDE_MNEMONICS } from "../../isa/instructions.js";
import type { WideWord } from "../../isa/word.js";
import { attempt, Problem } from "../diagnostics.js";
import { holds, type Scope } from "../evaluate.js";
import { isOneOf } from "../parse-instruction.js";
import type { Site } from "../site.js";
import type { Match, StatementOf } from "../statement.js";
import { integer, type Value } from "../value.js";
import { applies, expand, patternScope } from "./expand.js";

export function emitPattern(site: Site, statement: StatementOf<"pattern">): void {
  const problem = attempt(() => {
    for (const match of statement.matches) {
      const values = operandValues(site, match);
      const scope = patternScope(statement.spec, match.alternative, (index) => values[index].number, site.scope);
      if (site.failed) return;
      if (!applies(match.alternative, scope)) continue;
      emitMatch(site, match, values, scope);
      return;
    }
    throw new Problem(0, "No pattern's condition holds for these operands.");
  });
  // Its own column lies in the specification.
  if (problem instanceof Problem)
    site.fail(new Problem(statement.column, `${statement.mnemonic}: ${problem.message}`, problem.suggestion));
}

function operandValues(site: Site, { alternative, operands }: Match): Value[] {
  return operands.map((operand, index) =>
    alternative.operands[index].isRegister ? integer(site.register(operand)) : site.value(operand),
  );
}

function emitMatch(site: Site, match: Match, values: readonly Value[], scope: Scope): void {
  const { column } = site.placement.statement;
  for (const { isError, condition, text } of match.alternative.checks) {
    if (!holds(condition, scope)) continue;
    if (isError) throw new Problem(column, text);
    site.warn(new Problem(column, text));
  }
  const { words, length } = expand(match.alternative, scope);
  if (length % WORD_BITS !== 0)
    throw new Problem(column, `It comes to ${length} bits, which is not a whole number of words.`);
  if (words.length !== site.placement.size && !site.output.report.failed)
    throw new Problem(column, "Its size never settles.");
  const decoded = words.map((bits) => decode(bits, site.output.encoding));
  if (site.placement.segment === "text" && decoded.includes(undefined))
    site.warn(
      new Problem(column, "This gives a word that is no TACKY instruction.", "A run that reaches it ends as illegal."),
    );
  const [first] = decoded;
  const last = match.alternative.operands.findLastIndex(({ isRegister }) => !isRegister);
  // A lone wide word that holds the operand's low byte gets the same checks as in the usual syntax.
  if (words.length === 1 && first?.kind === "wide" && last >= 0 && holdsLowByte(first, values[last])) {
    site.putWithImmediate(first, values[last], match.operands[last].column);
    return;
  }
  for (const [each, value] of values.entries()) site.checkFit(value.number, WORD_BITS, match.operands[each].column);
  for (const [each, word] of decoded.entries()) {
    if (word) site.putWord(word);
    else site.put(words[each]);
  }
}

function holdsLowByte({ mnemonic, immediate }: WideWord, { number }: Value): boolean {
  return isOneOf(WIDE_MNEMONICS, mnemonic) && immediate === (number & 0xff);
}
