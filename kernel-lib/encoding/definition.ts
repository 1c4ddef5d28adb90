// The two ways in which an encoding reaches us as data: a user's definition, and an Encoding that was copied.
import { z } from "zod";
import { validate } from "../common/validate.js";
import {
  PACKED_MNEMONICS,
  type PackedMnemonic,
  SHORT_MNEMONICS,
  type ShortMnemonic,
  WIDE_MNEMONICS,
  type WideMnemonic,
} from "../isa/instructions.js";
import { WORD_MASK } from "../isa/value.js";
import type { BitPattern, Encoding } from "./encoding.js";
import { wideParts } from "./forms.js";
import { formatPattern, parsePattern, WORD_BITS } from "./pattern.js";

/**
 * An encoding as a user writes it. A pattern has a character for each bit, the most significant first: `0` or `1`,
 * `r` for the register, `i` for the immediate and `.` for the other slot's bits. Spaces and `_` are ignored.
 */
export interface EncodingDefinition {
  /** The version of this format. */
  readonly version?: 1;
  readonly name?: string;
  readonly description?: string;
  /** A pattern of the whole word for each slot, or one of 8 bits for slot 0's high byte and slot 1's low byte. */
  readonly packed: Readonly<Record<PackedMnemonic, string | readonly string[]>>;
  readonly wide: Readonly<Record<WideMnemonic, string> & Partial<Record<ShortMnemonic, string>>>;
}

export const MAX_NAME_LENGTH = 200;
const OTHER_BYTE = ".".repeat(WORD_BITS / 2);

function missingOr(expected: string): { error: (issue: { input?: unknown }) => string } {
  return { error: ({ input }) => (input === undefined ? "is missing" : `must be ${expected}`) };
}

function withoutSpacing(text: string): string {
  return text.replace(/[\s_]/g, "");
}

const patternText = z
  .string(missingOr('a pattern such as "11001 rrr iiiiiiii"'))
  .overwrite(withoutSpacing)
  .regex(/^[01.rixyza-h]*$/, "may hold only 0, 1, r, i and a dot (or x to z and a to h for bits out of order)")
  .length(WORD_BITS, { error: ({ input }) => `has ${String(input).length} bits, not ${WORD_BITS}` })
  .refine((text) => !/([xyza-h]).*\1/.test(text), "names one operand bit twice")
  .refine((text) => !/^(?=.*r).*[xyz]|^(?=.*i).*[a-h]/.test(text), "mixes r with x to z, or i with a to h")
  .transform(parsePattern);

const slotTexts = z.preprocess(
  (entry) =>
    typeof entry === "string" && withoutSpacing(entry).length === OTHER_BYTE.length
      ? [entry + OTHER_BYTE, OTHER_BYTE + entry]
      : entry,
  z.tuple([patternText, patternText], missingOr('8 bits such as "00010 rrr", or a 16-bit pattern for each slot')),
);

const wordBits = z.int().min(0).max(WORD_MASK);
const positions = z.array(z.int().min(0).lt(WORD_BITS));
const bitPattern = z.strictObject({ mask: wordBits, bits: wordBits, register: positions, immediate: positions });

function each<Name extends string, Schema>(names: readonly Name[], schema: Schema): Record<Name, Schema> {
  return Object.fromEntries(names.map((name) => [name, schema])) as Record<Name, Schema>;
}

function schemaOf(slots: z.ZodType<[BitPattern, BitPattern]>, pattern: z.ZodType<BitPattern>): z.ZodType<Encoding> {
  return z
    .strictObject({
      version: z.literal(1, "must be 1, the only format that this release reads").optional(),
      name: z.string().min(1).max(MAX_NAME_LENGTH).default("custom"),
      description: z.string().default(""),
      packed: z.strictObject(each(PACKED_MNEMONICS, slots)),
      wide: z.strictObject({ ...each(WIDE_MNEMONICS, pattern), ...each(SHORT_MNEMONICS, pattern.optional()) }),
      aik: z.string().optional(),
      warnings: z.array(z.string()).optional(),
    })
    .transform(({ version: _, ...encoding }) => encoding);
}

const definitionSchema = schemaOf(slotTexts, patternText);
const encodingSchema = schemaOf(z.tuple([bitPattern, bitPattern]), bitPattern);

/** Checks the shape alone. */
export function parseEncoding(input: object): Encoding {
  const isCopy = bitPattern.safeParse((input as Partial<Encoding>).wide?.pre).success;
  return validate(isCopy ? encodingSchema : definitionSchema, input, "This is not a TACKY encoding");
}

export function definitionOf(encoding: Encoding): EncodingDefinition {
  const { name, description } = encoding;
  const packed = PACKED_MNEMONICS.map((mnemonic) => [mnemonic, encoding.packed[mnemonic].map(formatPattern)]);
  const wide = wideParts(encoding).map(({ mnemonic, pattern }) => [mnemonic, formatPattern(pattern)]);
  return { version: 1, name, description, packed: Object.fromEntries(packed), wide: Object.fromEntries(wide) };
}
