import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { packagePath } from "../../kernel-lib/system/files.js";
import { scratchFolder, tacky } from "../support/cli.js";
import { code, ipynb, markdown } from "../support/notebooks.js";
import { hasTool } from "../support/tools.js";

const AIK = packagePath("tests/fixtures/aik/opcode-last.aik");
const NOTES = ipynb(
  markdown("# Notes"),
  code(`import { prose, setDesign } from "tacky-lab";
const design = setDesign({ stages: 4, memoryPorts: 1 });
prose\`Stages: \${design.stages}. Ports: \${design.memoryPorts}. Encoding: \${design.encoding.name}.\``),
);
const FILES = [
  ...["Makefile", "notes.pdf", "tacky.aik", "tacky.v", "testbench.v", "text.vmem", "data.vmem"],
  ...["directed", "corners"].flatMap((name) =>
    ["s", "text.vmem", "data.vmem", "expect.vmem"].map((ending) => `tests/${name}.${ending}`),
  ),
];

function unpacked(tarball: string) {
  const cwd = scratchFolder();
  const run = (program: string, ...args: string[]) => execFileSync(program, args, { cwd, encoding: "utf8" });
  const names = run("tar", "-xvf", tarball).trim().split("\n");
  const read = (name: string) => readFileSync(join(cwd, name), "utf8");
  const make = () => spawnSync("make", { cwd, encoding: "utf8" });
  return { cwd, names, read, make, notes: () => run("pdftotext", "notes.pdf", "-").replace(/\s+/g, " ") };
}

describe.skipIf(!["iverilog", "make", "pdftotext"].every(hasTool))("tacky submit", () => {
  it("packs one design, always in the same bytes, with a Makefile that passes it and fails a broken core", () => {
    const cwd = scratchFolder({ "a.ipynb": NOTES });
    for (const [out, TZ] of Object.entries({ "a.tgz": "UTC", "a.tar": "Asia/Tokyo" })) {
      const args = ["submit", "a.ipynb", "--encoding", AIK, "--out", out];
      expect(tacky(args, { cwd, env: { ...process.env, TZ } })).toMatchObject({ status: 0, stderr: "" });
    }
    expect(gunzipSync(readFileSync(join(cwd, "a.tgz"))).equals(readFileSync(join(cwd, "a.tar")))).toBe(true);

    const { cwd: folder, names, read, make, notes } = unpacked(join(cwd, "a.tgz"));
    expect(names.toSorted()).toEqual(FILES.toSorted());
    expect(notes()).toContain("Stages: 4. Ports: 1. Encoding: opcode-last.");
    expect(read("tacky.aik")).toBe(readFileSync(AIK, "utf8"));
    tacky(["verilog", "--stages", "4", "--memory-ports", "1", "--encoding", AIK, "--out", "v"], { cwd });
    const core = read("tacky.v");
    expect(core).toBe(readFileSync(join(cwd, "v/tacky.v"), "utf8"));
    const assembled = tacky(["asm", "tests/corners.s", "--encoding", "tacky.aik"], { cwd: folder });
    expect(assembled.stdout).toBe(read("tests/corners.text.vmem"));

    const passed = make();
    expect([passed.status, passed.stdout.match(/^PASS$/gm)?.length]).toEqual([0, 2]);
    const early = core.replace("endmodule", () => "initial #100 $finish;\nendmodule");
    for (const broken of [core.replaceAll(" ^ ", " | "), early]) {
      writeFileSync(join(folder, "tacky.v"), broken);
      expect(make()).toMatchObject({ status: 2, stdout: expect.stringMatching(/^FAILED: directed$/m) });
    }
    writeFileSync(join(folder, "tacky.v"), core);
    rmSync(join(folder, "tests/corners.expect.vmem"));
    expect(make()).toMatchObject({ status: 2, stderr: expect.stringContaining("corners.expect.vmem") });
  });

  it("names a failing cell, and keeps an earlier submission", () => {
    const cwd = scratchFolder({ "a.ipynb": ipynb(code('throw new Error("no good")')), "a.tgz": "earlier" });
    const { status, stderr } = tacky(["submit", "a.ipynb", "--out", "a.tgz"], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^Cell 1 of a.ipynb .*\nError: no good\n$/)]);
    expect(readFileSync(join(cwd, "a.tgz"), "utf8")).toBe("earlier");
  });

  it("warns of notes that set no design", () => {
    const cwd = scratchFolder({ "a.ipynb": ipynb(markdown("# Notes")) });
    const { stdout, stderr } = tacky(["submit", "a.ipynb", "--stages", "4", "--out", "a.tar"], { cwd });
    expect(stderr).toContain("Warning: a.ipynb does not call setDesign");
    expect(stdout).toContain("for 4 stages");
  });
});
