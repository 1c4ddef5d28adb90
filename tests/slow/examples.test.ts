// Every TypeScript block in the manual is a whole module: it must pass the type checker, and run.
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../kernel-lib/system/files.js";
import { scratchFolder } from "../support/cli.js";
import { PAGES } from "../support/docs.js";
import { hasTool } from "../support/tools.js";

const EXAMPLES = [...PAGES].flatMap(([path, page]) =>
  [...page.matchAll(/^```ts\n([\s\S]*?)^```/gm)].map(([, code], index) => ({
    name: `${basename(path, ".md")}-${index + 1}`,
    code,
  })),
);

test.skipIf(!hasTool("iverilog"))("the manual's examples are well typed, and run", () => {
  const cwd = scratchFolder(Object.fromEntries(EXAMPLES.map(({ name, code }) => [`${name}.mts`, code])));
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(packagePath(), join(cwd, "node_modules/tacky-lab"));
  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });

  const compiler = [packagePath("node_modules/typescript/bin/tsc"), "--typeRoots", packagePath("node_modules/@types")];
  const flags = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022", "--types", "node"];
  expect(node(...compiler, ...flags, ...EXAMPLES.map(({ name }) => `${name}.mts`)).stdout).toBe("");

  expect(EXAMPLES.length).toBeGreaterThan(15);
  for (const { name } of EXAMPLES) {
    const { status, stderr } = node(`${name}.mjs`);
    expect.soft(status, `${name}: ${stderr}`).toBe(0);
  }
});
