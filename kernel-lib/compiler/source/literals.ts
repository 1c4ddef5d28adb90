import { quoted } from "../../assembler/lexer.js";
import { WORD_MASK } from "../../isa/value.js";
import { Problem } from "../problems.js";
import type { Token } from "./lexer.js";

export interface IntegerLiteral {
  readonly value: bigint;
  readonly isDecimal: boolean;
  readonly isUnsigned: boolean;
  readonly isLong: boolean;
}

const INTEGER = /^(0x[\da-f]{1,64}|0b[01]{1,64}|0[0-7]{0,64}|[1-9]\d{0,64})(u?l{0,2}|l{1,2}u)$/;
const DECIMAL_FLOAT = /^((?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?|\d+e[-+]?\d+)([fl]?)$/;
const HEX_FLOAT = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([-+]?\d+)([fl]?)$/;

export function integerLiteral({ text }: Token): IntegerLiteral | undefined {
  const [, digits, suffix] = INTEGER.exec(text.toLowerCase()) ?? [];
  if (digits === undefined) return undefined;
  const value = BigInt(digits.replace(/^0(?=\d)/, "0o"));
  return { value, isDecimal: digits[0] !== "0", isUnsigned: suffix.includes("u"), isLong: suffix.includes("l") };
}

export function floatLiteral(token: Token): { value: number; isLong: boolean } {
  const text = token.text.toLowerCase();
  const decimal = DECIMAL_FLOAT.exec(text);
  if (decimal) return { value: Number(decimal[1]), isLong: decimal[2] === "l" };
  const [matched, whole, fraction = "", exponent, suffix] = HEX_FLOAT.exec(text) ?? [];
  if (!matched) throw new Problem(token, `${quoted(token.text)} is not a number.`);
  const value = Number.parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
  return { value, isLong: suffix === "l" };
}

const ESCAPES: ReadonlyMap<string, number> = new Map(
  Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, '"': 34, "'": 39, "?": 63, "\\": 92 }),
);
const CHARACTER = /\\x([\da-fA-F]+)|\\([0-7]{1,3})|\\(u[\da-fA-F]{4}|U000[\da-fA-F]{5})|\\(.)|./gsu;

/** The words between a literal's quotes: one for each byte of UTF-8, or with `L`, for each unit of UTF-16. */
export function charactersOf(token: Token): number[] {
  const isWide = token.text[0] === "L";
  const encoded = (text: string): number[] =>
    isWide ? text.split("").map((unit) => unit.charCodeAt(0)) : [...new TextEncoder().encode(text)];
  const body = token.text.slice(isWide ? 2 : 1, -1);
  return [...body.matchAll(CHARACTER)].flatMap(([text, hexadecimal, octal, universal, letter]) => {
    if (universal) return encoded(String.fromCodePoint(Number.parseInt(universal.slice(1), 16)));
    if (text[0] !== "\\") return encoded(text);
    const code = letter ? ESCAPES.get(letter) : Number.parseInt(hexadecimal ?? octal, octal ? 8 : 16);
    if (code === undefined) throw new Problem(token, `There is no escape sequence ${quoted(text)}.`);
    if (code > WORD_MASK) throw new Problem(token, `${quoted(text)} does not fit in a char, which has 16 bits.`);
    return code;
  });
}

export function characterValue(token: Token): number {
  const codes = charactersOf(token);
  if (codes.length === 1) return codes[0];
  throw new Problem(token, "Single quotes hold exactly one char. A string takes double quotes.");
}
