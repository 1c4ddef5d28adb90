import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { packagePath } from "../../kernel-lib/system/files.js";
import { findTool, howToInstall } from "../../kernel-lib/system/find-tool.js";
import { temporaryFilesIn } from "../../kernel-lib/system/tools.js";
import { scratchFolder } from "../support/cli.js";

/** It makes a temporary file, and holds a connection open for as long as it lives. */
const TOOL = `
  require("fs").writeFileSync(require("path").join(require("os").tmpdir(), "litter"), "");
  const server = require("net").createServer().listen(0, "127.0.0.1", () => console.log(server.address().port));`;
const SCRIPT = `
  import { runTool, withScratchFolder } from "${pathToFileURL(packagePath("dist/system/tools.js"))}";
  process.stdin.on("data", (line) => { if (String(line) === "exit") process.exit(3); throw new Error("A crash"); });
  await withScratchFolder((cwd) =>
    runTool(process.execPath, ["-e", ${JSON.stringify(TOOL)}], { cwd, timeoutMs: 60_000, onLine: console.log }));`;

test.each(["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL", "exit", "crash"])(
  "%s leaves no tool and no folder",
  async (end) => {
    const temporary = scratchFolder();
    const env = { ...process.env, ...temporaryFilesIn(temporary) };
    const script = spawn(process.execPath, ["--input-type=module", "-e", SCRIPT], { env });
    const [port] = await once(script.stdout, "data");
    const tool = connect(Number(port), "127.0.0.1").on("error", () => {});
    const toolEnded = new Promise((resolve) => tool.resume().once("close", resolve));
    await once(tool, "connect");
    expect(readdirSync(temporary)).not.toEqual([]);

    if (end.startsWith("SIG")) script.kill(end);
    else script.stdin.write(end);
    const [code, signal] = await once(script, "exit");
    expect(signal ?? code).toBe({ exit: 3, crash: 1 }[end] ?? end);
    if (end === "SIGKILL") await vi.waitUntil(() => readdirSync(temporary).length === 0, 30_000);
    expect(readdirSync(temporary)).toEqual([]);
    await toolEnded;
  },
);

test("on Windows a tool is found by its ending, and a script for another system is passed over", () => {
  const folder = scratchFolder();
  for (const name of ["yosys", "yosys.cmd", "vvp"]) writeFileSync(join(folder, name), "", { mode: 0o755 });
  vi.stubEnv("PATH", `"${folder}"`).stubEnv("PATHEXT", ".EXE;.CMD");
  const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  onTestFinished(() => {
    platform.mockRestore();
    vi.unstubAllEnvs();
  });
  expect(findTool("yosys")).toBe(join(folder, "yosys.cmd"));
  expect(findTool("vvp")).toBeUndefined();
});

test("the hint for a missing tool covers each system", () => {
  expect(howToInstall("vvp")).toMatch(/apt install iverilog.*brew install icarus-verilog.*Windows/);
});
