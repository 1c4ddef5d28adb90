import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { writeKernelSpec } from "../../kernel-lib/jupyter/kernelspec.js";
import { packagePath } from "../../kernel-lib/system/files.js";
import { scratchFolder } from "../support/cli.js";
import { jupyterEnvironment } from "../support/notebooks.js";
import { hasTool } from "../support/tools.js";

it.skipIf(!hasTool("jupyter-lab"))("jupyter_kernel_test passes for all that the kernel offers", () => {
  const cwd = scratchFolder();
  writeKernelSpec(cwd);
  const options = { cwd, env: jupyterEnvironment(cwd), encoding: "utf8" } as const;
  const { status, stderr } = spawnSync("python3", [packagePath("tests/slow/kernel_conformance.py")], options);
  expect(status, stderr).toBe(0);
  // It has no pager, keeps no history, and never clears a cell's output.
  const skipped = new Set(stderr.match(/test_\w+(?= .*skipped)/g)?.map((name) => name.slice("test_".length)));
  expect([...skipped]).toEqual(["clear_output", "history", "pager"]);
});
