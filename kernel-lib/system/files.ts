import { existsSync, lstatSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import writeFileAtomic from "write-file-atomic";
import { decodeText, isBinary } from "../common/decode-text.js";
import { InputError, messageOf } from "../common/errors.js";

const MAX_FILE_BYTES = 64 * 2 ** 20;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  ENOTDIR: "part of the path is a file, not a folder",
  EEXIST: "part of the path is a file, not a folder",
  ENOSPC: "the disk is full",
};

/** A path inside the package. Source and compiled files lie equally deep, so this holds for both. */
export function packagePath(...parts: string[]): string {
  return join(fileURLToPath(new URL("../..", import.meta.url)), ...parts);
}

/** A path in the user's cache. */
export function cachePath(...parts: string[]): string {
  const { TACKY_CACHE, XDG_CACHE_HOME } = process.env;
  return join(TACKY_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "tacky-lab"), ...parts);
}

export function readText(path: string): string {
  const text = decodeText(readBytes(path));
  if (isBinary(text)) throw new InputError(`Cannot read ${path}: it is not a text file.`);
  return text;
}

export function readBytes(path: string): Buffer {
  try {
    if (statSync(path).size > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB`);
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${reasonFor(error)}.`);
  }
}

/** Writes all of a file or none of it, making its folder if need be. In users' folders, call `saveFiles`. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  try {
    makeFolder(dirname(path));
    writeFileAtomic.sync(path, Buffer.from(content));
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${reasonFor(error)}.`);
  }
}

/** Node's own recursive mkdir never returns under a folder such as /proc, which refuses with "no such file". */
function makeFolder(path: string): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another process may just have made it.
    if (!existsSync(path)) throw error;
  }
}

/** A link to nothing counts too. */
export function isTaken(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

/** Also through links, and on a disk that ignores case. */
export function isSameFile(first: string, second: string): boolean {
  if (!existsSync(first) || !existsSync(second)) return resolve(first) === resolve(second);
  const [a, b] = [first, second].map((path) => statSync(path, { bigint: true }));
  return a.dev === b.dev && a.ino === b.ino;
}

export function reasonFor(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}
