import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { decodeText } from "../../common/decode-text.js";

/** The files that cells import: those on disk, and those that exist only in this kernel. */
export class Files {
  readonly #inMemory: Map<string, string> = new Map();

  /** `folder` is the notebook's. */
  constructor(readonly folder: string) {}

  define(name: string, text: string): void {
    this.#inMemory.set(resolve(this.folder, name), text);
  }

  inMemory(path: string): string | undefined {
    return this.#inMemory.get(resolve(path));
  }

  /** Nothing, if there is no such file. */
  read(path: string): string | undefined {
    try {
      return this.inMemory(path) ?? decodeText(readFileSync(path));
    } catch {
      return undefined;
    }
  }

  /** Changes when a file does, or when a file or folder comes or goes. */
  version(path: string): string | undefined {
    try {
      const text = this.inMemory(path);
      if (text !== undefined) return text;
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isFile() ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : stats && "folder";
    } catch {
      return undefined;
    }
  }
}
