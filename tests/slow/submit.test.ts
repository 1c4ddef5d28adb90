import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { packagePath } from "../../kernel-lib/system/files.js";
import { OPCODE_LAST, smallPipelined } from "../check/cores.js";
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

describe.skipIf(!["iverilog", "make", "pdftotext"].every(hasTool))("tacky submit, of the user's own core", () => {
  const submitIn = (cwd: string, ...args: string[]) => ({
    ...tacky(["submit", ...args, "--out", "a.tgz"], { cwd }),
    ...unpacked(join(cwd, "a.tgz")),
  });

  it("says in the notes what fails, keeps their files byte for byte, and fails make", () => {
    const files = smallPipelined();
    const core = Buffer.from(
      `// café\n${files["pipelined.v"].replace(" ^ ", " | ")}`.replaceAll("\n", "\r\n"),
      "latin1",
    );
    const specification = readFileSync(OPCODE_LAST, "utf8").replaceAll("\n", "\r\n");
    const cwd = scratchFolder({ ...files, "pipelined.v": core, "ours.aik": specification, Makefile: "mine:\n" });
    const result = submitIn(cwd, "--core", "pipelined.v", "floats.v", "--add", "ours.aik", "Makefile");
    expect(result.status).toBe(0);
    expect(result.stderr).toMatch(/1 distinct failure.*added\/Makefile.*7 unfilled places/s);
    expect(readFileSync(join(result.cwd, "pipelined.v")).equals(core)).toBe(true);
    expect(["tacky.aik", "sizes.vh", "added/Makefile"].map(result.read)).toEqual([
      specification,
      files["sizes.vh"],
      "mine:\n",
    ]);
    expect(result.names).not.toContain("tacky.v");
    expect(result.notes()).toMatch(/does not yet pass its check.*more than one owner.*FAIL: processor.*xor/);
    expect(result.notes()).not.toContain(cwd);
    expect(result.make()).toMatchObject({ status: 2, stdout: expect.stringContaining("failure-1: FAILED") });
  });

  it("takes the core from the notebook, even one that does not compile", () => {
    const cell = 'import { setCore } from "tacky-lab";\nawait setCore("core.v", { add: "README" })';
    const cwd = scratchFolder({ "a.ipynb": ipynb(code(cell)), "core.v": "module processor(;\n", README: "Sorry." });
    const result = submitIn(cwd, "a.ipynb");
    expect(result.stderr).toMatch(/could not be checked.*core\.v:1/s);
    expect(["core.v", "README"].map(result.read)).toEqual(["module processor(;\n", "Sorry."]);
    expect(result.notes()).toContain("core.v:1");
    expect(result.make().status).toBe(2);
  });

  it("is loud when the notes check one core and the tarball holds another", () => {
    const options = JSON.stringify({ encoding: OPCODE_LAST, maxFailures: 1, rightShift: "arithmetic" });
    const cell = `import { checkCore } from "tacky-lab";\nawait checkCore(["pipelined.v", "floats.v"], ${options})`;
    const cwd = scratchFolder({ ...smallPipelined(), "a.ipynb": ipynb(code(cell)) });
    expect(submitIn(cwd, "a.ipynb").stderr).toMatch(/WARNING: THE NOTES ARE NOT ABOUT.*check pipelined\.v.*generates/s);
  });

  it("is loud when the notes describe a generated core and the tarball holds theirs", () => {
    const cwd = scratchFolder({ "a.ipynb": NOTES, "core.v": "module processor(;\n" });
    expect(submitIn(cwd, "a.ipynb", "--core", "core.v").stderr).toMatch(/WARNING: .*holds yours: core\.v/s);
  });
});
