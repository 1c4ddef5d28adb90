// Node 20 has no compile cache of its own, and compiling the compiler is much of a kernel's start.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { cachePath, writeWhole } from "../../system/files.js";

export interface CachedModule {
  readonly exports: unknown;
  /** Stores the code of the functions that have run so far, unless this start had the cache already. */
  saveCode(): void;
}

const CHECKSUM_BYTES = 4;

/** Loads a large CommonJS file with V8's code from an earlier start. */
export function requireCached(path: string): CachedModule {
  const source = readFileSync(path);
  const key = createHash("sha256").update(`${crc32(source)} ${process.version} ${process.arch}`);
  const cacheFile = cachePath("kernel", `${key.digest("hex").slice(0, 16)}.v8`);
  const cachedData = readChecked(cacheFile);
  const script = new Script(Module.wrap(`${source}\n`), { filename: path, cachedData });
  const module = { exports: {} };
  script.runInThisContext()(module.exports, createRequire(path), module, path, dirname(path));
  let saved = cachedData !== undefined && !script.cachedDataRejected;
  return {
    exports: module.exports,
    saveCode(): void {
      if (!saved) writeChecked(cacheFile, script.createCachedData());
      saved = true;
    },
  };
}

/** V8 trusts its cache, and would crash on a damaged one. */
function readChecked(path: string): Buffer | undefined {
  try {
    const stored = readFileSync(path);
    const code = stored.subarray(CHECKSUM_BYTES);
    return stored.readUInt32LE() === crc32(code) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeChecked(path: string, code: Buffer): void {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(code));
  try {
    writeWhole(path, Buffer.concat([checksum, code]));
  } catch {
    // With no place for a cache, the next start is only slower.
  }
}
