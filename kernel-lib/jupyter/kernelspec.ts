// How Jupyter finds and starts our kernel.
import { homedir } from "node:os";
import { join } from "node:path";
import { packagePath, writeWhole } from "../system/files.js";
import type { FileToSave } from "../system/save.js";

export const KERNEL = { name: "tacky", display_name: "TACKY (TypeScript)", language: "typescript" } as const;

export const LANGUAGE_INFO = {
  name: "typescript",
  version: "5.0",
  mimetype: "text/typescript",
  file_extension: ".ts",
  // JupyterLab reads `mode`, and the classic Notebook the other two.
  codemirror_mode: { mode: "typescript", name: "javascript", typescript: true },
} as const;

export const KERNEL_INFO = {
  status: "ok",
  protocol_version: "5.3",
  implementation: "tslab",
  implementation_version: "1.0.22",
  language_info: LANGUAGE_INFO,
  banner: KERNEL.display_name,
  help_links: [],
} as const;

/** Node's arguments. Some releases warn whenever a cell's `require` loads an ES module, as the library is. */
export function kernelArguments(connectionFile: string): string[] {
  return ["--disable-warning=ExperimentalWarning", packagePath("dist/jupyter/kernel/main.js"), connectionFile];
}

/** The file that registers the kernel in one of Jupyter's data folders. */
export function kernelSpecIn(dataFolder: string): FileToSave {
  const { name, ...description } = KERNEL;
  const argv = [process.execPath, ...kernelArguments("{connection_file}")];
  const content = `${JSON.stringify({ ...description, argv, interrupt_mode: "message" }, null, 2)}\n`;
  return { path: join(dataFolder, "kernels", name, "kernel.json"), content };
}

/** Registers the kernel in a data folder of our own. */
export function writeKernelSpec(scratchFolder: string): void {
  const { path, content } = kernelSpecIn(scratchFolder);
  writeWhole(path, content);
}

/** Where Jupyter and VS Code look for the user's kernels. */
export function userDataFolder(platform: string = process.platform, env: NodeJS.ProcessEnv = process.env): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (platform === "win32") return APPDATA ? join(APPDATA, "jupyter") : join(homedir(), ".jupyter", "data");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}
