import { packagePath } from "../../kernel-lib/system/files.js";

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
