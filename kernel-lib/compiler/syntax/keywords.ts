function words(text: string): ReadonlySet<string> {
  return new Set(text.split(" "));
}

export const STORAGE_CLASSES = words("typedef extern static auto register");
export const QUALIFIERS = words("const volatile restrict inline _Noreturn __attribute__");
export const BASIC_TYPES = words("void char short int float signed unsigned _Bool");
export const OTHER_TYPES = words("struct union enum __typeof__");

const OTHERS = words("break case continue default do else for goto if return sizeof switch while _Static_assert");

/** Each with advice, if there is any. */
export const REFUSED_WORDS: ReadonlyMap<string, string> = new Map([
  ["long", 'Every integer is one word of 16 bits: use "int" or "unsigned".'],
  ["double", 'TACKY has one floating type, of 16 bits: use "float".'],
  ...[
    ...words(
      "_Complex __complex__ _Imaginary _Atomic _Thread_local _Alignas _Alignof __alignof__ _Generic __int128 asm __asm__ __asm __label__",
    ),
  ].map((word) => [word, ""] as const),
]);

export function isKeyword(word: string): boolean {
  return [STORAGE_CLASSES, QUALIFIERS, BASIC_TYPES, OTHER_TYPES, OTHERS, REFUSED_WORDS].some((set) => set.has(word));
}

/** Why a name that other compilers know is unknown here. */
export function hintAbout(name: string): string | undefined {
  if (/^u?int(_least|_fast)?(8|32|64|max)_t$/.test(name)) return "Every integer type has 16 bits.";
  if (/^(__builtin_)?va_/.test(name)) return "Variadic functions are not supported.";
  if (/^(bool|true|false)$/.test(name)) return "It comes from <stdbool.h>.";
  if (/^(NULL|size_t|ptrdiff_t)$/.test(name)) return "It comes from <stddef.h>.";
  return /^u?int16_t$/.test(name) ? "It comes from <stdint.h>." : undefined;
}

/** The attributes of GNU C that change nothing that a program can see here. */
export const HARMLESS_ATTRIBUTES = words(
  "always_inline artificial cdecl cold const deprecated externally_visible fallthrough flatten gnu_inline hot leaf " +
    "malloc may_alias no_instrument_function noclone noinline noipa nonnull noreturn nothrow optimize packed pure " +
    "stdcall unused used visibility warn_unused_result",
);
