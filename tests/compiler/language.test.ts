import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { resultsOnAvr } from "../support/avr.js";
import { C_DESIGNS, LEVELS, resultOfC } from "../support/c.js";
import { hasTool } from "../support/tools.js";

const FOLDER = new URL("../fixtures/c/", import.meta.url);
const PROGRAMS = readdirSync(FOLDER).map((name, index) => ({ name, index, source: readFileSync(new URL(name, FOLDER), "utf8") }));

describe.each(PROGRAMS)("$name, which checks itself,", ({ source, index }) => {
  test.each(LEVELS)("returns 0 at -O%i", (level) => {
    expect(resultOfC(source, level, C_DESIGNS[(index + level) % C_DESIGNS.length])).toBe(0);
  });

  test.skipIf(!hasTool("avr-gcc"))("is right, as it returns 0 on the AVR too", async () => {
    expect(await resultsOnAvr(source.replace(/\bmain\(.*?\)/, "main_(void)"), ["main_"])).toEqual([0]);
  });
});

test.each([
  ["a main that returns nothing", "void main(void) {}", 0],
  ["exit, from any depth", "void f(int n) { if (n == 3) exit(n + 4); f(n + 1); } int main() { f(0); }", 7],
  ["a program's own exit", "int exit(int n) { return n + 1; } int main() { return exit(1) + 1; }", 3],
  ["a main that calls itself", "int n; int main() { return ++n < 5 ? main() + 2 : 0; }", 8],
  ["a char of 16 bits", "int main() { char c = 300; unsigned char u = -1; return c + (u > 255) + sizeof(int); }", 302],
  ["pointers on both sides of 32768", "int a[40000]; int main() { int *p = a + 5, *q = a + 39000; *q = 2; return (p < q) + a[39000]; }", 3],
  ["text beyond ASCII, as UTF-8", 'int main() { return sizeof "é" * 1000 + "é"[1]; }', 3169],
  ["CRLF and a byte-order mark", "\ufeff#define A \\\r\n 4\r\nint main() { return A; } // end", 4],
])("takes %s", (_, source, result) => {
  expect(LEVELS.map((level) => resultOfC(source, level))).toEqual([result, result, result]);
});
