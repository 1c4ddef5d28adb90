import { signed16, WORD_MASK } from "./value.js";

/** The two points on which TACKY implementations differ. */
export interface IntegerOptions {
  readonly intDivide: "unsigned" | "signed";
  readonly rightShift: "logical" | "arithmetic";
}

export function intDivide(a: number, b: number, options: IntegerOptions): number {
  if (b === 0) return WORD_MASK;
  return (options.intDivide === "signed" ? signed16(a) / signed16(b) : a / b) & WORD_MASK;
}

export function intShift(a: number, count: number, options: IntegerOptions): number {
  const places = signed16(count);
  if (places >= 0) return (a << Math.min(places, 16)) & WORD_MASK;
  return ((options.rightShift === "arithmetic" ? signed16(a) : a) >> Math.min(-places, 16)) & WORD_MASK;
}
