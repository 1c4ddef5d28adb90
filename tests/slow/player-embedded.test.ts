import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { player } from "../../kernel-lib/api/player.js";
import { run } from "../../kernel-lib/api/runs.js";
import { bundleOf } from "../../kernel-lib/jupyter/bundle.js";
import { notebookToPage } from "../../kernel-lib/notes/page/page.js";
import { openBrowser } from "../support/browser.js";
import { scratchFolder } from "../support/cli.js";
import { chooseFromMenu, openNotebook } from "../support/jupyter.js";
import { code, ipynb } from "../support/notebooks.js";
import { reading } from "../support/player.js";
import { hasTool } from "../support/tools.js";
import { sum } from "../views/support.js";

const CELL = `import { assemble, player, run } from "tacky-lab";
player(run(assemble(${JSON.stringify(sum.source)})), { cycle: 12 });`;

const savedCell = () =>
  code(CELL, {}, [{ output_type: "display_data", metadata: {}, data: bundleOf(player(run(sum), { cycle: 12 })) }]);

/** The second trip's sub completes in cycle 13. */
async function expectToStep(page: Page) {
  const frame = page.frameLocator(".tacky-player iframe");
  const { cycle, register } = reading(frame);
  await frame.getByText("of 47").waitFor();
  await frame.getByRole("button", { name: "Step", exact: true }).click();
  expect([await cycle(), await register(0)]).toEqual(["13", "8"]);
  await page.keyboard.press("ArrowLeft");
  expect([await cycle(), await register(0)]).toEqual(["12", "9"]);
  expect(await frame.locator("body").evaluate(() => origin)).toBe("null");
  expect(await page.locator(".tacky-player img").isVisible()).toBe(false);
}

describe.skipIf(!hasTool("chromium"))("the player, sandboxed", () => {
  it.skipIf(!hasTool("jupyter-lab"))(
    "is a still in an untrusted notebook, and steps in JupyterLab once run",
    async () => {
      const page = await openNotebook("JupyterLab", { "play.ipynb": ipynb(savedCell()) });
      const still = page.getByAltText("A still picture");
      await still.waitFor();
      expect(await still.evaluate((image) => image.decode().then(() => image.naturalWidth))).toBeGreaterThan(800);
      expect(await page.locator(".jp-OutputArea iframe").count()).toBe(0);

      await chooseFromMenu(page, "Run", "Run All Cells");
      await expectToStep(page);
    },
  );

  it("steps in the exported page, with no network", async () => {
    const folder = scratchFolder({ "page.html": notebookToPage({ cells: [savedCell()] }, { name: "play" }) });
    const page = await (await openBrowser()).newPage({ offline: true });
    page.setDefaultTimeout(120_000);
    await page.goto(pathToFileURL(join(folder, "page.html")).href);
    await expectToStep(page);
  });
});
