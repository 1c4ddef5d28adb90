import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { assemble, pipelineDiagram, run, toVerilog } from "../../kernel-lib/index.js";
import { inFolder, saveFiles } from "../../kernel-lib/system/save.js";
import { scratchFolder, tacky } from "../support/cli.js";

const PROGRAM = "sys 0\n";

function contents(folder: string) {
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

const said = vi.spyOn(console, "error").mockImplementation(() => {});
beforeEach(() => {
  said.mockClear();
  return () => vi.unstubAllEnvs();
});

describe("saving a file", () => {
  test("replaces our own output in silence", () => {
    const folder = scratchFolder();
    for (const a of ["first", "second"]) saveFiles(inFolder(folder, { a }));
    expect(contents(folder)).toEqual({ a: "second" });
    expect(said).not.toHaveBeenCalled();
  });

  test("keeps each edit in a backup of its own, and says where", () => {
    const folder = scratchFolder({ "a.bak": "older" });
    for (const edit of ["edit 1", "edit 2"]) {
      saveFiles(inFolder(folder, { a: "ours" }));
      writeFileSync(join(folder, "a"), edit);
    }
    saveFiles(inFolder(folder, { a: "ours" }));
    expect(contents(folder)).toEqual({ a: "ours", "a.bak": "older", "a.2.bak": "edit 1", "a.3.bak": "edit 2" });
    expect(said).toHaveBeenLastCalledWith(expect.stringContaining(join(folder, "a.3.bak")));
  });

  test("does not take over a file of the user's that happens to be the same", () => {
    const folder = scratchFolder({ a: "same" });
    for (const a of ["same", "other"]) saveFiles(inFolder(folder, { a }));
    expect(contents(folder)).toEqual({ a: "other", "a.bak": "same" });
  });

  test("keeps what a link leads to", () => {
    const folder = scratchFolder({ mine: "precious" });
    symlinkSync(join(folder, "mine"), join(folder, "a"));
    saveFiles(inFolder(folder, { a: "ours" }));
    expect(contents(folder)["a.bak"]).toBe("precious");
  });

  test("works without a cache to keep its record in", () => {
    const folder = scratchFolder({ file: "" });
    vi.stubEnv("TACKY_CACHE", join(folder, "file"));
    for (const a of ["first", "second"]) saveFiles(inFolder(folder, { a }));
    expect(contents(folder)).toMatchObject({ a: "second", "a.bak": "first" });
  });

  test("writes nothing if a folder is in the way of one file", () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, "b"));
    expect(() => saveFiles(inFolder(folder, { a: "1", b: "2" }))).toThrow(/b: it is a folder/);
    expect(readdirSync(folder)).toEqual(["b"]);
  });
});

describe("nothing is lost to", () => {
  const OWN = { "tacky.v": "// my core", "testbench.v": "// my bench" };
  const KEPT = { "tacky.v.bak": "// my core", "testbench.v.bak": "// my bench" };

  test("tacky verilog, beside the user's own Verilog", () => {
    const cwd = scratchFolder({ ...OWN, "p.s": PROGRAM });
    const { status, stderr } = tacky(["verilog", "p.s", "--out", "."], { cwd });
    expect(status).toBe(0);
    expect(stderr).toContain("tacky.v.bak");
    expect(contents(cwd)).toMatchObject(KEPT);
  });

  test("the save of a design's Verilog", () => {
    const folder = scratchFolder(OWN);
    toVerilog().save(folder, assemble(PROGRAM));
    expect(contents(folder)).toMatchObject(KEPT);
  });

  test("the save of a figure", () => {
    const folder = scratchFolder({ "d.svg": "mine" });
    pipelineDiagram(run(assemble(PROGRAM))).save(join(folder, "d.svg"));
    expect(contents(folder)["d.svg.bak"]).toBe("mine");
  });

  test("tacky verilog, over its input and the data that we wrote with it", () => {
    const cwd = scratchFolder({ "text.vmem": "// halt\nF800\n" });
    saveFiles(inFolder(cwd, { "data.vmem": "1234\n" }));
    expect(tacky(["verilog", "text.vmem", "--out", "."], { cwd }).status).toBe(0);
    expect(contents(cwd)).toMatchObject({ "text.vmem.bak": "// halt\nF800\n", "data.vmem.bak": "1234\n" });
  });

  test("tacky asm, told to write over another program", () => {
    const cwd = scratchFolder({ "a.s": PROGRAM, "b.s": "sys 1\n" });
    expect(tacky(["asm", "a.s", "--text", "b.s"], { cwd }).stderr).toContain("b.s.bak");
    expect(contents(cwd)["b.s.bak"]).toBe("sys 1\n");
  });

  test("tacky notebook, in a folder with another notebook and notes of that name", () => {
    const notebook = { nbformat: 4, cells: [{ cell_type: "markdown", source: "# New" }] };
    const cwd = scratchFolder({ "notes.ipynb": JSON.stringify(notebook) });
    const lab = scratchFolder({ "notes.ipynb": "{}", "notes.md": "# Mine" });
    expect(tacky(["notebook", "notes.ipynb", "--out", lab, "--markdown"], { cwd }).status).toBe(0);
    expect(contents(lab)).toMatchObject({ "notes.ipynb.bak": "{}", "notes.md.bak": "# Mine", "notes.md": "# New\n" });
  });
});
