// Finds Yosys and nextpnr: each on PATH, or else as a YoWASP package that the user has installed.
import { createRequire } from "node:module";
import { join } from "node:path";
import { InputError } from "../../common/errors.js";
import { listed } from "../../common/format.js";
import { packagePath } from "../../system/files.js";
import { findTool, runTool, type ToolOptions } from "../../system/tools.js";

const TOOL_NAMES = ["yosys", "nextpnr-ice40"] as const;

/** Resolves to the tool's log. */
export type Tool = (args: readonly string[], options: ToolOptions) => Promise<string>;

export interface Toolchain {
  readonly yosys: Tool;
  readonly nextpnr: Tool;
}

export function findToolchain(): Toolchain {
  const tools = TOOL_NAMES.map((name) => systemTool(name) ?? yowaspTool(name));
  const [yosys, nextpnr] = tools;
  if (yosys && nextpnr) return { yosys, nextpnr };
  const missing = TOOL_NAMES.filter((_, index) => !tools[index]);
  throw new InputError(
    `Measuring a design needs ${listed(missing)}. On Debian or Ubuntu, run "sudo apt install ${missing.join(" ")}". ` +
      `On any system, run "npm install ${missing.map(yowaspPackage).join(" ")}" in your project's folder.`,
  );
}

function systemTool(name: string): Tool | undefined {
  const path = findTool(name);
  return path === undefined ? undefined : (args, options) => runTool(path, args, options);
}

/** It runs in a process of its own, as WebAssembly cannot be stopped in any other way. */
function yowaspTool(name: string): Tool | undefined {
  const entry = findPackage(yowaspPackage(name));
  if (entry === undefined) return undefined;
  const launcher = packagePath("dist", "hardware", "synthesis", "yowasp.js");
  return (args, options) =>
    runTool(process.execPath, [launcher, entry, name, ...args], { ...options, name: yowaspPackage(name) });
}

function yowaspPackage(tool: string): string {
  return `@yowasp/${tool}`;
}

function findPackage(name: string): string | undefined {
  try {
    return createRequire(join(process.cwd(), "index.js")).resolve(name, { paths: [process.cwd(), packagePath()] });
  } catch {
    return undefined;
  }
}
