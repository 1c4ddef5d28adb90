import { WORD_BITS } from "../../encoding/pattern.js";
import { attempt, Problem } from "../diagnostics.js";
import { evaluateBits, type Scope } from "../evaluate.js";
import type { StatementOf } from "../statement.js";
import { applies, bitCount, patternScope } from "./expand.js";

/** Operands are worked out only if a condition or a width needs them. Mistakes wait for `emitPattern`. */
export function patternSize({ matches, spec }: StatementOf<"pattern">, scope: Scope, registerScope: Scope): number {
  const size = attempt(() => {
    for (const { alternative, operands } of matches) {
      const operand = (index: number): number =>
        evaluateBits(operands[index], alternative.operands[index].isRegister ? registerScope : scope);
      const inner = patternScope(spec, alternative, operand, scope);
      if (applies(alternative, inner)) return Math.ceil(bitCount(alternative, inner) / WORD_BITS);
    }
    return 1;
  });
  return size instanceof Problem ? 1 : size;
}
