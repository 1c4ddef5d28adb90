// All well above real use. docs/c.md states them.

export const MAX_SOURCE_CHARACTERS = 1_000_000;
/** Tokens that macros read and give, in the whole file. */
export const MAX_EXPANDED_TOKENS = 1_000_000;
/** Brackets, blocks, declarators, types or macro calls inside one another. */
export const MAX_NESTING = 256;
/** Operators on the longest way down one expression, as in a + b + c + … */
export const MAX_EXPRESSION_DEPTH = 1_000;
/** Operations in the whole program, before any is optimised away. */
export const MAX_OPERATIONS = 200_000;
/** Errors after which the rest of the file is not read. */
export const MAX_ERRORS = 20;
