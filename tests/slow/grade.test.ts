import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { classChart, type GradeOptions, gradeClass } from "../../kernel-lib/api/grade.js";
import { readText, writeWhole } from "../../kernel-lib/system/files.js";
import { tar, tgz, zip } from "../check/archives.js";
import { type Edit, OPCODE_LAST, smallPipelined, smallSingleCycle } from "../check/cores.js";
import { scratchFolder, tacky } from "../support/cli.js";
import { hasTool } from "../support/tools.js";

const QUICK = { skip: ["float", "hazards", "slots"], random: 0, maxFailures: 1, timeoutSeconds: 500 } as const;
const FLAGS = ["--skip", QUICK.skip.join(), "--random", "0", "--max-failures", "1", "--timeout", "500"];

const core = (...edits: Edit[]) => smallSingleCycle(...edits)["core.v"];
const doing = (statements: string) => core(["integer s;", `integer s, f; reg [7:0] loot [0:3];\n${statements}\n`]);
const WRONG = core(["default: halt <= 1;", "default: halt <= 0;"]);

function snapshot(folder: string) {
  return (readdirSync(folder, { recursive: true }) as string[]).sort().map((name) => {
    const path = join(folder, name);
    return statSync(path).isFile() ? [name, statSync(path).mtimeMs, readFileSync(path, "latin1")] : [name];
  });
}

describe.skipIf(!hasTool("iverilog"))("tacky grade", () => {
  it("grades good, faulty, hanging, empty and hostile submissions, and changes nothing outside its output", async () => {
    const world = scratchFolder({ "secret.v": "the-secret-word", "secret.hex": "1 2 3 4", "victim.txt": "intact" });
    const at = (name: string) => join(world, name).replaceAll("\\", "/");
    const { "pipelined.v": pipelined, ...parts } = smallPipelined();
    const submissions: Record<string, [string | Uint8Array, string, string?]> = {
      "own encoding.zip": [
        zip({
          "a3/src/cpu.v.txt": pipelined,
          "a3/src/floats.v": parts["floats.v"],
          "a3/include/Sizes.vh": parts["sizes.vh"],
          "a3/old/cpu.v": WRONG,
          "a3/tb.v": "module tb; this does not compile; endmodule",
          "a3/spec.txt": readText(OPCODE_LAST),
          "a3/notes.pdf": "%PDF",
          "__MACOSX/a3/._tb.v": "\0\0",
        }),
        "passed",
        "a3/spec.txt",
      ],
      // It would halt at once, and so fail, if it could read the file.
      "reader/core.v": [
        doing(`initial $readmemh("${at("secret.hex")}", loot); always @(negedge clk) if (loot[0] === 1) halt <= 1;`),
        "passed",
        "AIK specification; testbench; notes",
      ],
      "=faulty.tgz": [await tgz({ "x/y/core.v": core(["a - b", "b - a"]) }), "failed", "sub "],
      "hanging.tar": [
        await tar({ "core.v": core(["default: halt <= 1;", "default: forever s = 0;"]) }),
        "timed-out",
        "hangs",
      ],
      "empty.zip": [zip({}), "unreadable", "It is empty."],
      "typo.v": [core(["pc + 1", "pc + + ;"]), "unreadable", "typo.v:8: syntax error"],
      "bad spec.tar": [
        await tar({ "core.v": WRONG, "t.aik": "add := := 1" }),
        "unreadable",
        "The AIK specification cannot be used",
      ],
      "escape.tar": [await tar({ "core.v": core(), [at("victim.txt")]: "overwritten" }), "unreadable", "leads out"],
      "link.tgz": [
        await tgz({ "out/victim.txt": "overwritten" }, { name: "out", type: "symlink", linkname: world }),
        "unreadable",
        "leads out",
      ],
      "include.v": [
        `\`define F "${at("secret.v")}"\n\`include \`F\n${core()}`,
        "unreadable",
        "not found in the submission",
      ],
      "writer.v": [
        doing(`\`define CALL(x) $f\`\`x\ninitial f = \`CALL(open)("${at("victim.txt")}", "w");`),
        "unreadable",
        "$fopen could reach a file",
      ],
      "dumper.v": [
        doing(`initial #1$writememh({"${world}", "/victim.txt"}, loot);`),
        "unreadable",
        "$writememh could reach",
      ],
      "command.v": [doing(`initial $system("echo > ${at("ran.txt")}");`), "unreadable", "$system runs a command"],
      "tamper.v": [doing("initial #1 tacky_check.drain = 0;"), "unreadable", "reaches into the testbench"],
      "giant.v": [doing("reg [15:0] giant [0:99999999]; initial giant[0] = 0;"), "unreadable", "more than 16 MiB"],
      "a&amp;b.pdf": ["%PDF\0", "unreadable", "There is no Verilog module"],
    };
    for (const [name, [content]] of Object.entries(submissions)) writeWhole(at(`class/${name}`), content);
    for (const name of ["class/empty folder", "home", "temporary"]) mkdirSync(at(name));
    const before = snapshot(world);

    const out = scratchFolder();
    const env = { PATH: process.env.PATH, HOME: at("home"), TMPDIR: at("temporary"), TEMP: at("temporary") };
    const { status, stderr } = tacky(["grade", "class", "--out", out, ...FLAGS], { cwd: world, env });
    expect([status, stderr]).toEqual([0, expect.stringContaining("[17/17]")]);
    expect(snapshot(world)).toEqual(before);

    const [csv, page] = ["grades.csv", "index.html"].map((name) => readText(join(out, name)));
    const rows = csv.trimEnd().split("\n");
    expect(rows).toHaveLength(18);
    for (const [name, [, expected, words = ""]] of Object.entries({
      ...submissions,
      "empty folder": ["", "unreadable", "empty"],
    })) {
      const row = rows.find((each) => each.startsWith(`${name.split("/")[0].replace(/^=/, "'=")},`));
      expect([name, row?.split(",")[1], row]).toEqual([name, expected, expect.stringContaining(words as string)]);
    }
    expect(csv + page).not.toContain("the-secret-word");
    expect(page).toContain("<bdi>a&amp;amp;b.pdf</bdi>");
    expect(page).toContain("and not a3/old/cpu.v");
  });

  it("goes on after an interrupt, and grades again only what has changed", async () => {
    const folder = scratchFolder(Object.fromEntries(["a.v", "b.v"].map((name) => [name, `${name} module`])));
    const out = join(folder, "grades");
    const recalled = async (options: GradeOptions = {}) => {
      const names: string[] = [];
      await gradeClass(folder, {
        out,
        ...options,
        onGrade: ({ submission }, each) => each.recalled && names.push(submission),
      });
      return names.sort();
    };
    const stop = new AbortController();
    const done: string[] = [];
    const onGrade: GradeOptions["onGrade"] = ({ submission }) => done.push(submission) && stop.abort();
    await gradeClass(folder, { out, signal: stop.signal, onGrade }).catch(() => {});
    expect(done.length).toBeGreaterThan(0);
    expect(await recalled()).toEqual(done.sort());
    writeWhole(join(folder, "a.v"), "changed");
    expect(await recalled()).toEqual(["b.v"]);
    expect(await recalled({ skip: "float" })).toEqual([]);
    expect(existsSync(join(out, "grades.csv.bak"))).toBe(false);
  });

  it("refuses a folder that is no class, and an output among the submissions", async () => {
    const folder = scratchFolder({ "a.v": "" });
    await expect(gradeClass(join(folder, "a.v"))).rejects.toThrow("it is a file");
    await expect(gradeClass(scratchFolder())).rejects.toThrow("There is no submission");
    await expect(gradeClass(folder, { out: folder })).rejects.toThrow("among the submissions");
    await expect(gradeClass(folder, { top: "cpu" } as never)).rejects.toThrow('no option "top"');
    await expect(classChart(Promise.resolve() as never)).rejects.toThrow("put await before it");
  });
});
