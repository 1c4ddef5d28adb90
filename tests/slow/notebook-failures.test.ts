import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { code, ipynb, markdown, notebookCommand } from "../support/notebooks.js";

describe("tacky notebook", () => {
  it.each([
    ["throws", 'throw new Error("no good")', [], "Error: no good"],
    ["fails after it has ended", "void setTimeout(() => { throw 7 }, 1500)", [], "Thrown: 7"],
    ["kills the kernel", "process.exit(7)", [], "The kernel exited with code 7."],
    ["runs out of time", "for (;;);", ["--timeout", "0.5"], "It was still running after 0.5 seconds."],
  ])("names a cell that %s, and writes nothing", (_, cell, flags, reason) => {
    const source = ipynb(markdown("Text"), code(cell));
    const { status, stderr, cwd, read } = notebookCommand(source, "--out", "out", "--in-place", ...flags);
    expect({ status, stderr }).toEqual({ status: 2, stderr: `Cell 2 of a.ipynb (${cell}) failed:\n${reason}\n` });
    expect(readdirSync(cwd)).toEqual(["a.ipynb"]);
    expect(read("a.ipynb")).toBe(source);
  });

  it("keeps a change that was saved while the notebook ran", () => {
    const source = ipynb(code('require("node:fs").writeFileSync("a.ipynb", "newer")'));
    const { stderr, read } = notebookCommand(source, "--in-place");
    expect(stderr).toBe("a.ipynb was changed while it ran, so nothing was written.\n");
    expect(read("a.ipynb")).toBe("newer");
  });
});
