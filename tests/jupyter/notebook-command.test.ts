import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder, tacky } from "../support/cli.js";
import { code, ipynb, markdown, notebookCommand } from "../support/notebooks.js";

describe("tacky notebook", () => {
  it("writes the executed notebook in every form, prints the summary, and gives the same bytes in place", () => {
    const source = ipynb(
      markdown("# Sums"),
      code('console.log("one\\ntwo");', { execution: { "iopub.status.idle": "2020-01-01" } }),
      code(""),
      code('throw "meant"', { tags: ["raises-exception"] }),
      code("6 * 7", { tags: ["summary"] }),
    );
    const { status, stdout, read } = notebookCommand(source, "--out", "out", "--print", "--pdf", "--markdown");
    expect({ status, stdout }).toEqual({ status: 0, stdout: "42\n" });
    expect(read("a.ipynb")).toBe(source);
    expect(read("out/a.html")).toContain("<title>Sums</title>");
    expect(read("out/a.pdf")).toMatch(/^%PDF-/);
    expect(read("out/a.md")).toMatch(/^# Sums\n/);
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
    ["broken JSON", "{", /^a.ipynb is not a notebook: .*JSON/],
    ["an old format", '{"nbformat":3,"cells":[]}', /only version 4/],
    ["another language", ipynb().replace('"typescript"', '"python"'), /is a python notebook/],
  ])("refuses %s", (_, text, message) => {
    expect(notebookCommand(text, "--out", "out")).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});
