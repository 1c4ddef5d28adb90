import { nearestFloat } from "../isa/float.js";
import { Problem } from "./diagnostics.js";

export type Segment = "text" | "data";

/**
 * What an expression comes to. An `address` is a label or `.`, give or take an integer. A `float` keeps its real
 * value until its bits are needed. Integers have 32 bits, as in C.
 */
export interface Value {
  readonly kind: "integer" | "address" | "float";
  readonly number: number;
  /** The memory of the label that an address comes from. */
  readonly segment?: Segment;
}

export function integer(number: number): Value {
  return { kind: "integer", number: number | 0 };
}

export function address(number: number, segment?: Segment): Value {
  return { kind: "address", number: number | 0, segment };
}

/** A value as an integer: for a float, the 16 bits of the nearest one. */
export function bitsOf({ kind, number }: Value, column: number): number {
  const bits = kind === "float" ? nearestFloat(number) : number;
  if (bits === undefined) throw new Problem(column, `${number} is outside the range of a 16-bit float.`);
  return bits;
}

/** Whether a field of this width holds the number, signed or unsigned. */
export function fits(number: number, width: number): boolean {
  return number >= -(2 ** (width - 1)) && number < 2 ** width;
}

const ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

export function characterValue(text: string, column: number): Value {
  const inner = text.slice(1, -1);
  const escaped = inner.slice(1);
  if (inner[0] !== "\\") return integer(inner.codePointAt(0) ?? 0);
  if (/^[0-7]+$/.test(escaped)) return integer(Number.parseInt(escaped, 8));
  if (/^x[\da-f]+$/i.test(escaped)) return integer(Number(`0${escaped}`));
  if (escaped.length > 1) throw new Problem(column, `${text} is not one character.`);
  return integer((ESCAPES[escaped] ?? escaped).charCodeAt(0));
}

export function numberValue(text: string, column: number): Value {
  if (/^(?:0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)$/i.test(text)) {
    const number = /^0\d/.test(text) ? Number.parseInt(text, 8) : Number(text);
    if (number >= 2 ** 32) throw new Problem(column, "This number has more than 32 bits.");
    return integer(number);
  }
  if (/^\d+$/.test(text))
    throw new Problem(column, "A number with a leading 0 is octal, and has no 8 or 9.", "Drop the 0.");
  if (!/^(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(text))
    throw new Problem(column, "This is not a number.", "Write one like 42, 0x2a, 0b101010, 052 or 4.2.");
  return { kind: "float", number: Number(text) };
}
