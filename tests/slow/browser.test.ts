import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { openBrowser } from "../support/browser.js";
import { code, ipynb, notebookCommand } from "../support/notebooks.js";
import { hasTool } from "../support/tools.js";

// One instruction takes as many cycles as there are stages, so the bars stand at 1/4 and 1/5.
const CHART_CELL = `import { assemble, ipcChart, sweep } from "tacky-lab";
const results = await sweep(assemble("sys 0", { name: "<b>stop</b>" }), { stages: [4, 5] });
await ipcChart(results);`;
const BARS = ".vega-embed .mark-rect.role-mark path";

describe.skipIf(!hasTool("chromium"))("in Chromium", () => {
  it("an exported page gives a tooltip offline, and the chart's picture without JavaScript", async () => {
    const { cwd, status, stderr } = notebookCommand(ipynb(code(CHART_CELL)), "--out", "out");
    expect(status, stderr).toBe(0);
    const address = pathToFileURL(join(cwd, "out/a.html")).href;
    const browser = await openBrowser();
    const page = await browser.newPage({ offline: true });
    const [requests, errors]: string[][] = [[], []];
    page.on("request", (request) => requests.push(request.url()));
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(address);
    await page.locator(BARS).first().hover();
    const tooltip = await page.locator("#vg-tooltip-element.visible").innerText();
    expect(tooltip).toMatch(/IPC\s+0\.25/);
    expect(tooltip).toContain("<b>stop</b>");
    expect({ requests, errors }).toEqual({ requests: [address], errors: [] });

    const still = await browser.newPage({ offline: true, javaScriptEnabled: false });
    await still.goto(address);
    expect(await still.locator("figure svg text").allTextContents()).toContain("0.25");
  });
});
