import { WORD_BITS } from "../encoding/pattern.js";
import { changesFlow, SHORT_MNEMONICS, type ShortMnemonic } from "../isa/instructions.js";
import { WORD_MASK } from "../isa/value.js";
import { emitPattern } from "./aik/emit-pattern.js";
import { Problem } from "./diagnostics.js";
import type { Expression } from "./expression.js";
import { longExpansion, MACROS, shortWord, wideWord } from "./macros.js";
import { isOneOf } from "./parse-instruction.js";
import type { Site } from "./site.js";
import type { StatementOf } from "./statement.js";

/** Writes one placed statement's words into the image. */
export function emit(site: Site): void {
  const { statement, size } = site.placement;
  const hasRoom = site.output.image.reserve(site.placement);
  switch (statement.kind) {
    case "packed": {
      const [first, second] = statement.slots.map(({ mnemonic, register }) => ({
        mnemonic,
        register: site.register(register),
      }));
      site.putWord({ kind: "packed", slots: [first, second] });
      break;
    }
    case "wide":
      emitWide(site, statement);
      break;
    case "macro":
      emitMacro(site, statement);
      break;
    case "pattern":
      emitPattern(site, statement);
      break;
    case "word":
      for (const value of statement.values) site.put(sixteenBits(site, value) & WORD_MASK);
      break;
    case "space":
      for (let count = 0; hasRoom && count < size; count++) site.put(0);
  }
}

function emitWide(site: Site, { mnemonic, register, immediate }: StatementOf<"wide">): void {
  const number = site.register(register);
  if (isOneOf(SHORT_MNEMONICS, mnemonic)) {
    emitShort(site, mnemonic, number, immediate);
    return;
  }
  const value = site.value(immediate);
  site.putWithImmediate(wideWord(mnemonic, number, value.number), value, immediate.column);
}

function emitMacro(site: Site, { mnemonic, register, immediate }: StatementOf<"macro">): void {
  const number = site.register(register);
  const { short } = MACROS[mnemonic];
  if (short && site.placement.size === 1) emitShort(site, short, number, immediate);
  else for (const word of longExpansion(mnemonic, number, sixteenBits(site, immediate))) site.putWord(word);
}

function emitShort(site: Site, mnemonic: ShortMnemonic, register: number, operand: Expression): void {
  const value = sixteenBits(site, operand);
  const word = shortWord(mnemonic, register, value, site.address);
  if (word) site.putWord(word);
  else if (!site.failed) {
    const reach = changesFlow(mnemonic) ? `127 words, not ${value - site.address}` : `127, not ${value}`;
    const suggestion = `The macro ${mnemonic.slice(0, -1)} picks a form that fits.`;
    site.fail(new Problem(operand.column, `${mnemonic} reaches from -128 to ${reach}.`, suggestion));
  }
}

function sixteenBits(site: Site, operand: Expression): number {
  const { number } = site.value(operand);
  site.checkFit(number, WORD_BITS, operand.column);
  return number;
}
