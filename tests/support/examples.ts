import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { packagePath } from "../../kernel-lib/system/files.js";
import { scratchFolder } from "./cli.js";

/** The TypeScript blocks of a Markdown page, by a name for each. */
export function examplesIn(name: string, page: string) {
  return [...page.matchAll(/^```ts\n([\s\S]*?)^```/gm)].map(([, code], index) => ({
    name: `${name}-${index + 1}`,
    code,
  }));
}

/** Each example is a whole module: it must pass the type checker, and run. */
export function expectExamplesToRun(examples: { name: string; code: string }[]) {
  const cwd = scratchFolder(Object.fromEntries(examples.map(({ name, code }) => [`${name}.mts`, code])));
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(packagePath(), join(cwd, "node_modules/tacky-lab"));
  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });

  const compiler = [packagePath("node_modules/typescript/bin/tsc"), "--typeRoots", packagePath("node_modules/@types")];
  const flags = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022", "--types", "node"];
  expect(node(...compiler, ...flags, ...examples.map(({ name }) => `${name}.mts`)).stdout).toBe("");

  expect(examples.length).toBeGreaterThan(15);
  for (const { name } of examples) {
    const { status, stderr } = node(`${name}.mjs`);
    expect.soft(status, `${name}: ${stderr}`).toBe(0);
  }
}
