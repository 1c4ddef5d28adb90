// All well above real use. docs/assembly.md states them.

export const MAX_SOURCE_CHARACTERS = 8_000_000;
export const MAX_SOURCE_LINES = 500_000;
export const MAX_SPEC_CHARACTERS = 100_000;
/** Operators and parentheses in one expression, which bounds its depth too. */
export const MAX_EXPRESSION_OPERATORS = 500;
/** Passes in which addresses and symbols must settle. */
export const MAX_PASSES = 50;
/** Rounds of lengthening macros, after which all that could still change take their long form. */
export const MAX_GROWTH_ROUNDS = 20;
