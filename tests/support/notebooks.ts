import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../kernel-lib/system/files.js";
import { blocksView, type Table } from "../../kernel-lib/views/blocks.js";
import { scratchFolder, tacky } from "./cli.js";

/** A line for a cell that imports from the library's insides, which no user would. */
export function internal(names: string, file: string) {
  return `const { ${names} } = require(${JSON.stringify(packagePath("dist", file))});`;
}

export function code(source: string, metadata: object = {}, outputs: object[] = []) {
  return { cell_type: "code", source, metadata, outputs, execution_count: null };
}

export function markdown(source: string, metadata: object = {}) {
  return { cell_type: "markdown", source, metadata };
}

/** The text of an .ipynb file. */
export function ipynb(...cells: object[]) {
  const kernelspec = { name: "tacky", display_name: "TACKY (TypeScript)", language: "typescript" };
  return JSON.stringify({ nbformat: 4, nbformat_minor: 4, metadata: { kernelspec }, cells });
}

/** Runs `tacky notebook` on a file with this text, in a folder of its own. */
export function notebookCommand(text: string, ...args: string[]) {
  const cwd = scratchFolder({ "a.ipynb": text });
  const read = (name: string) => readFileSync(join(cwd, name), "utf8");
  return { ...tacky(["notebook", "a.ipynb", ...args], { cwd }), cwd, read };
}

export function printed(text: string) {
  return { output_type: "stream", name: "stdout", text };
}

/** An output with `text` in its bottom right corner. */
export function drawing(width: number, height: number, text = "corner") {
  const label = `<text x="${width}" y="${height - 5}" font-size="14" text-anchor="end">${text}</text>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${label}</svg>`;
  return { output_type: "display_data", data: { "image/svg+xml": svg } };
}

export function tabulated(table: Table) {
  return { output_type: "display_data", data: { "text/html": blocksView([table]).html } };
}

/** Keeps Jupyter's settings, kernels and state in `home`, away from the user's own. */
export function jupyterEnvironment(home: string) {
  const folders = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"];
  return { ...process.env, ...Object.fromEntries(folders.map((name) => [name, home])) };
}
