// The package as users get it. Dependencies come from npm's own cache, or else from the registry that it is set to.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { packagePath } from "../../kernel-lib/system/files.js";
import { findTool } from "../../kernel-lib/system/tools.js";
import { OPCODE_LAST, smallPipelined } from "../check/cores.js";
import { scratchFolder } from "../support/cli.js";
import { code, ipynb } from "../support/notebooks.js";
import { hasTool } from "../support/tools.js";

const MAKE_TOOLS = ["make", "grep", "cat", "echo", "sed", "tail", "cksum", "iverilog", "vvp"];

const TYPED = ipynb(
  code('import { assemble, run } from "tacky-lab";\nrun(assemble("sys 0"), { stages: 4 }).cycles', {
    tags: ["summary"],
  }),
  code('run(assemble("sys 0"), { stages: [4] })', { tags: ["summary", "raises-exception"] }),
);

function shell(cwd: string, PATH = process.env.PATH) {
  // NODE_PATH would let an installed copy find dependencies that it does not declare.
  const env = { ...process.env, PATH, NODE_PATH: undefined };
  return (program: string, ...args: string[]) => {
    const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8", timeout: 500_000 });
    expect(status, `${program} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
    return stdout;
  };
}

/** A PATH with Node, these tools and nothing else. */
function pathWith(...tools: string[]) {
  const folder = scratchFolder();
  symlinkSync(process.execPath, join(folder, "node"));
  for (const name of tools) symlinkSync(findTool(name) as string, join(folder, name));
  return folder;
}

function packed() {
  const folder = scratchFolder();
  shell(packagePath())("npm", "pack", "--pack-destination", folder);
  return join(folder, readdirSync(folder)[0]);
}

/** A repository of the files as they are now, committed or not. It has no dist/ and no node_modules/. */
function gitUrl() {
  const folder = scratchFolder();
  const listed = shell(packagePath())("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const name of listed.split("\0"))
    if (name && existsSync(packagePath(name))) cpSync(packagePath(name), join(folder, name));
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  const git = (...args: string[]) => shell(folder)("git", ...settings.flatMap((each) => ["-c", each]), ...args);
  git("init");
  git("add", ".");
  git("commit", "--message=Snapshot");
  return `git+${pathToFileURL(folder)}`;
}

describe.skipIf(!["git", "make", "iverilog", "pdftotext"].every(hasTool))("installed in an empty folder", () => {
  it.each([
    ["npm pack", packed, [], /Verilog against model +Not run: Icarus/],
    ["a git URL", gitUrl, ["iverilog", "vvp"], /Verilog against model +Passed/],
  ])("from %s, init, notebook and submit work, and a cell's import is typed", (_, source, tools, check) => {
    const folder = scratchFolder({ "package.json": "{}" });
    const run = shell(folder);
    const bare = shell(folder, pathWith(...tools));
    const tacky = (...args: string[]) => bare(join(folder, "node_modules/.bin/tacky"), ...args);
    run("npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source());

    tacky("init", "lab");
    const shipped = readdirSync(packagePath("notebooks")).filter((name) => name.endsWith(".ipynb"));
    expect(readdirSync(join(folder, "lab"))).toEqual(shipped);

    writeFileSync(join(folder, "lab/typed.ipynb"), TYPED);
    expect(tacky("notebook", "lab/typed.ipynb", "--out", "out", "--print")).toMatch(
      /^4\n\nCompileError:\nline 1, column 26: Type '[^']*' is not assignable/,
    );
    expect(readdirSync(join(folder, "out"))).toEqual(["typed.html", "typed.ipynb"]);

    tacky("submit", "--out", "submission.tgz");
    run("tar", "-xzf", "submission.tgz", "-C", "out");
    const make = shell(join(folder, "out"), pathWith(...MAKE_TOOLS));
    expect(make("make")).toContain("Passed: directed corners");
    const notes = run("pdftotext", "-layout", "out/notes.pdf", "-");
    expect(notes).toMatch(check);
    expect(notes).toContain("Not run: Verilator");
    if (tools.length === 0) return;

    const own = scratchFolder(smallPipelined());
    const core = ["pipelined.v", "floats.v"].map((name) => join(own, name));
    tacky("submit", "--core", ...core, "--encoding", OPCODE_LAST, "--out", "own.tgz");
    const unpacked = scratchFolder();
    run("tar", "-xzf", "own.tgz", "-C", unpacked);
    expect(shell(unpacked, pathWith(...MAKE_TOOLS))("make")).toMatch(/^Passed all \d+ tests/m);
    expect(run("pdftotext", join(unpacked, "notes.pdf"), "-")).toContain("PASS: processor agrees");
  });
});
