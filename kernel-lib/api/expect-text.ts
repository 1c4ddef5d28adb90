import { InputError } from "../common/errors.js";

export function expectText(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  throw new InputError(`Expected ${what}, as a string, but got ${value === null ? "null" : typeof value}.`);
}
