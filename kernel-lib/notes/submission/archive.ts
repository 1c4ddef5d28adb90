import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { pack } from "tar-stream";

/** Fixed, so that the same files give the same bytes. GNU tar warns of the year 1970. */
const FILE_DATE = new Date("2000-01-01T00:00:00Z");

/** A tar file of plain files, by path, with no trace of when, where or by whom it was made. */
export async function archive(files: Record<string, string | Uint8Array>, compressed: boolean): Promise<Uint8Array> {
  const tar = pack();
  for (const [name, content] of Object.entries(files))
    tar.entry({ name, mode: 0o644, mtime: FILE_DATE, uid: 0, gid: 0 }, Buffer.from(content));
  tar.finalize();
  const bytes = await buffer(tar);
  return compressed ? gzipSync(bytes) : bytes;
}
