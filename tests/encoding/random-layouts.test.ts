import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveEncoding } from "../../kernel-lib/encoding/built-in.js";
import { runJson } from "../../kernel-lib/experiment/json.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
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
  fc.assert(sameRun, seeded(50));
});
