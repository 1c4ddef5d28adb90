import { test } from "vitest";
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
