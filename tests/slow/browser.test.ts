import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { packagePath } from "../../kernel-lib/system/files.js";
import { openBrowser } from "../support/browser.js";
import { scratchFolder } from "../support/cli.js";
import { code, ipynb, jupyterEnvironment, notebookCommand } from "../support/notebooks.js";
import { hasTool } from "../support/tools.js";

// One instruction takes as many cycles as there are stages, so the bars stand at 1/4 and 1/5.
const CHART_CELL = `import { assemble, ipcChart, run, sweep } from "tacky-lab";
const results = await sweep(assemble("sys 0", { name: "<b>stop</b>" }), { stages: [4, 5] });
await ipcChart(results);`;
const BARS = ".vega-embed .mark-rect.role-mark path";
const PATIENCE = { timeout: 120_000, interval: 200 };

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** Starts `tacky lab` on loopback, and gives the address of the notebook. */
async function serve(notebook: string) {
  const [port, token] = [await freePort(), crypto.randomUUID()];
  const options = ["--no-browser", "--ip=127.0.0.1", `--port=${port}`, "--port-retries=0"];
  if (process.getuid?.() === 0) options.push("--allow-root");
  const args = [packagePath("dist/cli/main.js"), "lab", scratchFolder({ "a.ipynb": notebook }), "--", ...options];
  const env = { ...jupyterEnvironment(scratchFolder()), JUPYTER_TOKEN: token };
  const server = spawn(process.execPath, args, { env, stdio: ["ignore", "ignore", "pipe"] });
  const ended = once(server, "exit");
  onTestFinished(async () => {
    server.kill();
    await ended;
  });
  let log = "";
  server.stderr.on("data", (text) => {
    log += text;
  });
  await vi.waitFor(() => expect(log).toContain("is running at"), PATIENCE);
  return `http://127.0.0.1:${port}/notebooks/a.ipynb?token=${token}`;
}

describe.skipIf(!hasTool("chromium"))("in Chromium", () => {
  it.skipIf(!hasTool("jupyter-notebook"))("a live Notebook draws a chart, and interrupts an endless run", async () => {
    const endless = 'console.log("started");\nawait 0;\nrun(assemble("loop: jp8 loop"), {}, { maxCycles: 1e12 });';
    const address = await serve(ipynb(code(CHART_CELL), code(endless), code("results.rows.length")));
    const page = await (await openBrowser()).newPage();
    page.setDefaultTimeout(PATIENCE.timeout);
    await page.goto(address);
    await page.locator(".kernel_idle_icon").waitFor();
    const runCell = async (index: number) => {
      const cell = page.locator(".code_cell").nth(index);
      await cell.locator(".CodeMirror").click();
      await page.keyboard.press("Control+Enter");
      return cell;
    };

    const chart = await runCell(0);
    await chart.locator(".input_prompt", { hasText: "[1]" }).waitFor();
    await chart.locator("svg text", { hasText: "0.25" }).first().waitFor();
    expect(await chart.locator(".output_subarea:visible").allTextContents()).toEqual([
      expect.stringContaining("<b>stop</b>"),
    ]);

    const stopped = await runCell(1);
    await stopped.locator(".output_stdout").waitFor();
    await page.getByTitle("interrupt the kernel").locator("visible=true").click();
    expect(await stopped.locator(".output_error").innerText()).toContain("Stopped by an interrupt.");
    // Until the failed cell has its reply, the kernel drops any cell that is sent behind it.
    await stopped.locator(".input_prompt", { hasText: "[2]" }).waitFor();
    expect((await (await runCell(2)).locator(".output_result").innerText()).trim()).toBe("2");
  });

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
