import { encode } from "../encoding/codec.js";
import type { Encoding } from "../encoding/encoding.js";
import { IMMEDIATE_BITS, WORD_BITS } from "../encoding/pattern.js";
import { changesFlow, INSTRUCTIONS } from "../isa/instructions.js";
import { REGISTER_COUNT, WORD_MASK } from "../isa/value.js";
import { registerWritten, type WideWord, type Word } from "../isa/word.js";
import { attempt, Problem, type Report } from "./diagnostics.js";
import { evaluate, type Scope } from "./evaluate.js";
import { type Expression, namesIn } from "./expression.js";
import type { Image } from "./image.js";
import { wideWord } from "./macros.js";
import type { Placement } from "./statement.js";
import { type Symbols, UnresolvedSymbol } from "./symbols.js";
import { bitsOf, fits, integer, type Value } from "./value.js";

export interface Output {
  readonly encoding: Encoding;
  readonly symbols: Symbols;
  readonly report: Report;
  readonly image: Image;
}

/** One statement as it becomes words. A bad operand is reported and counts as 0, so that the next is checked too. */
export class Site {
  failed: boolean = false;
  /** Where the next word goes. */
  address: number;

  constructor(
    readonly placement: Placement,
    readonly output: Output,
  ) {
    this.address = placement.address;
  }

  get scope(): Scope {
    return this.output.symbols.scope(this.placement.line, this.address);
  }

  /** An operand's value, with a float already turned into its bits. */
  value(operand: Expression, scope: Scope = this.scope): Value {
    const value = attempt(() => {
      const result = evaluate(operand, scope);
      return result.kind === "float" ? { kind: result.kind, number: bitsOf(result, operand.column) } : result;
    });
    if (!(value instanceof Problem)) return value;
    const unknown = namesIn(operand)
      .map(({ name, column }) => attempt(() => scope(name, column)))
      .filter((outcome) => outcome instanceof Problem);
    for (const problem of unknown.length > 0 ? unknown : [value]) this.fail(problem);
    return integer(0);
  }

  register(operand: Expression | undefined): number {
    if (!operand) return 0;
    const { number } = this.value(operand, this.output.symbols.registerScope(this.placement.line, this.scope));
    if (number >= 0 && number < REGISTER_COUNT) return number;
    const suggestion = `The registers are $0 to $${REGISTER_COUNT - 1}.`;
    this.fail(new Problem(operand.column, `There is no register $${number}.`, suggestion));
    return 0;
  }

  checkFit(number: number, width: number, column: number, suggestion?: string): void {
    if (fits(number, width)) return;
    const message = `${number} does not fit in ${width} bits, and is cut to ${number & (2 ** width - 1)}.`;
    this.warn(new Problem(column, message, suggestion));
  }

  /** A word whose immediate is the low byte of `value`. That is the normal idiom for a label or a float. */
  putWithImmediate(word: WideWord, value: Value, column: number): void {
    const { mnemonic } = word;
    if (INSTRUCTIONS[mnemonic].immediate !== "prefixed") this.checkFit(value.number, IMMEDIATE_BITS, column);
    else if (value.kind === "integer" && !this.followsItsPrefix(value.number))
      this.checkFit(value.number, IMMEDIATE_BITS, column, `The macro ${mnemonic.slice(0, -1)} takes 16 bits.`);
    const isJumpToLabel = changesFlow(mnemonic) && value.kind === "address";
    this.put(encode(word, this.output.encoding), isJumpToLabel ? value.number & WORD_MASK : undefined);
  }

  putWord(word: Word): void {
    const clash = this.failed ? undefined : slotClash(word);
    if (clash) this.warn(new Problem(this.placement.statement.column, `${clash} Slot 1 wins.`));
    this.put(encode(word, this.output.encoding));
  }

  put(bits: number, intendedTarget?: number): void {
    const { segment, line } = this.placement;
    const word = { address: this.address++, bits, line };
    this.output.image.words[segment].push(intendedTarget === undefined ? word : { ...word, intendedTarget });
  }

  warn(problem: Problem): void {
    this.output.report.warn(this.placement.line, problem);
  }

  fail(problem: Problem): void {
    this.failed = true;
    // The definition that has no value was reported where it stands.
    if (!(problem instanceof UnresolvedSymbol)) this.output.report.error(this.placement.line, problem);
  }

  /** Whether the word before is the `pre` of this value, so that nothing of it is lost. */
  private followsItsPrefix(value: number): boolean {
    const { image, encoding } = this.output;
    const before = image.words[this.placement.segment].at(-1);
    return fits(value, WORD_BITS) && before?.bits === encode(wideWord("pre", 0, value >> 8), encoding);
  }
}

function slotClash(word: Word): string | undefined {
  if (word.kind !== "packed") return undefined;
  const [first, second] = word.slots;
  if (changesFlow(first.mnemonic) && changesFlow(second.mnemonic)) return "Both slots jump.";
  const written = registerWritten(first, 0);
  return written !== undefined && written === registerWritten(second, 1) ? `Both slots write $${written}.` : undefined;
}
