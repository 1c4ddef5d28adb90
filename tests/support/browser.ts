import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { findTool } from "../../kernel-lib/system/tools.js";

const NO_BACKGROUND_NETWORKING = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/** The Chromium on PATH, closed when the test ends. */
export async function openBrowser() {
  const args = ["--disable-gpu", ...NO_BACKGROUND_NETWORKING];
  const browser = await chromium.launch({ executablePath: findTool("chromium"), args });
  onTestFinished(() => browser.close());
  return browser;
}
