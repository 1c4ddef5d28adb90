import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { FrameLocator, Page } from "playwright-core";
import { linkTo, playerPage } from "../../kernel-lib/player/page.js";
import { sessionOf } from "../../kernel-lib/player/session.js";
import { writeWhole } from "../../kernel-lib/system/files.js";

/** Writes a player into `folder`, and gives its file: address. */
export function playerAddress(folder: string, session: Parameters<typeof sessionOf>[0]) {
  const path = join(folder, "player.html");
  writeWhole(path, playerPage(linkTo(sessionOf(session))));
  return pathToFileURL(path).href;
}

/** What a user reads off the page, or off a frame that holds it. */
export function reading(page: Page | FrameLocator) {
  return {
    cycle: () => page.getByLabel("Cycle", { exact: true }).inputValue(),
    length: () => page.locator("#length").textContent(),
    notice: () => page.getByRole("status").textContent(),
    register: (number: number) => page.locator(".register b").nth(number).textContent(),
    text: async () => (await page.locator(".cm-line").allTextContents()).join("\n"),
  };
}
