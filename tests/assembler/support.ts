import type { AssembleOptions } from "../../kernel-lib/assembler/assemble.js";
import { AssemblyError, assemble } from "../../kernel-lib/assembler/assemble.js";
import { packagePath, readText } from "../../kernel-lib/system/files.js";

export const aikPath = (name: string) => packagePath("tests/fixtures/aik", name);
export const aikFixture = (name: string) => readText(aikPath(name));

/** The text words of a source, in hex, parted by spaces. */
export function wordsOf(source: string, encoding?: AssembleOptions["encoding"]) {
  return assemble(source, { encoding })
    .text.map(({ bits }) => bits.toString(16).padStart(4, "0"))
    .join(" ");
}

/** Each error as "line:column message suggestion". */
export function errorsOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof AssemblyError)) throw error;
    return error.diagnostics
      .filter(({ severity }) => severity === "error")
      .map(({ line, column, message, suggestion }) => `${line}:${column} ${message} ${suggestion ?? ""}`.trim());
  }
  return [];
}

export function errorsIn(source: string, encoding?: AssembleOptions["encoding"]) {
  return errorsOf(() => assemble(source, { encoding }));
}

export function warningsIn(source: string, encoding?: AssembleOptions["encoding"]) {
  return assemble(source, { encoding }).warnings.map(({ line, column, message }) => `${line}:${column} ${message}`);
}
