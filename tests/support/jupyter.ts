import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, onTestFinished, vi } from "vitest";
import { packagePath, writeWhole } from "../../kernel-lib/system/files.js";
import { openBrowser } from "./browser.js";
import { scratchFolder } from "./cli.js";
import { jupyterEnvironment } from "./notebooks.js";

export const PATIENCE = { timeout: 120_000, interval: 200 };

const OFFLINE = [
  "--LabApp.news_url=None",
  "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  "--LabApp.extension_manager=readonly",
  "--ServerApp.jpserver_extensions=jupyter_lsp=False",
];

const SETTINGS = {
  "apputils-extension/notification": { fetchNews: "false" },
  // So that `page.emulateMedia({ colorScheme })` picks the theme.
  "apputils-extension/themes": { "adaptive-theme": true },
  // Lab gives up on a completion after a second, which a busy machine can take.
  "completer-extension/manager": { providerTimeout: PATIENCE.timeout },
  // Cells out of sight would not be in the page.
  "notebook-extension/tracker": { windowingMode: "none" },
};

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** Runs `tacky lab` on loopback until the test ends, in a folder with these files. It trusts none of them. */
async function serve(files: Record<string, string>) {
  const [port, token, home] = [await freePort(), crypto.randomUUID(), scratchFolder()];
  for (const [name, settings] of Object.entries(SETTINGS))
    writeWhole(join(home, "lab/user-settings/@jupyterlab", `${name}.jupyterlab-settings`), JSON.stringify(settings));
  const options = ["--no-browser", "--ip=127.0.0.1", `--port=${port}`, "--port-retries=0", ...OFFLINE];
  if (process.getuid?.() === 0) options.push("--allow-root");
  const args = [packagePath("dist/cli/main.js"), "lab", scratchFolder(files), "--", ...options];
  const env = { ...jupyterEnvironment(home), JUPYTER_TOKEN: token };
  const server = spawn(process.execPath, args, { env, stdio: ["ignore", "ignore", "pipe"] });
  const ended = once(server, "exit");
  onTestFinished(async () => {
    server.kill();
    await ended;
  }, PATIENCE.timeout);
  let log = "";
  server.stderr.on("data", (text) => {
    log += text;
  });
  await vi.waitFor(() => expect(log).toContain("is running at"), PATIENCE);
  return (path: string) => `http://127.0.0.1:${port}/${path}?token=${token}`;
}

/** Opens the first of `files` in Chromium, and waits for its kernel. */
export async function openNotebook(frontEnd: "JupyterLab" | "Notebook", files: Record<string, string>) {
  const addressOf = await serve(files);
  const page = await (await openBrowser()).newPage({ viewport: { width: 1280, height: 900 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  // The page says "idle" even before it has a kernel.
  const greeted = new Promise((resolve) => {
    page.on("websocket", (socket) =>
      socket.on("framereceived", ({ payload }) => payload.includes("kernel_info_reply") && resolve(undefined)),
    );
  });
  await page.goto(addressOf(`${frontEnd === "Notebook" ? "notebooks" : "lab/tree"}/${Object.keys(files)[0]}`));
  await greeted;
  await page.locator(".jp-Cell").first().waitFor();
  await page.locator('.jp-Notebook-ExecutionIndicator[data-status="idle"]').waitFor({ state: "attached" });
  return page;
}

export async function chooseFromMenu(page: Page, menu: string, item: string) {
  await page.getByRole("menuitem", { name: menu, exact: true }).click();
  await page.locator(".lm-Menu").getByText(item, { exact: true }).click();
}
