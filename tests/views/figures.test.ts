import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

import { join } from "node:path";
import { expect, it } from "vitest";
import { packagePath } from "../../kernel-lib/system/files.js";
import { scratchFolder } from "../support/cli.js";

it("the README's figures are what scripts/figures.mjs draws today", () => {
  const folder = scratchFolder();
  execFileSync(process.execPath, [packagePath("scripts", "figures.mjs"), folder]);
  for (const name of ["stalls.svg", "diagram.svg"]) {
    const [saved, drawn] = [packagePath("docs", "images"), folder].map((at) => readFileSync(join(at, name), "utf8"));
    expect(saved, `${name} is stale: run node scripts/figures.mjs`).toBe(drawn);
  }
});
