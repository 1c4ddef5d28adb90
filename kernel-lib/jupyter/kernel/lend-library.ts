import { existsSync } from "node:fs";
import Module from "node:module";
import { dirname, join, normalize, sep } from "node:path";
import { packagePath } from "../../system/files.js";
import { ts } from "./typescript.js";

const NAME = "tacky-lab";

/** Lets a notebook in a folder that has not installed the library import the kernel's own copy, with its types. */
export function lendLibrary(folder: string): void {
  if (isInstalledAbove(folder)) return;
  lendTypes(join(folder, "node_modules", NAME));
  lendCode();
}

function isInstalledAbove(folder: string): boolean {
  if (existsSync(join(folder, "node_modules", NAME))) return true;
  return dirname(folder) !== folder && isInstalledAbove(dirname(folder));
}

/** Shows the compiler a link to this package where an installed copy would be. */
function lendTypes(link: string): void {
  const follow = (path: string): string =>
    (normalize(path) + sep).startsWith(link + sep) ? packagePath(path.slice(link.length)) : path;
  const { fileExists, directoryExists, readFile, realpath } = ts.sys;
  ts.sys.fileExists = (path) => fileExists(follow(path));
  ts.sys.directoryExists = (path) => directoryExists(follow(path));
  ts.sys.readFile = (path, encoding) => readFile(follow(path), encoding);
  ts.sys.realpath = (path) => realpath?.(follow(path)) ?? path;
}

/** Cells are compiled to `require`, whose lookup has no public hook in Node 20. */
function lendCode(): void {
  const loader = Module as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const resolve = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (request, ...rest) =>
    resolve(request === NAME ? packagePath("dist", "index.js") : request, ...rest);
}
