// TACKY floats: the top half of an IEEE binary32. Only 0x0000 is zero, results are truncated, and exponents wrap.
// Everything takes and returns the 16 bits.
import { signed16, WORD_MASK } from "./value.js";

const SIGN = 0x8000;
const BIAS = 127;
const FRACTION_BITS = 7;
const FRACTION_MASK = 0x7f;
const HIDDEN_ONE = 0x80;
/** The exponent at which the mantissa, read as an integer, is the value. */
const UNIT_EXPONENT = BIAS + FRACTION_BITS;
const LARGEST_THAT_FITS_INT = 0x46ff;
const MOST_NEGATIVE_INT = 0xc700;

/** The fraction of 1/x for each fraction of x: a ROM in hardware. */
export const RECIPROCAL_TABLE: Uint8Array = Uint8Array.from(
  { length: HIDDEN_ONE },
  (_, fraction) => Math.floor(0x8000 / (HIDDEN_ONE + fraction)) & FRACTION_MASK,
);

function exponentOf(a: number): number {
  return (a >> FRACTION_BITS) & 0xff;
}

function mantissaOf(a: number): number {
  return HIDDEN_ONE | (a & FRACTION_MASK);
}

function pack(sign: number, exponent: number, mantissa: number): number {
  return sign | ((exponent & 0xff) << FRACTION_BITS) | (mantissa & FRACTION_MASK);
}

/** The float nearest below magnitude × 2^(exponent − 134); zero if its exponent comes to 0. */
function normalise(sign: number, exponent: number, magnitude: number): number {
  const excess = 31 - Math.clz32(magnitude) - FRACTION_BITS;
  if (magnitude === 0 || exponent + excess === 0) return 0;
  return pack(sign, exponent + excess, excess > 0 ? magnitude >> excess : magnitude << -excess);
}

function alignedMantissa(a: number, exponent: number): number {
  // JavaScript takes shift counts modulo 32.
  return mantissaOf(a) >> Math.min(exponent - exponentOf(a), 31);
}

export function floatAdd(a: number, b: number): number {
  if (a === 0) return b;
  if (b === 0) return a;
  const exponent = Math.max(exponentOf(a), exponentOf(b));
  const left = alignedMantissa(a, exponent);
  const right = alignedMantissa(b, exponent);
  const magnitude = (a ^ b) & SIGN ? Math.abs(left - right) : left + right;
  return normalise((left > right ? a : b) & SIGN, exponent, magnitude);
}

export function floatSubtract(a: number, b: number): number {
  return floatAdd(a, b ^ SIGN);
}

export function floatMultiply(a: number, b: number): number {
  if (a === 0 || b === 0) return 0;
  const product = mantissaOf(a) * mantissaOf(b);
  const carry = product >> 15;
  return pack((a ^ b) & SIGN, exponentOf(a) + exponentOf(b) - BIAS + carry, product >> (FRACTION_BITS + carry));
}

function floatReciprocal(a: number): number {
  const fraction = a & FRACTION_MASK;
  return pack(a & SIGN, 2 * BIAS - exponentOf(a) - (fraction === 0 ? 0 : 1), RECIPROCAL_TABLE[fraction]);
}

export function floatDivide(a: number, b: number): number {
  return floatMultiply(a, floatReciprocal(b));
}

export function floatShift(a: number, count: number): number {
  return a === 0 ? 0 : pack(a & SIGN, exponentOf(a) + signed16(count), a);
}

export function floatLessThan(a: number, b: number): boolean {
  return rank(a) < rank(b);
}

/** Sign-and-magnitude order, with 0x8000 just below 0x0000. */
function rank(a: number): number {
  return a & SIGN ? ~(a ^ SIGN) : a;
}

export function intToFloat(a: number): number {
  return normalise(a & SIGN, UNIT_EXPONENT, Math.abs(signed16(a)));
}

export function floatToInt(a: number): number {
  if (a > MOST_NEGATIVE_INT) return 0;
  if (a < SIGN && a > LARGEST_THAT_FITS_INT) return 0x7fff;
  const exponent = exponentOf(a);
  const magnitude =
    exponent > UNIT_EXPONENT ? mantissaOf(a) << (exponent - UNIT_EXPONENT) : alignedMantissa(a, UNIT_EXPONENT);
  return (a & SIGN ? -magnitude : magnitude) & WORD_MASK;
}

export function floatToNumber(a: number): number {
  return a === 0 ? 0 : (a & SIGN ? -1 : 1) * mantissaOf(a) * 2 ** (exponentOf(a) - UNIT_EXPONENT);
}

/** The nearest float, with ties to even, or undefined for a number beyond the exponent's range. */
export function nearestFloat(value: number): number | undefined {
  if (value === 0) return 0;
  const magnitude = Math.abs(value);
  const exponent = Math.floor(Math.log2(magnitude)) + BIAS;
  const exact = magnitude / 2 ** (exponent - UNIT_EXPONENT);
  const mantissa = exact % 1 === 0.5 ? 2 * Math.round(exact / 2) : Math.round(exact);
  // A mantissa that rounds up to 256 carries into the exponent.
  const bits = exponent * HIDDEN_ONE + mantissa - HIDDEN_ONE;
  return bits > 0 && bits < SIGN ? bits | (value < 0 ? SIGN : 0) : undefined;
}
