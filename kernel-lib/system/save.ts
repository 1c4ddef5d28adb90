// The one rule for every file that a command or a `save` writes: what is in its place is kept as a backup, unless
// tacky-lab wrote it there and nobody has changed it since.
import { createHash } from "node:crypto";
import { constants, copyFileSync, readFileSync, realpathSync, type Stats, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../common/errors.js";
import { printable } from "../common/format.js";
import { cachePath, isSameFile, isTaken, reasonFor, writeWhole } from "./files.js";

export interface FileToSave {
  readonly path: string;
  readonly content: string | Uint8Array;
}

export interface SaveOptions {
  /** The files that these were made from. Where one is written over, what lies with it is the user's too. */
  readonly inputs?: readonly (string | undefined)[];
  /** Where to record what was written. By default in the cache, so that users' folders hold only what they asked for. */
  readonly records?: string;
}

/** Writes files, and says on standard error which it backed up. Nothing is written if one of them has no place. */
export function saveFiles(files: readonly FileToSave[], options: SaveOptions = {}): void {
  const { inputs = [], records = cachePath("written") } = options;
  refuseObstacles(files.map(({ path }) => path));
  const overInput = files.some(({ path }) => inputs.some((input) => input !== undefined && isSameFile(path, input)));
  for (const { path, content } of files) {
    const bytes = Buffer.from(content);
    try {
      if (isStream(path)) writeFileSync(path, bytes);
      else replace(path, bytes, overInput, records);
    } catch (error) {
      throw error instanceof InputError ? error : new InputError(`Cannot write ${path}: ${reasonFor(error)}.`);
    }
  }
}

/** The files of a folder, from their contents by name. */
export function inFolder(folder: string, files: Readonly<Record<string, FileToSave["content"]>>): FileToSave[] {
  return Object.entries(files).map(([name, content]) => ({ path: join(folder, name), content }));
}

/** Work that takes long calls this before it starts. */
export function refuseObstacles(paths: readonly string[]): void {
  for (const [index, path] of paths.entries()) {
    if (statOf(path)?.isDirectory()) throw new InputError(`Cannot write ${path}: it is a folder.`);
    if (statOf(dirname(path))?.isFile())
      throw new InputError(`Cannot write into ${dirname(path)}: it is a file, not a folder.`);
    refuseInputs([path], paths.slice(0, index));
  }
}

/** For outputs that the user names one by one, where naming an input is a slip. */
export function refuseInputs(paths: readonly string[], inputs: readonly string[]): void {
  const path = paths.find((each) => !isStream(each) && inputs.some((input) => isSameFile(each, input)));
  if (path !== undefined) throw new InputError(`${path} is named twice: give each output a file of its own.`);
}

function replace(path: string, bytes: Buffer, overInput: boolean, records: string): void {
  const old = statOf(path) && readFileSync(path);
  // Even so it does not become ours: it may be the user's own, and later output may differ.
  if (old?.equals(bytes)) return;
  if (old && (overInput || !isOurs(recordFor(path, records), old))) {
    const why = overInput ? "it goes with this command's input" : "tacky-lab has no record of writing it as it was";
    console.error(printable(`Kept the earlier ${path} as ${backUp(path)}: ${why}.`));
  }
  writeWhole(path, bytes);
  remember(path, bytes, records);
}

/** The ending goes last, so that `iverilog *.v` does not pick up a backup. */
function backUp(path: string): string {
  for (let count = 1; ; count++) {
    const backup = count === 1 ? `${path}.bak` : `${path}.${count}.bak`;
    if (isTaken(backup)) continue;
    copyFileSync(path, backup, constants.COPYFILE_EXCL);
    return backup;
  }
}

function isOurs(record: string, bytes: Buffer): boolean {
  return statOf(record) !== undefined && readFileSync(record, "utf8") === digest(bytes);
}

function remember(path: string, bytes: Buffer, records: string): void {
  try {
    writeWhole(recordFor(path, records), digest(bytes));
  } catch {
    // Without the record, the next save only makes a backup that it need not have made.
  }
}

function recordFor(path: string, records: string): string {
  return join(records, digest(realpathSync(path)));
}

function digest(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex");
}

/** A device or a pipe, which is written into and not replaced. */
function isStream(path: string): boolean {
  return statOf(path)?.isFile() === false;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
