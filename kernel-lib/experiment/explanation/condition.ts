// Conditions as text, for the command line and the player, which cannot take a function.
import { quoted } from "../../assembler/lexer.js";
import type { Program } from "../../assembler/program.js";
import { InputError } from "../../common/errors.js";
import { signed16 } from "../../isa/value.js";
import type { Execution } from "../../machine/execution.js";
import { describeValue } from "../../machine/state.js";
import { hasOverflow } from "./operations.js";
import { watchOf } from "./watch.js";

export type Condition = (execution: Execution) => boolean;

const COMPARISONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "=": (a, b) => a === b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};

/** "overflow", a place that is written, such as "$2" or "xs[3]", or one and what is written, such as "$2 < 0". */
export function conditionOf(text: string, program: Program): Condition {
  if (text.trim() === "overflow" && !program.symbols.has("overflow")) return hasOverflow;
  const [, place, sign, bound] = /^([^<>=!]*)(?:([<>=!]+)(.*))?$/s.exec(text) ?? [];
  const limit = /^\s*0x/i.test(bound) ? signed16(Number(bound)) : Number(bound);
  const unreadable = sign !== undefined && !(sign in COMPARISONS && bound.trim() && Number.isFinite(Number(bound)));
  if (!place.trim() || unreadable)
    throw new InputError(
      `${quoted(text)} is no condition. Write one like "$2 < 0", "total == 7", "xs[3]" or "overflow".`,
    );
  const watch = watchOf(place, program);
  return (execution) => {
    const written = watch(execution);
    return written !== undefined && (sign === undefined || COMPARISONS[sign](describeValue(written).value, limit));
  };
}
