import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { KernelClient } from "../../kernel-lib/jupyter/client.js";
import { outputText } from "../../kernel-lib/jupyter/outputs.js";

/** One real kernel for all the tests of a file, which has run `firstCell` in a folder with no node_modules. */
export async function sharedKernel(firstCell: string) {
  const above = mkdtempSync(join(tmpdir(), "tacky-test-"));
  const folder = mkdtempSync(join(above, "notebooks-"));
  const kernel = await KernelClient.start({ folder, env: { GREETING: "hello" } });
  afterAll(async () => {
    await kernel.close();
    rmSync(above, { recursive: true });
  });
  const outputsOf = async (cell: string) => (await kernel.execute(cell)).outputs;
  /** Runs cells in turn, and gives the text of the last one's outputs. */
  const textsOf = async (...cells: string[]) => {
    for (const cell of cells.slice(0, -1)) await kernel.execute(cell);
    return (await outputsOf(cells[cells.length - 1])).map(outputText);
  };
  expect(await textsOf(firstCell)).toEqual([]);
  return { kernel, folder, outputsOf, textsOf };
}
