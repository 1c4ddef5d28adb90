// How Jupyter finds and starts our kernel.
import { homedir } from "node:os";
import { join } from "node:path";
import { packagePath, writeWhole } from "../system/files.js";

export const KERNEL = { name: "tacky", display_name: "TACKY (TypeScript)", language: "typescript" } as const;

export const LANGUAGE_INFO = {
  name: "typescript",
  version: "5.0",
  mimetype: "text/typescript",
  file_extension: ".ts",
  // JupyterLab reads `mode`, and the classic Notebook the other two.
  codemirror_mode: { mode: "typescript", name: "javascript", typescript: true },
} as const;

/** Node's arguments. Some releases warn whenever a cell's `require` loads an ES module, as the library is. */
export function kernelArguments(connectionFile: string): string[] {
  return ["--disable-warning=ExperimentalWarning", packagePath("dist/jupyter/kernel/main.js"), connectionFile];
}

/** Registers the kernel in one of Jupyter's data folders, and returns the path of the file written. */
export function writeKernelSpec(dataFolder: string): string {
  const { name, ...description } = KERNEL;
  const spec = { ...description, argv: [process.execPath, ...kernelArguments("{connection_file}")] };
  const path = join(dataFolder, "kernels", name, "kernel.json");
  writeWhole(path, `${JSON.stringify(spec, null, 2)}\n`);
  return path;
}

/** Where Jupyter and VS Code look for the user's kernels. */
export function userDataFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (process.platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (process.platform === "win32" && APPDATA) return join(APPDATA, "jupyter");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}
