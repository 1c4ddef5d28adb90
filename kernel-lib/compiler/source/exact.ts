/** A binary operator of C on whole numbers of any size. Undefined for a division by zero or an absurd shift. */
export function exactly(operator: string, a: bigint, b: bigint): bigint | undefined {
  const isUndefined = ("/%".includes(operator) && b === 0n) || (/<<|>>/.test(operator) && (b < 0n || b > 64n));
  return isUndefined ? undefined : BigInt(OPERATORS[operator](a, b));
}

export function isComparison(operator: string): boolean {
  return /^([<>]=?|[=!]=)$/.test(operator);
}

const OPERATORS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "&&": (a, b) => a !== 0n && b !== 0n,
  "||": (a, b) => a !== 0n || b !== 0n,
};
