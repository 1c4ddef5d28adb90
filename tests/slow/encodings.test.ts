import fc from "fast-check";
import { expect, test } from "vitest";
import { toAik } from "../../kernel-lib/assembler/aik/export.js";
import { encodingFromAik } from "../../kernel-lib/assembler/aik/load.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { ENCODING_NAMES, resolveEncoding } from "../../kernel-lib/encoding/built-in.js";
import { definitionOf } from "../../kernel-lib/encoding/definition.js";
import { disassembleWord } from "../../kernel-lib/encoding/disassemble.js";
import { aikFixture, wordsOf } from "../assembler/support.js";
import { randomDefinition } from "../encoding/random-encoding.js";
import { seeded } from "../support/arbitraries.js";

test.each(ENCODING_NAMES)("the exported specification of %s assembles all 65,536 words", (name) => {
  const encoding = resolveEncoding(name);
  const source = Array.from({ length: 65_536 }, (_, bits) => disassembleWord(bits, encoding)).join("\n");
  const { text } = assemble(source, { encoding: encodingFromAik(toAik(encoding), name) });
  expect(text).toHaveLength(65_536);
  expect(text.filter(({ address, bits }) => address !== bits)).toEqual([]);
});

test("any layout survives being written as a definition, and as an AIK specification", () => {
  const source = aikFixture("every-op.s");
  const sameEncoding = fc.property(randomDefinition, (definition) => {
    const encoding = resolveEncoding(definition);
    const loaded = encodingFromAik(toAik(encoding), "random");
    expect(resolveEncoding(definitionOf(encoding))).toEqual(encoding);
    expect(loaded).toMatchObject({ packed: encoding.packed, wide: encoding.wide, warnings: [] });
    expect(wordsOf(source, loaded)).toBe(wordsOf(source, encoding));
  });
  fc.assert(sameEncoding, seeded(30));
});
