import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { type Headers, pack } from "tar-stream";

type Files = Record<string, string | Uint8Array>;

export function zip(files: Files) {
  return zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [name, typeof content === "string" ? strToU8(content) : content]),
    ),
  );
}

export function tar(files: Files, ...others: Headers[]) {
  const archive = pack();
  for (const header of others) archive.entry(header, "");
  for (const [name, content] of Object.entries(files)) archive.entry({ name }, Buffer.from(content));
  archive.finalize();
  return buffer(archive);
}

export async function tgz(files: Files, ...others: Headers[]) {
  return gzipSync(await tar(files, ...others), { level: 1 });
}
