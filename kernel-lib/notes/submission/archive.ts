import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { pack } from "tar-stream";
import { bytesOf, type Entry } from "./contents.js";

/** Fixed, so that the same files give the same bytes. GNU tar warns of the year 1970. */
const FILE_DATE = new Date("2000-01-01T00:00:00Z");

/** A tar file of plain files, with no trace of when, where or by whom it was made. */
export async function archive(entries: readonly Entry[], compressed: boolean): Promise<Uint8Array> {
  const tar = pack();
  for (const entry of entries)
    tar.entry({ name: entry.name, mode: 0o644, mtime: FILE_DATE, uid: 0, gid: 0 }, bytesOf(entry));
  tar.finalize();
  const bytes = await buffer(tar);
  return compressed ? gzipSync(bytes) : bytes;
}
