// Writes an encoding as an AIK specification. It uses no `*`, which AIK gets wrong, and no `?:`.
import { printable } from "../../common/format.js";
import type { BitPattern, Encoding } from "../../encoding/encoding.js";
import { wideParts } from "../../encoding/forms.js";
import { binary, gather } from "../../encoding/pattern.js";
import { fixedPositions, layoutOf, type Piece, type Run, runsOf } from "../../encoding/runs.js";
import {
  INSTRUCTIONS,
  type Mnemonic,
  namesRegister,
  PACKED_MNEMONICS,
  type PackedMnemonic,
} from "../../isa/instructions.js";
import { REGISTER_NAMES } from "../../isa/value.js";
import { MACRO_NAMES, MACROS, type MacroName } from "../macros.js";

const COMMENT_COLUMN = 56;

export function toAik(encoding: Encoding): string {
  const sections = [
    [...comment(`TACKY, in the encoding "${encoding.name}".`), ...comment(encoding.description)],
    ["; Registers.", `.const ${REGISTER_NAMES.join(" ")}`],
    [
      "; Packed words. Slot 0's mnemonic picks the pattern, and slot 1's arrives as the operand .op.",
      ...packedLines(encoding),
    ],
    ["; Wide instructions.", ...wideParts(encoding).map(({ mnemonic, pattern }) => wideLine(mnemonic, pattern))],
    ["; Macros: pre and the 8-bit form.", ...MACRO_NAMES.flatMap((macro) => macroLines(macro, encoding))],
    ["; Two memories of 65,536 words.", ...[".text", ".data"].map((name) => `.segment ${name} 16 0x10000 0 .VMEM`)],
  ];
  return `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

function comment(text: string): string[] {
  const lines =
    printable(text)
      .replace(/\s+/g, " ")
      .match(/\S.{0,99}(?= |$)|\S+/g) ?? [];
  return lines.map((line) => `; ${line}`);
}

function explained(line: string, mnemonic: Mnemonic): string {
  return `${line.padEnd(COMMENT_COLUMN)} ; ${INSTRUCTIONS[mnemonic].effect.replace("*", "times")}`;
}

/**
 * A mnemonic's value is its opcode. Where the slots number their opcodes differently it holds both, slot 1's in its low
 * bits; and where slot 1's fields move about, a number above those says which pattern to take.
 */
function packedLines({ packed }: Encoding): string[] {
  const [firsts, seconds] = [0, 1].map((slot) => [
    ...new Map(PACKED_MNEMONICS.map((mnemonic) => [layoutOf(packed[mnemonic][slot]), packed[mnemonic][slot]])).values(),
  ]);
  const layoutIndex = (mnemonic: PackedMnemonic, slot: number): number =>
    [firsts, seconds][slot].map(layoutOf).indexOf(layoutOf(packed[mnemonic][slot]));
  const opcodes = (mnemonic: PackedMnemonic): number[] =>
    packed[mnemonic].map((pattern) => gather(pattern.bits, fixedPositions(pattern)));
  const widest = (patterns: readonly BitPattern[]): number =>
    Math.max(...patterns.map((each) => fixedPositions(each).length));
  const shift = PACKED_MNEMONICS.every((mnemonic) => new Set(opcodes(mnemonic)).size === 1) ? 0 : widest(seconds);
  const width = Math.max(shift + widest(firsts), widest(seconds));
  const nameOf = (index: number): string => (firsts.length > 1 ? `.packed${index}` : ".packed");

  const patterns = firsts.flatMap((first, index) =>
    seconds.map((second, which) => {
      const condition = seconds.length > 1 ? ` ?((.op >> ${width}) == ${which})` : "";
      const pieces: Piece<string>[] = [
        { source: ".this", positions: fixedPositions(first), from: shift },
        { source: ".op", positions: fixedPositions(second) },
        { source: ".a", positions: first.register },
        { source: ".b", positions: second.register },
      ];
      return `${nameOf(index)} $.a, .op $.b${condition} := ${fieldsOf(pieces, 0)}`;
    }),
  );
  const aliases = PACKED_MNEMONICS.map((mnemonic) => {
    const [first, second] = opcodes(mnemonic);
    const value = (layoutIndex(mnemonic, 1) << width) | (first << shift) | second;
    return {
      value,
      line: explained(`.alias ${nameOf(layoutIndex(mnemonic, 0))} 0b${binary(value, width)} ${mnemonic}`, mnemonic),
    };
  });
  return [...patterns, ...aliases.sort((a, b) => a.value - b.value).map(({ line }) => line)];
}

function wideLine(mnemonic: Mnemonic, pattern: BitPattern): string {
  const value = shortValue(mnemonic);
  const check = value && ` .error(${offset(value)} > 255 "out of range")`;
  return explained(`${head(mnemonic, mnemonic)} := ${wideFields(pattern, value ?? ".k")}${check ?? ""}`, mnemonic);
}

function macroLines(macro: MacroName, { wide }: Encoding): string[] {
  const { long, short } = MACROS[macro];
  const both = `${head(macro, long)} := ${wideFields(wide.pre, ".k", 8)}  ${wideFields(wide[long], ".k")}`;
  const [pattern, value] = short ? [wide[short], shortValue(short)] : [];
  if (!pattern || !value) return [both];
  return [
    `${head(macro, long)} ?(${offset(value)} < 256) := ${wideFields(pattern, value)} ; ${short}, when it fits`,
    both,
  ];
}

function head(name: string, mnemonic: Mnemonic): string {
  return `${name} ${namesRegister(mnemonic) ? "$.a, " : ""}.k`;
}

function wideFields({ bits, register, immediate }: BitPattern, value: string, from: number = 0): string {
  return fieldsOf(
    [
      { source: ".a", positions: register },
      { source: value, positions: immediate, from },
    ],
    bits,
  );
}

/** What a short instruction's 8 signed bits hold. */
function shortValue(mnemonic: Mnemonic): string | undefined {
  const { immediate } = INSTRUCTIONS[mnemonic];
  return immediate === "relative" ? "(.k - .)" : immediate === "signed" ? ".k" : undefined;
}

/** Below 256 exactly when the value's low 16 bits are those of a number from -128 to 127. */
function offset(value: string): string {
  return `((${value} + 128) & 0xffff)`;
}

/** The fields of one word. Bits that no piece gives are those of `fixedBits`. */
function fieldsOf(pieces: readonly Piece<string>[], fixedBits: number): string {
  const expression = ({ source, low, width }: Run<string>): string => {
    if (source === undefined) return `0b${binary((fixedBits >> low) & (2 ** width - 1), width)}`;
    return low === 0 ? source : `(${source}>>${low})`;
  };
  return runsOf(pieces)
    .map((run) => `${expression(run)}:${run.width}`)
    .join(" ");
}
