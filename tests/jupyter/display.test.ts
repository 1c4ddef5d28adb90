import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { showable, shown } from "../../kernel-lib/jupyter/display.js";
import { scratchFolder } from "../support/cli.js";
import { internal } from "../support/notebooks.js";

function script(body: string) {
  const imports = internal("progressBar, interruptible, interruptibleAsync", "jupyter/display.js");
  return spawnSync(process.execPath, ["--no-warnings", "-e", imports + body], { encoding: "utf8" });
}

describe("outside a kernel", () => {
  it("a showable value prints as its text and is otherwise unchanged", () => {
    const value = showable({ cycles: 45 }, ({ cycles }) => ({ text: `${cycles} cycles` }));
    expect(inspect({ value })).toBe("{ value: 45 cycles }");
    expect({ ...value }).toEqual({ cycles: 45 });
  });

  it("a figure saves in the form that the file's name asks for", () => {
    const folder = scratchFolder();
    const figure = shown({ text: "bars", svg: "<svg/>", spec: { mark: "bar" } });
    const saved = (name: string) => {
      figure.save(join(folder, name));
      return readFileSync(join(folder, name), "utf8");
    };
    expect([saved("a.SVG"), saved("a.txt"), JSON.parse(saved("a.json"))]).toEqual([
      "<svg/>\n",
      "bars\n",
      { mark: "bar" },
    ]);
    expect(saved("a.html")).toMatch(/^<!doctype html>.*<svg\/>/s);
  });

  it("a figure refuses a form that it lacks", () => {
    const folder = scratchFolder();
    expect(() => shown({ text: "t", svg: "<svg/>" }).save(join(folder, "a.json"))).toThrow(".svg, .html or .txt");
    expect(readdirSync(folder)).toEqual([]);
  });

  it.each([
    [true, "\r\x1b[KSweep [##########..........] 2 of 4\r\x1b[K"],
    [false, ""],
  ])("a progress bar waits half a second and clears itself (terminal: %s)", (isTTY, expected) => {
    const { stderr } = script(`process.stderr.isTTY = ${isTTY};
      let now = 0; Date.now = () => now;
      const bar = progressBar("Sweep");
      now = 499; bar.update(1, 4); now = 500; bar.update(2, 4); bar.close();`);
    expect(stderr).toBe(expected);
  });

  it.skipIf(process.platform === "win32").each([
    ["waiting", "ctrlC(); await require('node:timers/promises').setTimeout(1e6, 0, { signal });"],
    ["running", "interruptible(() => { ctrlC(); for (;;); });"],
  ])("Ctrl-C lets %s work tidy up, and then ends the process quietly", (_, work) => {
    const ended = script(`const ctrlC = () => process.kill(process.pid, "SIGINT");
      interruptibleAsync(async (signal) => { try { ${work} } finally { console.log("tidied"); } });`);
    expect(ended).toMatchObject({ signal: "SIGINT", stdout: "tidied\n", stderr: "" });
  });
});
