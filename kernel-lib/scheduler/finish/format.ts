// Words as assembly. Macros are not used, as their size, and what they leave in `pre`, depends on the encoding.
import { hex } from "../../common/format.js";
import { INSTRUCTIONS, namesRegister } from "../../isa/instructions.js";
import { REGISTER_NAMES } from "../../isa/value.js";
import { type Block, type Constant, isWide, type Op, type Word } from "../code.js";
import type { Source } from "../read/source.js";

const SLOT_WIDTH = 10;

export function wordFormatter({ program }: Source, nameOf: (block: Block) => string): (word: Word) => string {
  const { source, symbols, encoding } = program;
  const isDialect = encoding.aik !== undefined;
  const registers = REGISTER_NAMES.map((name, number) =>
    source.includes(`$${name}`) && !symbols.has(name) && !isDialect ? `$${name}` : `$${number}`,
  );
  const packed = (op?: Op): string => (op ? `${op.mnemonic.padEnd(4)} ${registers[op.register]}` : "nop");

  const wide = (op: Op): string => {
    const { mnemonic, target, constant } = op;
    if (op.fault) return `.word 0x${hex(constant?.bits ?? 0)}`;
    const operand = target ? { text: nameOf(target), cutsQuietly: true } : (constant as Constant);
    return `${mnemonic.padEnd(4)} ${namesRegister(mnemonic) ? `${registers[op.register]}, ` : ""}${field(op, operand)}`;
  };

  return (word) => {
    if (word.length === 1 && isWide(word[0])) return wide(word[0]);
    const [first, second] = [0, 1].map((slot) => word.find((op) => op.slot === slot));
    // A specification may have a form of its own for a lone instruction.
    return second || isDialect ? `${`${packed(first)},`.padEnd(SLOT_WIDTH)}${packed(second)}` : packed(first);
  };
}

function field({ mnemonic, constant }: Op, { text, cutsQuietly }: Omit<Constant, "bits">): string {
  const term = /^-?[\p{L}\p{M}\w.]+$/u.test(text) ? text : `(${text})`;
  if (mnemonic === "pre") return constant && constant.bits < 0x100 ? "0" : `${term}>>8`;
  return INSTRUCTIONS[mnemonic].immediate === "prefixed" && !cutsQuietly ? `${term}&255` : text;
}
