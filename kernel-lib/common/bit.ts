/** A control signal. The cycle loops use these for booleans, as V8 tests a number field much faster. */
export type Bit = 0 | 1;

export function bit(condition: boolean): Bit {
  return condition ? 1 : 0;
}
