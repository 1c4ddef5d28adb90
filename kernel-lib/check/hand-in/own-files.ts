import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import type { Subject } from "../subject.js";
import type { Sources } from "../verilog/sources.js";

export interface OwnFile {
  /** As the user named it, or as an include or a `$readmemh` led to it. */
  readonly path: string;
  /** From the folder that holds them all, with forward slashes. */
  readonly name: string;
  readonly content: Uint8Array;
}

/** The files that make up a core, byte for byte: its Verilog, and the tables that it reads. */
export function ownFilesOf({ compiler, setup }: Subject): OwnFile[] {
  return ownFilesIn(
    compiler.sources,
    Array.from(setup.harness.copy.tables.values(), ({ path }) => path),
  );
}

/** The Verilog need not compile. */
export function ownFilesIn(sources: Sources, tables: readonly string[] = []): OwnFile[] {
  const paths = [...new Set([...sources.all.map(({ path }) => path), ...tables])];
  const isOutside = (folder: string, path: string): boolean =>
    relative(folder, path).split(sep)[0] === ".." || isAbsolute(relative(folder, path));
  let root = dirname(resolve(paths[0]));
  while (root !== dirname(root) && paths.some((path) => isOutside(root, path))) root = dirname(root);
  return paths.map((path) => ({
    path,
    name: relative(root, path).split(sep).join("/"),
    content: sources.bytesOf(path),
  }));
}
