import { existsSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { InputError } from "../../kernel-lib/common/errors.js";
import { findTool, runTool, ToolError, type ToolOptions, withScratchFolder } from "../../kernel-lib/system/tools.js";
import { scratchFolder } from "../support/cli.js";

const FOREVER = "setInterval(() => {}, 1000)";

const node = (script: string, options: Partial<ToolOptions> = {}, ...args: string[]) =>
  runTool(process.execPath, ["-e", script, ...args], { timeoutMs: 60_000, ...options });

afterEach(() => vi.unstubAllEnvs());

test("arguments reach the tool as they are, with no shell", async () => {
  const args = ["two words", "$HOME", "a;b", "*", "'"];
  expect(JSON.parse(await node("console.log(JSON.stringify(process.argv.slice(1)))", {}, ...args))).toEqual(args);
});

test("a tool runs in its folder, and both of its streams come a line at a time", async () => {
  const cwd = realpathSync(scratchFolder());
  const lines: string[] = [];
  await node("console.log(process.cwd()); process.stderr.write('no newline')", {
    cwd,
    onLine: (line) => lines.push(line),
  });
  expect(lines.sort()).toEqual([cwd, "no newline"]);
});

test("a failure gives the exit code and the end of the log", async () => {
  const error = await node("for (let i = 1; i <= 30; i++) console.log(i); process.exitCode = 3").catch((e) => e);
  expect(error).toBeInstanceOf(ToolError);
  expect(error.kind).toBe("failed");
  expect(error.message).toMatch(/failed with exit code 3\. The end of its log:\n11\n[\s\S]*\n30$/);
});

test("of a flood, only the last mebibyte is kept", async () => {
  const log = await node("console.log('x'.repeat(5 * 2 ** 20) + 'end')");
  expect([log.length, log.slice(-5)]).toEqual([2 ** 20, "xend\n"]);
});

test("a tool is stopped at its time limit, and a very long limit is not taken for none", async () => {
  await expect(node(FOREVER, { timeoutMs: 50 })).rejects.toMatchObject({ kind: "timed-out" });
  await expect(node("console.log(1)", { timeoutMs: 2 ** 40 })).resolves.toBe("1\n");
});

test("an abort stops the tool and what it has started", async () => {
  // The inner process holds the same pipe, so the call can end only once that has gone too.
  const inner = JSON.stringify(`console.log("up"); ${FOREVER}`);
  const outer = `child_process.spawn(process.execPath, ["-e", ${inner}], { stdio: "inherit" })`;
  const controller = new AbortController();
  const running = node(outer, { signal: controller.signal, onLine: () => controller.abort() });
  await expect(running).rejects.toMatchObject({ kind: "interrupted", log: "up\n" });
  await expect(node("", { signal: controller.signal })).rejects.toMatchObject({ kind: "interrupted" });
});

test("an error in onLine stops the tool, and is the one thrown", async () => {
  const onLine = () => {
    throw new RangeError("enough");
  };
  await expect(node(`console.log(1); ${FOREVER}`, { onLine })).rejects.toThrow(RangeError);
});

test("only a file that can be run is a tool", () => {
  const folder = scratchFolder({ plain: "" });
  mkdirSync(join(folder, "folder"));
  writeFileSync(join(folder, "tool"), "", { mode: 0o755 });
  vi.stubEnv("PATH", folder);
  expect(["plain", "folder", "tool"].map(findTool)).toEqual([undefined, undefined, join(folder, "tool")]);
});

test("a missing tool says which package has it", async () => {
  const folder = scratchFolder();
  vi.stubEnv("PATH", folder);
  const error = await runTool("vvp", [], { timeoutMs: 1000 }).catch((e) => e);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/vvp is not installed.*apt install iverilog.*brew install icarus-verilog/);
  await expect(runTool(join(folder, "gone"), [], { timeoutMs: 60_000 })).rejects.toThrow("gone could not be started");
});

test("a scratch folder is removed even when the work fails", async () => {
  const failing = withScratchFolder((folder) => {
    writeFileSync(join(folder, "file"), "");
    return Promise.reject(folder);
  });
  expect(existsSync(await failing.catch((folder) => folder))).toBe(false);
});
