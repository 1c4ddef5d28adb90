import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { writeKernelSpec } from "../../kernel-lib/jupyter/kernelspec.js";
import { hasTag, type Notebook, parseNotebook, readNotebook } from "../../kernel-lib/jupyter/notebook.js";
import { outputText } from "../../kernel-lib/jupyter/outputs.js";
import { executeNotebook } from "../../kernel-lib/jupyter/runner.js";
import { packagePath } from "../../kernel-lib/system/files.js";
import { scratchFolder } from "../support/cli.js";
import { code, ipynb, jupyterEnvironment } from "../support/notebooks.js";
import { hasTool } from "../support/tools.js";

const folder = packagePath("notebooks");
const codeCells = ({ cells }: Notebook) => cells.filter((cell) => cell.cell_type === "code");
const steadyCells = (notebook: Notebook) => codeCells(notebook).filter((cell) => !hasTag(cell, "varies"));

it.each(readdirSync(folder).filter((name) => name.endsWith(".ipynb")))(
  "notebooks/%s runs, and its saved outputs are up to date",
  async (name) => {
    const saved = readNotebook(join(folder, name));
    // Designs that this user has measured would join the shipped ones.
    const env = { TACKY_CACHE: scratchFolder() };
    const fresh = steadyCells(await executeNotebook(saved, { folder, name, env }));
    const advice = `Refresh it with: node dist/cli/main.js notebook notebooks/${name} --in-place`;
    for (const [index, { source, outputs }] of steadyCells(saved).entries())
      expect({ source, outputs }, advice).toEqual({ source, outputs: fresh[index].outputs });
  },
);

describe.skipIf(!hasTool("jupyter-nbconvert"))("Jupyter's nbconvert", () => {
  function nbconvert(path: string, ...flags: string[]) {
    const home = scratchFolder();
    writeKernelSpec(home);
    const args = ["nbconvert", "--to=notebook", "--execute", "--stdout", ...flags, path];
    const { status, stdout, stderr } = spawnSync("jupyter", args, {
      env: jupyterEnvironment(home),
      encoding: "utf8",
      maxBuffer: 2 ** 26,
      timeout: 300_000,
    });
    expect(status, stderr).toBe(0);
    expect(stderr).not.toMatch(/invalid|warning:/i);
    return parseNotebook(stdout, path);
  }

  it("accepts the tour as our runner saved it, and gets the same results and counts", () => {
    const path = join(folder, "01-tour.ipynb");
    // Jupyter keeps printed text in pieces, and an empty output where a progress bar was.
    const results = (notebook: Notebook) =>
      steadyCells(notebook).map(({ execution_count, outputs }) => ({
        execution_count,
        shown: outputs.filter((output) => "data" in output && outputText(output) !== ""),
      }));
    const saved = results(readNotebook(path));
    expect(JSON.stringify(saved)).toContain("application/vnd.vegalite.v5+json");
    expect(results(nbconvert(path))).toEqual(saved);
  });

  it("receives all of 5,000 printed lines, and errors as errors", () => {
    const cells = [code('throw new Error("no")'), code("for (let i = 0; i < 5000; i++) console.log(String(i));")];
    const path = join(scratchFolder({ "a.ipynb": ipynb(...cells) }), "a.ipynb");
    const [failing, printing] = codeCells(nbconvert(path, "--allow-errors"));
    expect(failing).toMatchObject({ execution_count: 1, outputs: [{ output_type: "error", evalue: "no" }] });
    expect(printing.outputs.map(outputText).join("\n").split("\n")).toEqual(
      Array.from({ length: 5000 }, (_, index) => String(index)),
    );
  });
});
