// The headers that need no library behind them, and the macros that are always defined.

function defines(macros: Readonly<Record<string, string | number>>): string[] {
  return Object.entries(macros).map(([name, value]) => `#define ${name} ${value}`);
}

const [LEAST, MOST, MOST_UNSIGNED] = ["(-32767-1)", "32767", "65535u"];

/** Every integer type has the same range. */
function ranges(signed: readonly string[], unsigned: readonly string[]): string[] {
  return [
    ...signed.flatMap((name) => defines({ [`${name}_MIN`]: LEAST, [`${name}_MAX`]: MOST })),
    ...unsigned.flatMap((name) => defines({ [`${name}_MAX`]: MOST_UNSIGNED })),
  ];
}

export const PREDEFINED: readonly string[] = defines({
  __TACKY__: 1,
  __STDC__: 1,
  __STDC_HOSTED__: 0,
  __STDC_VERSION__: "199901L",
  __STDC_NO_VLA__: 1,
  // Fixed, so that one source always gives one program.
  __DATE__: '"Jan  1 1970"',
  __TIME__: '"00:00:00"',
  __CHAR_BIT__: 16,
  __SCHAR_MAX__: MOST,
  __SHRT_MAX__: MOST,
  __INT_MAX__: MOST,
  __SIZE_TYPE__: "unsigned",
  __PTRDIFF_TYPE__: "int",
  __INTPTR_TYPE__: "int",
  __UINTPTR_TYPE__: "unsigned",
  __WCHAR_TYPE__: "int",
  __INT16_TYPE__: "int",
  __UINT16_TYPE__: "unsigned",
  "_Pragma(text)": "",
  __extension__: "",
  __inline: "inline",
  __inline__: "inline",
  __restrict: "restrict",
  __restrict__: "restrict",
  __const: "const",
  __volatile__: "volatile",
  __signed__: "signed",
  __typeof: "__typeof__",
  typeof: "__typeof__",
  __attribute: "__attribute__",
  __FUNCTION__: "__func__",
  "__builtin_expect(value, expected)": "(value)",
  "__builtin_offsetof(type, member)": "((unsigned)&((type *)0)->member)",
});

const WORD_TYPES = ["16", "_least8", "_least16", "_fast8", "_fast16", "ptr"];

export const HEADERS: Readonly<Record<string, () => string[]>> = {
  "assert.h": () => [
    "#ifdef NDEBUG",
    "#define assert(test) ((void)0)",
    "#else",
    "#define assert(test) ((test) ? (void)0 : __builtin_abort())",
    "#endif",
  ],
  "float.h": () =>
    defines({
      FLT_RADIX: 2,
      FLT_MANT_DIG: 8,
      FLT_DIG: 2,
      FLT_EPSILON: "0x1p-7f",
      FLT_MIN: "0x1p-126f",
      FLT_MAX: "0x1.fep127f",
    }),
  "iso646.h": () =>
    defines({
      and: "&&",
      or: "||",
      not: "!",
      not_eq: "!=",
      bitand: "&",
      bitor: "|",
      xor: "^",
      compl: "~",
      and_eq: "&=",
      or_eq: "|=",
      xor_eq: "^=",
    }),
  "limits.h": () => ["#define CHAR_BIT 16", ...ranges(["CHAR", "SCHAR", "SHRT", "INT"], ["UCHAR", "USHRT", "UINT"])],
  "stdbool.h": () => defines({ bool: "_Bool", true: 1, false: 0, __bool_true_false_are_defined: 1 }),
  "stddef.h": () => [
    "typedef unsigned size_t; typedef int ptrdiff_t, wchar_t;",
    ...defines({ NULL: "((void *)0)", offsetof: "__builtin_offsetof" }),
  ],
  "stdint.h": () => [
    ...WORD_TYPES.map((name) => `typedef int int${name}_t; typedef unsigned uint${name}_t;`),
    ...ranges(["INT16", "INTPTR", "PTRDIFF"], ["UINT16", "UINTPTR", "SIZE"]),
    ...defines({ "INT16_C(value)": "value", "UINT16_C(value)": "value##u" }),
  ],
  "stdlib.h": () => [
    "#include <stddef.h>",
    "void abort(void), exit(int);",
    ...defines({ EXIT_SUCCESS: 0, EXIT_FAILURE: 1 }),
  ],
};
