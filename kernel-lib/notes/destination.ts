// Checks on where a file is to go, made before anything is written.
import { statSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../common/errors.js";

export function refuseObstacles(path: string): void {
  if (kindOf(path) === "folder") throw new InputError(`Cannot write ${path}: it is a folder.`);
  refuseFile(dirname(path));
}

export function refuseFile(folder: string): void {
  if (kindOf(folder) === "file") throw new InputError(`Cannot write into ${folder}: it is a file, not a folder.`);
}

function kindOf(path: string): "file" | "folder" | undefined {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return undefined;
  }
}

/** Also through links, and on a disk that ignores case. */
export function isSameFile(first: string, second: string): boolean {
  if (!kindOf(first)) return false;
  const [a, b] = [first, second].map((path) => statSync(path, { bigint: true }));
  return a.dev === b.dev && a.ino === b.ino;
}
