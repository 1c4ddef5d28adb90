import { encode } from "../encoding/codec.js";
import type { Encoding } from "../encoding/encoding.js";
import { changesFlow, INSTRUCTIONS, SHORT_MNEMONICS, type ShortMnemonic } from "../isa/instructions.js";
import { REGISTER_COUNT, WORD_MASK } from "../isa/value.js";
import { registerWritten, type WideWord, type Word } from "../isa/word.js";
import { attempt, Problem, type Report } from "./diagnostics.js";
import { evaluate, type Scope } from "./evaluate.js";
import { type Expression, namesIn } from "./expression.js";
import type { Image } from "./image.js";
import { longExpansion, MACROS, shortWord, wideWord } from "./macros.js";
import { isOneOf } from "./parse-instruction.js";
import type { Placement } from "./pass.js";
import type { StatementOf } from "./statement.js";
import { type Symbols, UnresolvedSymbol } from "./symbols.js";
import { bitsOf, fits, integer, type Value } from "./value.js";

export interface Output {
  readonly encoding: Encoding;
  readonly symbols: Symbols;
  readonly report: Report;
  readonly image: Image;
}

/** Turns one placed statement into words. A bad operand is reported and counts as 0, so that the next is checked too. */
export class Emitter {
  private readonly scope: Scope;
  private address: number;

  constructor(
    private readonly placement: Placement,
    private readonly output: Output,
  ) {
    this.address = placement.address;
    this.scope = output.symbols.scope(placement.line, placement.address);
  }

  emit(): void {
    const { statement, size, line } = this.placement;
    if (!this.output.image.reserve(this.placement)) return;
    switch (statement.kind) {
      case "packed": {
        const [first, second] = statement.slots.map(({ mnemonic, register }) => ({
          mnemonic,
          register: this.register(register),
        }));
        this.putWord({ kind: "packed", slots: [first, second] });
        break;
      }
      case "wide":
        this.wide(statement);
        break;
      case "macro":
        this.macro(statement);
        break;
      case "word":
        for (const value of statement.values)
          this.put(this.sixteenBits(value, this.output.symbols.scope(line, this.address)));
        break;
      default:
        for (let count = 0; count < size; count++) this.put(0);
    }
  }

  private wide({ mnemonic, register, immediate }: StatementOf<"wide">): void {
    const number = this.register(register);
    if (isOneOf(SHORT_MNEMONICS, mnemonic)) {
      this.putWord(this.short(mnemonic, number, immediate));
      return;
    }
    const value = this.value(immediate, this.scope);
    const isLowHalf = INSTRUCTIONS[mnemonic].immediate === "prefixed";
    if (!fits(value.number, 8) && !(isLowHalf && (value.kind !== "integer" || this.followsItsPrefix(value.number))))
      this.warnCut(value.number, 8, immediate.column, isLowHalf ? `${mnemonic.slice(0, -1)} takes all 16.` : undefined);
    const isJumpToLabel = changesFlow(mnemonic) && value.kind === "address";
    this.putWord(wideWord(mnemonic, number, value.number), isJumpToLabel ? value.number & WORD_MASK : undefined);
  }

  private macro({ mnemonic, register, immediate }: StatementOf<"macro">): void {
    const number = this.register(register);
    const { short } = MACROS[mnemonic];
    if (short && this.placement.size === 1) this.putWord(this.short(short, number, immediate));
    else for (const word of longExpansion(mnemonic, number, this.sixteenBits(immediate))) this.putWord(word);
  }

  private short(mnemonic: ShortMnemonic, register: number, operand: Expression): WideWord {
    const isJump = changesFlow(mnemonic);
    const value = this.value(operand, this.scope, integer(isJump ? this.address : 0)).number;
    if (!fits(value, 16)) this.warnCut(value, 16, operand.column);
    const word = shortWord(mnemonic, register, value, this.address);
    if (word) return word;
    const message = `${mnemonic} reaches from -128 to 127${isJump ? " words" : ""}, not ${isJump ? value - this.address : value}.`;
    this.fail(new Problem(operand.column, message, `${mnemonic.slice(0, -1)} picks the form that fits.`));
    return wideWord(mnemonic, register, 0);
  }

  /** Whether the word before is the `pre` of this value, so that nothing of it is lost. */
  private followsItsPrefix(value: number): boolean {
    const { image, encoding } = this.output;
    const before = image.words[this.placement.segment].at(-1);
    return fits(value, 16) && before?.bits === encode(wideWord("pre", 0, value >> 8), encoding);
  }

  private register(operand: Expression | undefined): number {
    if (!operand) return 0;
    const { line, address } = this.placement;
    const { number } = this.value(operand, this.output.symbols.registerScope(line, address));
    if (number >= 0 && number < REGISTER_COUNT) return number;
    const suggestion = `The registers are $0 to $${REGISTER_COUNT - 1}.`;
    this.fail(new Problem(operand.column, `There is no register $${number}.`, suggestion));
    return 0;
  }

  private sixteenBits(operand: Expression, scope: Scope = this.scope): number {
    const { number } = this.value(operand, scope);
    if (!fits(number, 16)) this.warnCut(number, 16, operand.column);
    return number & WORD_MASK;
  }

  /** An operand's value, with a float already turned into its bits. */
  private value(operand: Expression, scope: Scope, standIn: Value = integer(0)): Value {
    const value = attempt(() => {
      const result = evaluate(operand, scope);
      return result.kind === "float" ? { kind: result.kind, number: bitsOf(result, operand.column) } : result;
    });
    if (!(value instanceof Problem)) return value;
    const unknown = namesIn(operand)
      .map(({ name, column }) => attempt(() => scope(name, column)))
      .filter((outcome) => outcome instanceof Problem);
    for (const problem of unknown.length > 0 ? unknown : [value]) this.fail(problem);
    return standIn;
  }

  private putWord(word: Word, intendedTarget?: number): void {
    const clash = this.failed ? undefined : slotClash(word);
    if (clash) this.warn(new Problem(this.placement.statement.column, `${clash} Slot 1 wins.`));
    this.put(encode(word, this.output.encoding), intendedTarget);
  }

  private put(bits: number, intendedTarget?: number): void {
    const { segment, line } = this.placement;
    const word = { address: this.address++, bits, line };
    this.output.image.words[segment].push(intendedTarget === undefined ? word : { ...word, intendedTarget });
  }

  private warnCut(number: number, width: number, column: number, suggestion?: string): void {
    const message = `${number} does not fit in ${width} bits, and is cut to ${number & (2 ** width - 1)}.`;
    this.warn(new Problem(column, message, suggestion));
  }

  private warn(problem: Problem): void {
    this.output.report.warn(this.placement.line, problem);
  }

  private failed: boolean = false;

  private fail(problem: Problem): void {
    this.failed = true;
    // The definition that has no value was reported where it stands.
    if (!(problem instanceof UnresolvedSymbol)) this.output.report.error(this.placement.line, problem);
  }
}

function slotClash(word: Word): string | undefined {
  if (word.kind !== "packed") return undefined;
  const [first, second] = word.slots;
  if (changesFlow(first.mnemonic) && changesFlow(second.mnemonic)) return "Both slots jump.";
  const written = registerWritten(first, 0);
  return written !== undefined && written === registerWritten(second, 1) ? `Both slots write $${written}.` : undefined;
}
