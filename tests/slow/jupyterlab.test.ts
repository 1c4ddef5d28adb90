import { readFileSync } from "node:fs";
import type { Locator, Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { Mime } from "../../kernel-lib/jupyter/bundle.js";
import { parseNotebook } from "../../kernel-lib/jupyter/notebook.js";
import { packagePath } from "../../kernel-lib/system/files.js";
import { chooseFromMenu, openNotebook, PATIENCE } from "../support/jupyter.js";
import { code, ipynb } from "../support/notebooks.js";
import { hasTool } from "../support/tools.js";

const ENDLESS = 'console.log("started"); await 0; run(assemble("loop: jp8 loop"), {}, { maxCycles: 1e12 });';

/** How many outputs show a picture that has been drawn. */
function pictures(page: Page) {
  return page
    .locator(".jp-OutputArea-output")
    .evaluateAll(
      (outputs) =>
        outputs.filter(
          (output) => output.querySelector("canvas, svg.marks") || output.querySelector("img")?.naturalWidth,
        ).length,
    );
}

async function write(cell: Locator, text: string) {
  await cell.locator(".cm-content").click();
  await cell.page().keyboard.press("ControlOrMeta+A");
  await cell.page().keyboard.insertText(text);
}

/** Runs a cell, and gives its output once it has the number `count`. */
async function runCell(cell: Locator, text: string, count: number) {
  await write(cell, text);
  await cell.page().keyboard.press("Control+Enter");
  await cell.locator(".jp-InputPrompt", { hasText: `[${count}]` }).waitFor();
  return (await cell.locator(".jp-OutputArea-output").allInnerTexts()).join("").trim();
}

async function interruptEndlessRun(cell: Locator, count: number) {
  const output = runCell(cell, ENDLESS, count);
  await cell.locator(".jp-OutputArea-output", { hasText: "started" }).waitFor();
  await chooseFromMenu(cell.page(), "Kernel", "Interrupt Kernel");
  expect(await output).toContain("Stopped by an interrupt.");
}

describe.skipIf(!hasTool("chromium") || !hasTool("jupyter-lab"))("in Chromium", () => {
  it("JupyterLab shows the tour untrusted, runs it, completes, helps, interrupts and restarts", async () => {
    const tour = readFileSync(packagePath("notebooks/01-tour.ipynb"), "utf8");
    const cells = parseNotebook(tour, "tour").cells.filter((cell) => cell.cell_type === "code");
    const drawn = cells
      .flatMap(({ outputs }) => outputs)
      .filter((output) => "data" in output && Mime.svg in output.data);
    const page = await openNotebook("JupyterLab", { "tour.ipynb": tour });
    expect(drawn.length).toBeGreaterThan(2);
    await expect.poll(() => pictures(page), PATIENCE).toBe(drawn.length);
    // A trusted chart would be live.
    expect(await page.locator(".jp-RenderedVegaLite").count()).toBe(0);

    await chooseFromMenu(page, "Edit", "Clear Outputs of All Cells");
    await expect.poll(() => pictures(page), PATIENCE).toBe(0);
    await chooseFromMenu(page, "Run", "Run All Cells");
    const cell = page.locator(".jp-CodeCell").nth(cells.length - 1);
    await cell.locator(".jp-InputPrompt", { hasText: `[${cells.length}]` }).waitFor();
    await expect.poll(() => pictures(page), PATIENCE).toBe(drawn.length);
    expect(await page.locator(".jp-RenderedVegaLite").count()).toBeGreaterThan(0);
    expect(await page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').allInnerTexts()).toEqual([]);

    await write(cell, 'run(sum, { prediction: "not-');
    await page.keyboard.press("Tab");
    await page.locator(".jp-Completer-item.jp-mod-active", { hasText: "not-taken" }).waitFor();
    await page.keyboard.press("Enter");
    await expect
      .poll(() => cell.locator(".cm-content").innerText(), PATIENCE)
      .toBe('run(sum, { prediction: "not-taken');

    await write(cell, "run(sum, ");
    await page.keyboard.press("Shift+Tab");
    expect(await page.locator(".jp-Tooltip").innerText()).toContain("run(program: Program, design?");
    await page.keyboard.press("Escape");

    await interruptEndlessRun(cell, cells.length + 1);
    expect(await runCell(cell, "typeof sum", cells.length + 2)).toBe("object");

    await chooseFromMenu(page, "Kernel", "Restart Kernel…");
    const restarted = page.waitForResponse(/\/restart/);
    await page.locator(".jp-Dialog .jp-mod-accept").click();
    await restarted;
    await page.locator('.jp-Notebook-ExecutionIndicator[data-status="idle"]').waitFor();
    expect(await runCell(cell, "sum", 1)).toContain("Cannot find name 'sum'");
  });

  it("Notebook 7 puts a chart that is not awaited into its own cell, and interrupts", async () => {
    const page = await openNotebook("Notebook", { "a.ipynb": ipynb(code(""), code("")) });
    const [first, second] = await page.locator(".jp-CodeCell").all();
    const chart = `import { assemble, ipcChart, run, sweep } from "tacky-lab";
      const results = await sweep(assemble("sys 0"), { stages: [4, 5] }); ipcChart(results); console.log("done")`;
    expect(await runCell(first, chart, 1)).toContain("done");
    await first.locator("canvas, svg.marks").waitFor();
    await interruptEndlessRun(second, 2);
    expect(await runCell(second, "results.rows.length", 3)).toBe("2");
  });
});
