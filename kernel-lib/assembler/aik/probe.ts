// A specification is a program, not a table, so its encoding is found by trying it.
import { Problem, suggestName } from "../diagnostics.js";
import type { Scope } from "../evaluate.js";
import { quoted } from "../lexer.js";
import { address } from "../value.js";
import { applies, type Expansion, expand, patternScope } from "./expand.js";
import type { Alternative, Spec } from "./spec.js";

/** Alternatives of one shape, which only their conditions tell apart. */
export type Choice = readonly Alternative[];

export function choicesIn(alternatives: readonly Alternative[]): Choice[] {
  const shapes = new Set(alternatives.map(({ shape }) => shape));
  return [...shapes].map((shape) => alternatives.filter((each) => each.shape === shape));
}

/** What these operands give at address `here`, or undefined if no condition holds. */
export function probe(spec: Spec, choice: Choice, operands: readonly number[], here: number): Expansion | undefined {
  const outer: Scope = (name, column) => {
    if (name === ".") return address(here);
    throw new Problem(column, `Unknown symbol ${quoted(name)}.`, () => suggestName(name, spec.constants.keys()));
  };
  for (const alternative of choice) {
    const scope = patternScope(spec, alternative, (index) => operands[index], outer);
    if (applies(alternative, scope)) return expand(alternative, scope);
  }
  return undefined;
}

/** Whether a choice has the operands of a wide instruction or a macro: a value, and perhaps a register. */
export function takesValue([{ operands }]: Choice, withRegister: boolean): boolean {
  const values = operands.filter(({ isRegister }) => !isRegister).length;
  const registers = operands.length - values;
  // A register that the instruction ignores may be there for uniformity, and one that it needs may lack its `$`.
  return withRegister ? operands.length === 2 && values > 0 : values === 1 && registers <= 1;
}

/** A register and a value in the order in which a choice takes them. */
export function wideOperands([{ operands }]: Choice, register: number, value: number): number[] {
  const valueIndex = operands.findLastIndex(({ isRegister }) => !isRegister);
  return operands.map((_, index) => (index === valueIndex ? value : register));
}
