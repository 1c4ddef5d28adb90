import fc from "fast-check";
import { expect, test } from "vitest";
import { toAik } from "../../kernel-lib/assembler/aik/export.js";
import { encodingFromAik } from "../../kernel-lib/assembler/aik/load.js";
import { resolveEncoding } from "../../kernel-lib/encoding/built-in.js";
import { definitionOf } from "../../kernel-lib/encoding/definition.js";
import { runJson } from "../../kernel-lib/experiment/json.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { aikFixture, wordsOf } from "../assembler/support.js";
import { anyInterlockedDesign, anyProgram, seeded } from "../support/arbitraries.js";
import { randomDefinition } from "./random-encoding.js";

test("any layout and numbering gives the results and the cycles of course", () => {
  const sameRun = fc.property(randomDefinition, anyProgram, anyInterlockedDesign, (definition, program, design) => {
    const [course, other] = ["course", definition].map((each) =>
      simulate(program, { ...design, encoding: resolveEncoding(each) }),
    );
    expect(course.status).toBe("halted");
    expect(other.program.text).not.toEqual(course.program.text);
    expect(runJson(other)).toEqual({ ...runJson(course), design: { ...runJson(course).design, encoding: "random" } });
    expect(other.stallSites).toEqual(course.stallSites);
  });
  fc.assert(sameRun, seeded(100));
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
  fc.assert(sameEncoding, seeded(12));
});
