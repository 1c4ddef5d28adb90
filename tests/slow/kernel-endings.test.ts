import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { KernelClient } from "../../kernel-lib/jupyter/client.js";
import { packagePath } from "../../kernel-lib/system/files.js";
import { temporaryFilesIn } from "../../kernel-lib/system/tools.js";
import { scratchFolder } from "../support/cli.js";
import { code, ipynb } from "../support/notebooks.js";

const PATIENCE = { timeout: 120_000, interval: 100 };

const processesNaming = (folder: string) =>
  execFileSync("ps", ["-Awwo", "args"], { encoding: "utf8" })
    .split("\n")
    .filter((line) => line.includes(folder));

/** Waits until `folder` is empty, and no process has it or `other` among its arguments. */
async function expectNothingLeft(folder: string, other = folder) {
  const left = () => [...readdirSync(folder), ...processesNaming(folder), ...processesNaming(other)];
  await expect.poll(left, PATIENCE).toEqual([]);
}

describe.skipIf(process.platform === "win32")("no process and no temporary folder is left", () => {
  it.each([
    ["SIGINT", ["notebook", "a.ipynb", "--out", "out"]],
    ["SIGKILL", ["notebook", "a.ipynb", "--out", "out"]],
    ["SIGINT", ["submit", "--out", "a.tgz"]],
  ] as const)("by %s to tacky %j as its kernel starts", async (signal, args) => {
    const [cwd, temporary] = [scratchFolder({ "a.ipynb": ipynb(code("for (;;);")) }), scratchFolder()];
    const env = { ...process.env, ...temporaryFilesIn(temporary) };
    const command = spawn(process.execPath, [packagePath("dist/cli/main.js"), ...args], { cwd, env, stdio: "ignore" });
    const ended = once(command, "exit");
    onTestFinished(() => void command.kill());
    await expect.poll(() => processesNaming(temporary).join(), PATIENCE).toContain("connection.json");
    command.kill(signal);
    await ended;
    await expectNothingLeft(temporary);
  });

  it("by a kernel that is ended in a co-simulation, as --timeout does", async () => {
    const hangs = '#!/bin/sh\ntouch "$0.started"\nsleep 600\n';
    const [tools, temporary] = [scratchFolder({ iverilog: hangs, vvp: hangs }), scratchFolder()];
    for (const tool of ["iverilog", "vvp"]) chmodSync(join(tools, tool), 0o755);
    vi.stubEnv("TMPDIR", temporary);
    onTestFinished(() => void vi.unstubAllEnvs());
    const kernel = await KernelClient.start({ folder: tools, env: { PATH: tools + delimiter + process.env.PATH } });
    onTestFinished(() => kernel.close());
    kernel
      .execute('import { assemble, cosimulate } from "tacky-lab"; await cosimulate(assemble("sys 0"))')
      .catch(() => {});
    await expect.poll(() => existsSync(join(tools, "iverilog.started")), PATIENCE).toBe(true);
    await kernel.close();
    await expectNothingLeft(temporary, tools);
  });
});
