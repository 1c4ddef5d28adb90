import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder, tacky } from "../support/cli.js";
import { code, ipynb, markdown } from "../support/notebooks.js";

function notebookCommand(text: string, ...args: string[]) {
  const cwd = scratchFolder({ "a.ipynb": text });
  const read = (name: string) => readFileSync(join(cwd, name), "utf8");
  return { ...tacky(["notebook", "a.ipynb", ...args], { cwd }), cwd, read };
}

describe("tacky notebook", () => {
  it("writes the executed notebook and a page, prints the summary, and gives the same bytes in place", () => {
    const source = ipynb(
      markdown("# Sums"),
      code('console.log("one\\ntwo");', { execution: { "iopub.status.idle": "2020-01-01" } }),
      code(""),
      code('throw "meant"', { tags: ["raises-exception"] }),
      code("6 * 7", { tags: ["summary"] }),
    );
    const { status, stdout, read } = notebookCommand(source, "--out", "out", "--print");
    expect({ status, stdout }).toEqual({ status: 0, stdout: "42\n" });
    expect(read("a.ipynb")).toBe(source);
    expect(read("out/a.html")).toContain("<title>Sums</title>");
    const { cells } = JSON.parse(read("out/a.ipynb"));
    expect(cells.map((cell: { execution_count?: number }) => cell.execution_count)).toEqual([undefined, 1, null, 2, 3]);
    expect(cells[1]).toEqual({
      id: "cell-2",
      cell_type: "code",
      execution_count: 1,
      metadata: {},
      source: ['console.log("one\\ntwo");'],
      outputs: [{ output_type: "stream", name: "stdout", text: ["one\n", "two\n"] }],
    });
    expect(notebookCommand(source, "--in-place").read("a.ipynb")).toBe(read("out/a.ipynb"));
  });

  it.each([
    ["throws", 'throw new Error("no good")', [], "Error: no good"],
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

  it("refuses to write over its input, even through a link", () => {
    const cwd = scratchFolder({ "a.ipynb": ipynb() });
    mkdirSync(join(cwd, "out"));
    symlinkSync("../a.ipynb", join(cwd, "out/a.ipynb"));
    for (const out of [".", "out"])
      expect(tacky(["notebook", "a.ipynb", "--out", out], { cwd }).stderr).toContain(
        "would replace the notebook itself",
      );
  });

  it.each([
    ["{", /^a.ipynb is not a notebook: .*JSON/],
    ['{"nbformat":3,"cells":[]}', /only version 4/],
    [ipynb().replace('"typescript"', '"python"'), /is a python notebook/],
  ])("refuses %s", (text, message) => {
    expect(notebookCommand(text, "--out", "out")).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});
