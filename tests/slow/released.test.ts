// What was written against a release keeps working. The fixtures are that release's own, and never change.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readNotebook } from "../../kernel-lib/jupyter/notebook.js";
import { executeNotebook } from "../../kernel-lib/jupyter/runner.js";
import { packagePath, readText } from "../../kernel-lib/system/files.js";
import { scratchFolder } from "../support/cli.js";
import { examplesIn, expectExamplesToRun } from "../support/examples.js";
import { hasTool } from "../support/tools.js";

const released = (...parts: string[]) => packagePath("tests/fixtures/released", ...parts);

describe.skipIf(!hasTool("iverilog"))("of the release 25a3ea7", () => {
  test("every export, flag, JSON key and cycle count is still there", () => {
    const script = [packagePath("tests/support/surface.mjs"), packagePath()];
    const { stdout, stderr } = spawnSync(process.execPath, script, { encoding: "utf8" });
    const today = new Set(stdout.split("\n"));
    const then = readText(released("surface.txt")).trimEnd().split("\n");
    expect(
      then.filter((line) => !today.has(line)),
      stderr,
    ).toEqual([]);
  });

  test("the manual's examples and the names of its types still compile, and run", () => {
    expectExamplesToRun(examplesIn("example", readText(released("examples.md"))));
  });

  test.each(readdirSync(released("notebooks")))("%s still runs", async (name) => {
    const folder = scratchFolder();
    const notebook = readNotebook(released("notebooks", name));
    // A cell that fails makes this throw.
    const { cells } = await executeNotebook(notebook, { folder, name });
    expect(cells.at(-1)).toMatchObject({ execution_count: notebook.cells.length });
  });
});
