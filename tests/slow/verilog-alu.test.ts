import { test } from "vitest";
import { floatAdd, floatSubtract } from "../../kernel-lib/isa/float.js";
import { FLOAT_TAG } from "../../kernel-lib/isa/value.js";
import { hasTool } from "../support/tools.js";
import { aluVectors } from "../support/vectors.js";
import { expectAluResults } from "../support/verilog-alu.js";

const withIcarus = test.skipIf(!hasTool("iverilog"));

withIcarus("the Verilog passes every row of alu.tsv", () => expectAluResults(aluVectors, {}));

withIcarus.each([{ stages: 4 }, { stages: 4, divider: "iterative" }, { stages: 5, divider: "iterative" }] as const)(
  "so do the multiplier and the dividers of %j",
  (design) =>
    expectAluResults(
      aluVectors.filter(({ op }) => op === "mul" || op === "div"),
      design,
    ),
);

const SLOW_OPERATIONS = ["add", "sub", "cvt", "mul", "div"];

// Between them, these have each cut both in a freeze and in a latch.
withIcarus.each([
  { stages: 4, floatAddCycles: 2, multiplyCycles: 3 },
  { stages: 5, floatAddCycles: 3, multiplyCycles: 2 },
  { stages: 6, floatAddCycles: 2, multiplyCycles: 3 },
  { stages: 6, floatAddCycles: 3, multiplyCycles: 2 },
])("so do the units of %j, which are cut into cycles", (design) =>
  expectAluResults(
    aluVectors.filter(({ op }) => SLOW_OPERATIONS.includes(op)),
    design,
  ),
);

withIcarus("the adder agrees with the reference on zeros, cancellation and the ends of the exponent", () => {
  const magnitudes = [0x0000, 0x0001, 0x007f, 0x0080, 0x0081, 0x0100, 0x0380, 0x0400, 0x3f80, 0x3f81, 0x7f80, 0x7fff];
  const floats = magnitudes.flatMap((bits) => [bits, bits | 0x8000]);
  const rows = floats.flatMap((a) =>
    floats.flatMap((b) => [
      { op: "add", acc: FLOAT_TAG | a, reg: FLOAT_TAG | b, result: FLOAT_TAG | floatAdd(a, b) },
      { op: "sub", acc: FLOAT_TAG | a, reg: FLOAT_TAG | b, result: FLOAT_TAG | floatSubtract(a, b) },
    ]),
  );
  return expectAluResults(rows, { floatAddCycles: 2 });
});
