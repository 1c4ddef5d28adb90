// Finds where a specification puts each bit by flipping one operand bit at a time, then tries every word against that.
import { InputError } from "../../common/errors.js";
import { listed } from "../../common/format.js";
import { encodePacked } from "../../encoding/codec.js";
import { formatWord } from "../../encoding/disassemble.js";
import type { BitPattern, Encoding } from "../../encoding/encoding.js";
import { IMMEDIATE_BITS, REGISTER_BITS, scatter, WORD_BITS } from "../../encoding/pattern.js";
import {
  INSTRUCTIONS,
  type Mnemonic,
  namesRegister,
  PACKED_MNEMONICS,
  type PackedMnemonic,
  SHORT_MNEMONICS,
  WIDE_MNEMONICS,
} from "../../isa/instructions.js";
import { REGISTER_COUNT, signed8, WORD_MASK } from "../../isa/value.js";
import type { Instruction, WideWord, Word } from "../../isa/word.js";
import { attempt, Problem } from "../diagnostics.js";
import { wideWord } from "../macros.js";
import { isOneOf } from "../parse-instruction.js";
import { type Choice, choicesIn, probe, takesValue, wideOperands } from "./probe.js";
import { alternativesOf, type Spec, spellingIn } from "./spec.js";
import type { SpecSource } from "./spec-source.js";

type Patterns = Pick<Encoding, "packed" | "wide">;
type WideName = WideWord["mnemonic"];

const HERE = 0x4000;
const USUAL_SHAPES = ["$_,_$_", "$_,_", "_"];

export function derivePatterns(spec: Spec, source: SpecSource): Patterns {
  const missing = [...PACKED_MNEMONICS, ...WIDE_MNEMONICS].filter((mnemonic) => !spellingIn(spec, mnemonic));
  if (missing.length > 0)
    throw new InputError(`${source.report.name} is not a TACKY encoding: it lacks ${listed(missing)}.`);
  const prober = new Prober(spec);
  const problems = new Map<number, Problem>();
  const orNote = <Result>(action: () => Result): Result | undefined => {
    const result = attempt(action);
    if (!(result instanceof Problem)) return result;
    if (!problems.has(result.column)) problems.set(result.column, result);
    return undefined;
  };
  const packed = orNote(() => packedPatterns(prober));
  const wide: Partial<Record<WideName, BitPattern>> = {};
  for (const mnemonic of WIDE_MNEMONICS)
    wide[mnemonic] = orNote(() => bareSys(prober, mnemonic, wide.pre, source) ?? widePattern(prober, mnemonic));
  for (const problem of problems.values()) source.error(problem);
  source.report.finish();
  // A mnemonic that merely shares a short instruction's name stays one of the spec's own.
  for (const mnemonic of SHORT_MNEMONICS.filter((each) => spellingIn(spec, each))) {
    const pattern = attempt(() => widePattern(prober, mnemonic));
    if (!(pattern instanceof Problem)) wide[mnemonic] = pattern;
  }
  return { packed, wide } as Patterns;
}

/** Assembles single words by the specification. */
class Prober {
  private readonly choices = new Map<Mnemonic, Choice>();

  constructor(readonly spec: Spec) {}

  bits(word: Word): number {
    const choice = this.choiceFor(word.kind === "packed" ? word.slots[0].mnemonic : word.mnemonic);
    const expansion = probe(this.spec, choice, this.operandsOf(word, choice), HERE);
    if (expansion?.length === WORD_BITS) return expansion.words[0];
    const outcome = expansion ? `comes to ${expansion.length} bits, not ${WORD_BITS}` : "meets no pattern's condition";
    throw this.problem(word, outcome);
  }

  /** The one bit of the word that each bit of an operand flips. */
  positions(width: number, wordWith: (operand: number) => Word): number[] {
    return Array.from({ length: width }, (_, bit) => {
      const flipped = this.bits(wordWith(0)) ^ this.bits(wordWith(1 << bit));
      if (flipped === 0) throw this.problem(wordWith(1 << bit), `gives the same word as "${formatWord(wordWith(0))}"`);
      return 31 - Math.clz32(flipped);
    });
  }

  verify(word: Word, expected: number): void {
    if (this.bits(word) !== expected) throw this.problem(word, "does not keep to fixed opcode bits and operand fields");
  }

  private problem(word: Word, outcome: string): Problem {
    const [{ column }] = this.choiceFor(word.kind === "packed" ? word.slots[0].mnemonic : word.mnemonic);
    return new Problem(column, `"${formatWord(word)}" ${outcome}.`);
  }

  private operandsOf(word: Word, choice: Choice): number[] {
    if (word.kind === "packed") {
      const [first, second] = word.slots;
      const opcode = this.spec.constants.get(spellingIn(this.spec, second.mnemonic) ?? "");
      return [first.register, opcode?.number ?? 0, second.register];
    }
    const kind = INSTRUCTIONS[word.mnemonic].immediate;
    const value = kind === "signed" || kind === "relative" ? signed8(word.immediate) : word.immediate;
    return wideOperands(choice, word.register, kind === "relative" ? HERE + value : value);
  }

  private choiceFor(mnemonic: Mnemonic): Choice {
    const known = this.choices.get(mnemonic);
    if (known) return known;
    const alternatives = alternativesOf(this.spec, mnemonic);
    const isPacked = isOneOf(PACKED_MNEMONICS, mnemonic);
    const fitting = choicesIn(alternatives).filter((choice) =>
      isPacked ? choice[0].operands.length === 3 : takesValue(choice, namesRegister(mnemonic)),
    );
    const choice = fitting.find(([{ shape }]) => USUAL_SHAPES.includes(shape)) ?? fitting.at(0);
    const usual = isPacked ? "$r, op $r" : namesRegister(mnemonic) ? "$r, imm8" : "imm8";
    if (!choice) throw new Problem(alternatives[0].column, `${mnemonic} has no pattern like "${mnemonic} ${usual}".`);
    this.choices.set(mnemonic, choice);
    return choice;
  }
}

function widePattern(prober: Prober, mnemonic: WideName): BitPattern {
  const registerBits = namesRegister(mnemonic) ? REGISTER_BITS : 0;
  const register = prober.positions(registerBits, (number) => wideWord(mnemonic, number, 0));
  const immediate = prober.positions(IMMEDIATE_BITS, (value) => wideWord(mnemonic, 0, value));
  const bits = prober.bits(wideWord(mnemonic, 0, 0));
  const mask = WORD_MASK & ~scatter(-1, [...register, ...immediate]);
  for (let number = 0; number < 2 ** registerBits; number++)
    for (let value = 0; value < 2 ** IMMEDIATE_BITS; value++)
      prober.verify(
        wideWord(mnemonic, number, value),
        (bits & mask) | scatter(number, register) | scatter(value, immediate),
      );
  return { mask, bits, register, immediate };
}

/** A `sys` that takes no operand has its exit code where `pre` has its immediate. */
function bareSys(
  { spec }: Prober,
  mnemonic: WideName,
  pre: BitPattern | undefined,
  source: SpecSource,
): BitPattern | undefined {
  const choice = alternativesOf(spec, mnemonic);
  if (mnemonic !== "sys" || !pre || choice.some(({ shape }) => shape !== "")) return undefined;
  const expansion = probe(spec, choice, [], HERE);
  if (expansion?.length !== WORD_BITS) throw new Problem(choice[0].column, `sys does not come to ${WORD_BITS} bits.`);
  source.warn(
    new Problem(choice[0].column, "sys takes no operand, so its exit code is read from the bits that hold pre's."),
  );
  return { ...pre, bits: expansion.words[0] & pre.mask };
}

function packedPatterns(prober: Prober): Encoding["packed"] {
  const filler: Instruction<PackedMnemonic> = { mnemonic: PACKED_MNEMONICS[0], register: 0 };
  const alone = (slot: number, mnemonic: PackedMnemonic, register: number): Word => ({
    kind: "packed",
    slots: slot === 0 ? [{ mnemonic, register }, filler] : [filler, { mnemonic, register }],
  });
  const found = PACKED_MNEMONICS.map((mnemonic) =>
    [0, 1].map((slot) => ({
      bits: prober.bits(alone(slot, mnemonic, 0)),
      register: prober.positions(REGISTER_BITS, (number) => alone(slot, mnemonic, number)),
    })),
  );
  // Slot 1 owns the bits that its instruction can change, and slot 0 the rest.
  const second = found.reduce(
    (all, [, { bits, register }]) => all | (bits ^ found[0][1].bits) | scatter(-1, register),
    0,
  );
  const entries = found.map((slots, index) => [
    PACKED_MNEMONICS[index],
    slots.map(({ bits, register }, slot): BitPattern => {
      const mask = (slot === 1 ? second : WORD_MASK & ~second) & ~scatter(-1, register);
      return { mask, bits: bits & mask, register, immediate: [] };
    }),
  ]);
  const packed: Encoding["packed"] = Object.fromEntries(entries);
  verifyPairs(prober, packed);
  return packed;
}

function verifyPairs(prober: Prober, packed: Encoding["packed"]): void {
  const instructions = PACKED_MNEMONICS.flatMap((mnemonic) =>
    Array.from({ length: REGISTER_COUNT }, (_, register) => ({ mnemonic, register })),
  );
  for (const first of instructions) {
    for (const second of instructions) {
      const slots = [first, second] as const;
      prober.verify({ kind: "packed", slots }, encodePacked(slots, packed));
    }
  }
}
