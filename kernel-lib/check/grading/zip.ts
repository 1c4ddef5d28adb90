// Reads a zip file by its central directory. No entry is inflated beyond the size that it declares.
import { crc32, inflateRawSync } from "node:zlib";
import { InputError } from "../../common/errors.js";
import type { Contents } from "./contents.js";

const END = Buffer.from("PK\x05\x06", "latin1");
const END_64 = Buffer.from("PK\x06\x06", "latin1");
const ENTRY = 0x02014b50;
/** Stands for a number that is given in 64 bits elsewhere. */
const WIDE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const SYMBOLIC_LINK = 0o12;
const MAX_LINK_BYTES = 4096;

export function unzip(zip: Buffer, folder: string, contents: Contents): void {
  const end = zip.lastIndexOf(END);
  if (end < 0) throw new Error("it has no table of contents");
  let at = zip.readUInt32LE(end + 16);
  if (at === WIDE) at = Number(zip.readBigUInt64LE(zip.lastIndexOf(END_64) + 48));
  while (zip.readUInt32LE(at) === ENTRY) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => zip.readUInt16LE(at + field));
    const extraAt = at + 46 + nameLength;
    const name = zip.toString("utf8", at + 46, extraAt);
    const wide = wideNumbers(zip.subarray(extraAt, extraAt + extraLength));
    const [size, packedSize, offset] = [24, 20, 42]
      .map((field) => zip.readUInt32LE(at + field))
      .map((value) => (value === WIDE ? (wide.shift() ?? value) : value));
    const [flags, method, checksum] = [zip.readUInt16LE(at + 8), zip.readUInt16LE(at + 10), zip.readUInt32LE(at + 16)];
    const read = (): Buffer => {
      if (flags & 1) throw new InputError("The zip file needs a password.");
      if (method !== STORED && method !== DEFLATED)
        throw new InputError("The zip file uses a compression other than deflate.");
      const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
      // Deflate never makes anything much longer, and many entries could point at one long stream.
      const packed = zip.subarray(start, start + Math.min(packedSize, 2 * size + 64));
      const bytes = method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: Math.max(size, 1) });
      if (bytes.length !== size || crc32(bytes) !== checksum) throw new Error(`${name} has a wrong checksum`);
      return bytes;
    };
    const isLink = zip.readUInt32LE(at + 38) >>> 28 === SYMBOLIC_LINK && size <= MAX_LINK_BYTES;
    if (/[/\\]$/.test(name)) contents.admit(folder, name);
    else if (isLink) contents.addLink(folder, name, read().toString());
    else contents.addFile(folder, name, size, read);
    at = extraAt + extraLength + commentLength;
  }
}

function wideNumbers(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const count = extra.readUInt16LE(at + 2) >> 3;
    return Array.from({ length: count }, (_, index) => Number(extra.readBigUInt64LE(at + 4 + 8 * index)));
  }
  return [];
}
