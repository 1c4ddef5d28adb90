import { hex, listed } from "../../common/format.js";
import { groupBy } from "../../common/group-by.js";
import { encode } from "../../encoding/codec.js";
import type { Encoding } from "../../encoding/encoding.js";
import { WORD_BITS } from "../../encoding/pattern.js";
import { namesRegister } from "../../isa/instructions.js";
import { REGISTER_COUNT, WORD_MASK } from "../../isa/value.js";
import type { WideWord } from "../../isa/word.js";
import { attempt, Problem } from "../diagnostics.js";
import { longExpansion, MACRO_NAMES, MACROS, type MacroName, shortWord } from "../macros.js";
import { isWide } from "../parse-instruction.js";
import { bitCount, formatExpansion, wholeWords } from "./expand.js";
import { type Choice, choicesIn, probe, takesValue, wideOperands } from "./probe.js";
import { type Alternative, alternativesOf, type Spec } from "./spec.js";

/** What one shape of a macro does. */
export interface MacroVerdict {
  readonly macro: MacroName;
  readonly shape: string;
  /** It gives the words that the built-in macro would, in every case. */
  readonly isStandard: boolean;
  readonly fault?: Problem;
}

const ADDRESSES = [0x4000, 0];
const SINGLE_BITS = Array.from({ length: WORD_BITS }, (_, bit) => 1 << bit);
const SHORT_EDGES = [-129, -128, -1, 0, 127, 128];
const VALUES = [
  0x1234,
  0xabcd,
  0xff7f,
  0xff80,
  0xffff,
  ...SINGLE_BITS,
  ...ADDRESSES.flatMap((here) => SHORT_EDGES.map((edge) => here + edge)),
];

export function checkMacros(spec: Spec, encoding: Encoding): MacroVerdict[] {
  return MACRO_NAMES.flatMap((macro) =>
    choicesIn(alternativesOf(spec, macro))
      .filter((choice) => takesValue(choice, namesRegister(MACROS[macro].long)))
      .map((choice) => {
        const [{ shape }] = choice;
        const outcome = attempt(() => isStandard(spec, choice, macro, encoding));
        if (!(outcome instanceof Problem)) return { macro, shape, isStandard: outcome };
        const fault = new Problem(outcome.column, `The macro ${macro} is broken: ${outcome.message}`);
        return { macro, shape, isStandard: false, fault };
      }),
  );
}

/** Throws at the first case that is neither `pre` and the 8-bit form, nor a short form that fits. */
function isStandard(spec: Spec, choice: Choice, macro: MacroName, encoding: Encoding): boolean {
  const { long, short } = MACROS[macro];
  const show = (words: readonly WideWord[]): string =>
    formatExpansion(wholeWords(words.map((word) => encode(word, encoding))));
  let standard = choice.every(({ checks }) => checks.length === 0);
  for (const { register, value, here } of cases(namesRegister(long))) {
    const expansion = probe(spec, choice, wideOperands(choice, register, value), here);
    const actual = expansion ? formatExpansion(expansion) : "nothing";
    const expected = show(longExpansion(macro, register, value));
    const single = short && encoding.wide[short] && shortWord(short, register, value, here);
    if (single && actual === show([single])) continue;
    // A pattern may turn a negative value away: that is strict, not wrong.
    if (single || !expansion) standard = false;
    if (actual === expected || (!expansion && value < 0)) continue;
    const statement = `${macro} ${namesRegister(long) ? `$${register}, ` : ""}${value < 0 ? value : `0x${hex(value & WORD_MASK)}`}`;
    const bits = `    expected ${expected}\n    actual   ${actual}`;
    throw new Problem(choice[0].column, `"${statement}" should be pre and ${long}.\n${bits}`);
  }
  return standard;
}

function cases(withRegister: boolean): { register: number; value: number; here: number }[] {
  // The first case is the one shown, and $7 shows a lost register best.
  const registers = withRegister ? Array.from({ length: REGISTER_COUNT }, (_, number) => number).reverse() : [0];
  return registers.flatMap((register) =>
    ADDRESSES.flatMap((here) => VALUES.map((value) => ({ register, value, here }))),
  );
}

/** The spec's own mnemonics that do not come to whole words, where that can be told without operands. */
export function checkExtras({ mnemonics }: Spec): Problem[] {
  const needsOperands = (): never => {
    throw new Problem(0, "This width is not a plain number.");
  };
  const extras = [...mnemonics].filter(([name]) => !name.startsWith(".") && !isWide(name.toLowerCase()));
  const forms = extras.flatMap(([name, alternatives]) => {
    const lengths = alternatives.map((alternative) => attempt(() => bitCount(alternative, needsOperands)));
    const hasWholeForm = lengths.some((length) => length instanceof Problem || length % WORD_BITS === 0);
    return lengths.flatMap((length, index) =>
      length instanceof Problem || length % WORD_BITS === 0
        ? []
        : [{ name, length, hasWholeForm, alternative: alternatives[index] }],
    );
  });
  // One pattern serves all its aliases.
  return [...groupBy(forms, ({ alternative }) => alternative.column).values()].map((group) => {
    const [{ length, hasWholeForm, alternative }] = group;
    const names = group.map(({ name }) => name);
    const subject = listed(names.length > 3 ? [...names.slice(0, 2), `${names.length - 2} more`] : names);
    return new Problem(alternative.column, partOfAWord(subject, length, hasWholeForm, alternative));
  });
}

function partOfAWord(subject: string, length: number, hasWholeForm: boolean, { operands }: Alternative): string {
  const size = `${length} bits, which is not a whole number of words`;
  if (!hasWholeForm) return `${subject} comes to ${size}.`;
  const form = operands.length === 1 ? "the lone form" : "this form";
  const amount = 2 * length === WORD_BITS ? "is half a word" : `comes to ${size}`;
  return `Only ${form} of ${subject} ${amount}. A program that does not use that form is not affected.`;
}
