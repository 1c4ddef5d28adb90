import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import { KNOB_NAMES } from "../../kernel-lib/pipeline/knobs.js";
import { buildWorkload } from "../../kernel-lib/workloads/suite.js";
import { openBrowser } from "../support/browser.js";
import { scratchFolder } from "../support/cli.js";
import { playerAddress, reading } from "../support/player.js";
import { hasTool } from "../support/tools.js";

const PATIENCE = { timeout: 120_000 };
const SUM = "ci $0, 10\nci $2, 1\nloop: sub $2, add $0\njnz8 $0, loop\nsys 0";

/** Pages with the network off. `troubles` gets whatever they throw, log or try to fetch. */
async function offline() {
  const context = await (await openBrowser()).newContext({ offline: true, viewport: { width: 1440, height: 900 } });
  const troubles: string[] = [];
  context.setDefaultTimeout(PATIENCE.timeout);
  context.on("weberror", (error) => troubles.push(String(error.error())));
  context.on("console", (message) => troubles.push(message.text()));
  context.on("request", (request) => request.url().startsWith("file:") || troubles.push(request.url()));
  const open = async (address: string) => {
    const page = await context.newPage();
    await page.goto(address);
    return page;
  };
  return { open, troubles };
}

describe.skipIf(!hasTool("chromium"))("the player, from a file and with no network", () => {
  it("edits, finds an error, stops at a breakpoint, steps both ways, turns a knob, and opens its link", async () => {
    const { open, troubles } = await offline();
    const page = await open(playerAddress(scratchFolder(), { source: "" }));
    const { cycle, length, notice, register, text } = reading(page);
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };

    await press("e");
    await page.keyboard.insertText(SUM.replace(", loop", ", lop"));
    await expect
      .poll(() => page.locator("#problems").textContent(), PATIENCE)
      .toContain('line 4: Unknown symbol "lop"');
    expect(await page.locator(".cm-lintRange-error").textContent()).toBe("lop");
    await page.getByRole("button", { name: "Error on line 4" }).click();
    await press("ArrowRight", "o");
    await expect.poll(length, PATIENCE).toBe("of 47");
    expect(await page.locator("#problems li").count()).toBe(0);

    // The sub is the fifth word, so it first completes in cycle 9, and a trip takes four cycles.
    await press("ArrowUp", "F9", "Escape", "Shift+ArrowRight", "Shift+ArrowRight");
    expect([await notice(), await register(0)]).toEqual(["Stopped in cycle 13, at the breakpoint on line 3.", "8"]);
    await press("ArrowLeft");
    expect([await cycle(), await register(0)]).toEqual(["12", "9"]);
    await page.getByRole("button", { name: "Step", exact: true }).click();
    expect([await cycle(), await register(0)]).toEqual(["13", "8"]);
    await page.getByRole("button", { name: "Run back to a stop" }).click();
    expect([await cycle(), await register(0)]).toEqual(["9", "9"]);
    await page.getByLabel("Speed").selectOption("100");
    await page.getByRole("button", { name: "Play" }).click();
    await expect.poll(notice, PATIENCE).toContain("Stopped in cycle 13");

    await page.locator(".design summary").first().click();
    expect(await page.locator(".knob label:visible").allTextContents()).toEqual(KNOB_NAMES);
    await page.locator("#design-A-stages").selectOption("4");
    await expect.poll(length, PATIENCE).toBe("of 46");

    await page.getByRole("button", { name: "Link", exact: true }).click();
    const linked = await open(await page.getByLabel("The link").inputValue());
    const there = reading(linked);
    expect([await there.text(), await there.cycle(), await there.length()]).toEqual([SUM, "13", "of 46"]);
    expect(await linked.locator(".breakpoint").count()).toBe(1);

    await page.bringToFront();
    await press("Escape", "e", "ControlOrMeta+End", ";");
    await page.reload();
    expect(await text()).toBe(`${SUM};`);
    expect(troubles).toEqual([]);
  });

  it("answers during an endless loop, keeps text as text, and says when a link is damaged", async () => {
    const { open, troubles } = await offline();
    const markup = "<img src=x onerror=console.log(1)></script>";
    const source = `top: add $2 ; ${markup}\njp8 top`;
    const address = playerAddress(scratchFolder(), { name: markup, source, watch: markup, cycle: 1e9 });
    const page = await open(address);
    const { cycle, length, notice, text } = reading(page);

    await page.keyboard.press("Home");
    await page.keyboard.press("ArrowRight");
    expect([await cycle(), await length()]).toEqual(["2", expect.stringMatching(/…$/)]);
    expect([await page.locator("#name").textContent(), await text()]).toEqual([markup, source]);
    expect([await notice(), await page.locator("img:not(.cm-widgetBuffer)").count()]).toEqual([
      expect.stringContaining(markup),
      0,
    ]);

    await page.goto(`${address}#eJyrVkrOSMxLT1WyUlDKSM3JyVeqBQA`);
    await expect.poll(notice, PATIENCE).toContain("This link is damaged");
    expect(await page.locator(".cm-placeholder").count()).toBe(1);
    expect(troubles).toEqual([]);
  });

  it("has no serious fault for axe-core, wide or narrow, light or dark", async () => {
    const { open } = await offline();
    const source = `ci $2, 1.5\n${buildWorkload("dot", { size: 20 }).program.source}`;
    const sides = [
      { knobs: { dataCacheWords: 8, textCacheWords: 8, prediction: "bimodal" } },
      { knobs: { stages: 6 } },
    ];
    const page = await open(playerAddress(scratchFolder(), { source, sides, cycle: 70, breakpoints: [14] }));
    await page.locator(".design summary").first().click();
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
    const faults = async () => {
      const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
      return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
    };

    expect(await faults()).toEqual([]);
    await page.keyboard.press("t");
    await page.setViewportSize({ width: 400, height: 800 });
    expect(await faults()).toEqual([]);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(400);
  });
});
