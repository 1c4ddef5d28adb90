import { describe, expect, test } from "vitest";
import { InputError } from "../../kernel-lib/common/errors.js";
import { CompileError, compileProgram } from "../../kernel-lib/compiler/compile.js";
import { resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { listOf } from "../../kernel-lib/workloads/inputs.js";

const compiled = (source: string) => compileProgram(source, resolveDesign(), { name: "p.c", level: 0 });

function errorIn(source: string): CompileError {
  try {
    compiled(source);
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }
  throw new Error("It compiled.");
}

/** `@` marks the place of the one error. */
function expectError(marked: string, message: string) {
  const before = marked.slice(0, marked.indexOf("@")).split("\n");
  const errors = errorIn(marked.replace("@", "")).diagnostics.filter(({ severity }) => severity === "error");
  expect(errors).toMatchObject([
    { line: before.length, column: (before.at(-1)?.length ?? 0) + 1, message: expect.stringContaining(message) },
  ]);
}

test.each([
  ["unsigned @long n; int main() { return n; }", '"long" is not supported'],
  ["int main() { return (@double)1; }", '"double" is not supported'],
  ["int main() { return @1L; }", '"1L" is a "long"'],
  ["int n = @100000; int main() {}", "100,000 does not fit in 16 bits"],
  ["int n; int main() { return n @< 40000; }", 'Arithmetic in "long"'],
  ["int n; int main() { return (n + 40000) @/ 2; }", 'Arithmetic in "long"'],
  ["int printf(const char *, @...); int main() {}", "variadic"],
  ["#@include <stdio.h>\nint main() {}", "#include <stdio.h> is not supported. There is no C library"],
  ['#@include "mine.h"', "A program is one file"],
  ['int main() { return @strlen("a"); }', '"strlen" is never defined. There is no C library'],
  ["int main() { int n = 2; int a[@n]; }", "variable-length array"],
  ["int f(int n, int a[n@++]) { return n; } int main() {}", "variable-length array"],
  ["#include <stdint.h>\n@uint8_t n; int main() {}", "Every integer type has 16 bits"],
  ["int n __attribute__((@mode(QI))); int main() {}", 'attribute "mode"'],
  ['int main() { @asm("nop"); }', '"asm" is not supported'],
])("refuses by name: %s", expectError);

test.each([
  ["int main() {\n  int n = 1@\n  return n;\n}", 'Expected ";"'],
  ["int count; int main() { return @cuont; }", 'Did you mean "count"?'],
  [
    "struct s { int size; } *p; int main() { return p->@sise; }",
    '"struct s" has no member "sise". Did you mean "size"?',
  ],
  ["const int n = 1; int main() { n @= 2; }", 'cannot change something of the type "const int"'],
  ["int f(int a) { return a; } int main() { return @f(1, 2); }", "takes 1 argument, not 2"],
  ["int f(int); float @f(int); int main() {}", 'is "float (int)" here, but it was declared as "int (int)"'],
  ["float x; int main() { return x @% 2; }", '"%" cannot take "float" and "int"'],
  ["int main() { switch (1) { case 1: case @1: ; } }", "already has a case for 1"],
  ["int main() { goto @end; }", 'There is no label "end"'],
  ["int main() { goto @in; ({ in: 1; }); }", "cannot jump into an expression"],
  ["int n, m = @n; int main() {}", "must be a constant"],
  ["int a[1] = {1, @2}; int main() {}", 'no room for this value in "int [1]"'],
  ["#define TWICE(x) (x + y)\nint main() { return @TWICE(1); }", '"y" is not declared'],
  ["#@if 1\nint main() {}", "has no #endif"],
  ["int main() { @/* open", "never closed"],
  ["int main() { return 1 @\u201c; }", "U+201C"],
  ["@int n;", 'no function "main"'],
  ["int @a[40000], b[30000]; int main() {}", "70,001 words of data memory, which is 4,465 words too many"],
  ["int a@[300 * 300]; int main() {}", "90,000 words, which is 24,465 words more"],
])("places the error in: %s", expectError);

test("shows every mistake with its line, and none that only follows from another", () => {
  const { message } = errorIn("int main() {\n\tfloat x = 1 +;\n\tif (x) break;\n\treturn x + y;\n}");
  expect(message.split("\n").slice(0, 4)).toEqual([
    "3 errors in p.c:",
    'p.c:2:15: error: Expected an expression, but found ";".',
    "    \tfloat x = 1 +;",
    "    \t             ^",
  ]);
});

test("warns of what other compilers let pass", () => {
  const { warnings } = compiled("int *p = 5, n = 200 * 200;\nint main() { return f(); }\nint f() { return 0; }");
  expect(warnings.map(({ line, message }) => `${line}: ${message}`)).toEqual([
    '1: "int" becomes "int *" without a cast.',
    "1: This comes to 40,000, which overflows an int of 16 bits.",
    '2: "f" is called before it is declared, so it is taken to return "int".',
  ]);
});

describe("limits", () => {
  const inMain = (code: string) => `int n; int main() { ${code} }`;
  const doubling = listOf(40, (level) => `#define M${level + 1} M${level} M${level}`).join("\n");

  test.each([
    ["brackets", inMain(`return ${"(".repeat(9999)}1${")".repeat(9999)};`), "256 levels"],
    ["blocks", inMain(`${"{".repeat(9999)}${"}".repeat(9999)}`), "256 levels"],
    ["pointers", `int ${"*".repeat(9999)}p;`, "256 levels"],
    ["structs", "struct {".repeat(9999), "256 levels"],
    ["an #if", `#if ${"- ".repeat(9999)}1\n#endif`, "256 levels"],
    ["macro calls", `#define F(x) x\n${"F(".repeat(300)}1${")".repeat(300)}`, "256 levels"],
    ["a sum", inMain(`return n${" + n".repeat(9999)};`), "1,000 operators"],
    ["macros that double", `${doubling}\nM40`, "1,000,000 tokens"],
    ["code", inMain("n = n / n;".repeat(2500)), "of text memory, which is"],
  ])("refuse too much in %s", (_, source, message) => {
    expect(errorIn(source).message).toContain(message);
  });

  test("refuse a huge file unread", () => {
    expect(() => compiled(" ".repeat(1_000_001))).toThrow(
      new InputError("p.c is too large: the limit is 1,000,000 characters."),
    );
  });

  test("leave room for what is just within them", () => {
    const chain = listOf(300, (value) => `if (n == ${value}) n++; else`).join(" ");
    const source = inMain(`${chain} return ${"(".repeat(240)}n${" + n".repeat(990)}${")".repeat(240)};`);
    expect(compiled(source).warnings).toEqual([]);
  });
});
