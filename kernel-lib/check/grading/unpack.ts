// From a folder, an archive or a single file to a submission's files. An archive is known by its bytes, not its name.
import { lstatSync, readdirSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { extract } from "tar-stream";
import { InputError, messageOf } from "../../common/errors.js";
import { reasonFor } from "../../system/files.js";
import { Contents, type Files, isClutter, MAX_BYTES, tooLarge } from "./contents.js";
import { unzip } from "./zip.js";

const MAX_NESTING = 3;
const ARCHIVE_NAME = /\.(zip|tar|tgz|gz|bz2|xz|7z|rar)$/i;
const OTHER_FORMATS = { BZh: "bzip2", "\xfd7zXZ": "xz", "7z\xbc\xaf": "7-Zip", "Rar!": "RAR" };

export async function unpack(path: string): Promise<Files> {
  const contents = new Contents();
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) walk(path, "", contents);
    else if (!stats.isFile()) throw new InputError("It is neither a folder nor a file.");
    else if (stats.size > MAX_BYTES) throw tooLarge();
    else await open(readFileSync(path), basename(path), "", contents);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`It cannot be read: ${reasonFor(error)}.`);
  }
  // Course sites put the archive that was handed in into a folder, or into another archive.
  for (let depth = 1; depth < MAX_NESTING; depth++) {
    const names = [...contents.files.keys()];
    if (names.some((name) => /\.s?v$/i.test(name))) break;
    for (const name of names.filter((each) => ARCHIVE_NAME.test(each))) {
      const bytes = Buffer.from(contents.files.get(name) ?? []);
      contents.files.delete(name);
      await open(bytes, posix.basename(name), name, contents);
    }
  }
  return contents.finish();
}

/** It follows no link, and opens no pipe or device. */
function walk(root: string, folder: string, contents: Contents): void {
  for (const entry of readdirSync(join(root, folder)).filter((name) => !isClutter(name))) {
    const name = posix.join(folder, entry);
    const stats = lstatSync(join(root, name));
    if (stats.isSymbolicLink()) contents.addLink("", name, readlinkSync(join(root, name)));
    else if (stats.isFile()) contents.addFile("", name, stats.size, () => readFileSync(join(root, name)));
    else if (contents.admit("", name) !== undefined && stats.isDirectory()) walk(root, name, contents);
  }
}

async function open(packed: Buffer, name: string, folder: string, contents: Contents): Promise<void> {
  try {
    let bytes = packed;
    for (let layers = 0; layers < MAX_NESTING && startsWith(bytes, "\x1f\x8b"); layers++)
      bytes = gunzipSync(bytes, { maxOutputLength: contents.bytesLeft + 1 });
    const [, other] = Object.entries(OTHER_FORMATS).find(([mark]) => startsWith(bytes, mark)) ?? [];
    if (other) throw new InputError(`${name} is packed with ${other}. Only zip, tar and gzip can be opened.`);
    if (startsWith(bytes, "PK")) unzip(bytes, folder, contents);
    else if (isTar(bytes)) await untar(bytes, folder, contents);
    else contents.addFile(folder, name.replace(/\.gz$/i, ""), bytes.length, () => bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE" && !startsWith(packed, "PK")) throw tooLarge();
    throw new InputError(`The archive ${name} is damaged: ${messageOf(error).replace(/\.$/, "")}.`);
  }
}

async function untar(bytes: Buffer, folder: string, contents: Contents): Promise<void> {
  const entries = extract({ allowUnknownFormat: true } as Parameters<typeof extract>[0]);
  entries.end(bytes);
  for await (const entry of entries) {
    const { name, type, linkname } = entry.header;
    const content = await buffer(entry);
    if (type === "file" || type === "contiguous-file") contents.addFile(folder, name, content.length, () => content);
    else if (type === "symlink") contents.addLink(folder, name, linkname ?? "");
    else if (type === "link") contents.addLink(folder, name, fromTop(name, linkname ?? ""));
    else contents.admit(folder, name);
  }
}

/** A hard link names its target from the top of the archive. */
function fromTop(name: string, target: string): string {
  const depth = posix.normalize(name).split("/").length - 1;
  return target.startsWith("/") ? target : "../".repeat(depth) + target;
}

/** The oldest form has no mark, but every header has its checksum in octal. */
function isTar(bytes: Buffer): boolean {
  return (
    /^[ 0-7]{6,7}\0/.test(bytes.toString("latin1", 148, 156)) ||
    (bytes.length >= 1024 && bytes.every((byte) => byte === 0))
  );
}

function startsWith(bytes: Buffer, mark: string): boolean {
  return bytes.toString("latin1", 0, mark.length) === mark;
}
