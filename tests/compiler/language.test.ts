import { expect, test } from "vitest";
import { C_DESIGNS, LEVELS, resultOfC, SELF_CHECKING } from "../support/c.js";

// The slow tests run each at every level, and on the AVR.
test.each(SELF_CHECKING.map((program, index) => ({ ...program, index })))(
  "$name passes its own checks",
  ({ source, index }) => {
    expect(resultOfC(source, index % 2 ? 2 : 0, C_DESIGNS[index % C_DESIGNS.length])).toBe(0);
  },
);

test.each([
  ["a main that returns nothing", "void main(void) {}", 0],
  ["exit, from any depth", "void f(int n) { if (n == 3) exit(n + 4); f(n + 1); } int main() { f(0); }", 7],
  ["a program's own exit", "int exit(int n) { return n + 1; } int main() { return exit(1) + 1; }", 3],
  [
    "a call that changes what += adds to",
    "int x = 2; int f() { x *= 10; return 1; } int main() { return x += f(); }",
    21,
  ],
  ["a main that calls itself", "int n; int main() { return ++n < 5 ? main() + 2 : 0; }", 8],
  ["a char of 16 bits", "int main() { char c = 300; unsigned char u = -1; return c + (u > 255) + sizeof(int); }", 302],
  [
    "pointers on both sides of 32768",
    "int a[40000]; int main() { int *p = a + 5, *q = a + 39000; *q = 2; return (p < q) + a[39000]; }",
    3,
  ],
  [
    "a distance of more than 32767 words",
    "struct { int x, y; } a[20000], *p = a + 19000; int main() { return p - a; }",
    19000,
  ],
  [
    "a pointer's offset used in another array",
    "int a[4], b[4]; int f(int *from, int *to, int n) { int sum = 0; for (int *p = a; p < a + n; p++) { to[p - from] = 5; sum += b[0]; } return sum; } int (*g)() = f; int main() { return g(a, b, 2); }",
    10,
  ],
  [
    "the headers",
    "#include <stdlib.h>\n#include <iso646.h>\n#include <float.h>\nint main() { exit(not NULL and 1 + FLT_EPSILON > 1); }",
    1,
  ],
  ["text beyond ASCII, as UTF-8", 'int main() { return sizeof "é" * 1000 + "é"[1]; }', 3169],
  ["CRLF and a byte-order mark", "\ufeff#define A \\\r\n 4\r\nint main() { return A; } // end", 4],
])("takes %s", (_, source, result) => {
  expect(LEVELS.map((level) => resultOfC(source, level))).toEqual([result, result, result]);
});
