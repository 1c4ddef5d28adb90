import { findTool } from "../../kernel-lib/system/tools.js";

const reported = new Set<string>();

/** For `describe.skipIf(!hasTool("iverilog"))`. CI must run every test, so there a missing tool is an error. */
export function hasTool(name: string): boolean {
  if (findTool(name)) return true;
  if (process.env.CI === "true") throw new Error(`${name} is not on PATH, and CI skips no tests.`);
  if (!reported.has(name)) process.stderr.write(`Skipping the tests that need ${name}: it is not on PATH.\n`);
  reported.add(name);
  return false;
}
