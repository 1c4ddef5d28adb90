import { basename } from "node:path";
import { test } from "vitest";
import { PAGES } from "../support/docs.js";
import { examplesIn, expectExamplesToRun } from "../support/examples.js";
import { hasTool } from "../support/tools.js";

test.skipIf(!hasTool("iverilog"))("the manual's examples are well typed, and run", () => {
  expectExamplesToRun([...PAGES].flatMap(([path, page]) => examplesIn(basename(path, ".md"), page)));
});
