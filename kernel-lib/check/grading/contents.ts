// A submission's files, gathered in memory under limits. Nothing of it is ever written under a name that it chose.
import { posix } from "node:path";
import { InputError } from "../../common/errors.js";
import { grouped } from "../../common/format.js";

export const MAX_BYTES = 64 * 2 ** 20;
const MAX_ENTRIES = 2000;

/** By path from the top of the submission, with forward slashes. */
export type Files = ReadonlyMap<string, Uint8Array>;

const CLUTTER = /^(__MACOSX|\.git|\.hg|\.svn|\.ipynb_checkpoints|node_modules|\.DS_Store|Thumbs\.db|\._.*)$/;

/** What systems and editors leave in a folder. */
export function isClutter(name: string): boolean {
  return CLUTTER.test(name);
}

export class Contents {
  readonly files = new Map<string, Uint8Array>();
  private readonly links = new Map<string, string>();
  private entries = 0;
  private bytes = 0;

  get bytesLeft(): number {
    return MAX_BYTES - this.bytes;
  }

  /** `read` is called only if `size` bytes are within the limit. */
  addFile(folder: string, name: string, size: number, read: () => Uint8Array): void {
    const path = this.admit(folder, name);
    if (path === undefined) return;
    if (size > this.bytesLeft) throw tooLarge();
    this.bytes += size;
    this.files.set(path, read());
  }

  /** `target` is relative to the link's own folder. */
  addLink(folder: string, name: string, target: string): void {
    const path = this.admit(folder, name);
    if (path === undefined) return;
    const portable = target.replaceAll("\\", "/");
    const resolved = posix.join(posix.dirname(path), portable);
    if (isAbsolute(portable) || leaves(resolved)) throw new InputError(`The link ${path} leads out of the submission.`);
    this.links.set(path, resolved);
  }

  /** Counts an entry, and gives its path unless it is clutter. */
  admit(folder: string, name: string): string | undefined {
    const portable = name.replaceAll("\\", "/");
    if (isAbsolute(portable) || leaves(posix.normalize(portable)))
      throw new InputError(`The path ${name.slice(0, 200)} leads out of the submission.`);
    if (portable.split("/").some(isClutter)) return undefined;
    if (++this.entries > MAX_ENTRIES)
      throw new InputError(`It has more than ${grouped(MAX_ENTRIES)} files and folders.`);
    return posix.join(folder, portable);
  }

  /** In the order of their paths. A link to a file stands for that file. */
  finish(): Files {
    const linked = [...this.links].flatMap(([path, target]) => {
      const content = this.files.get(target);
      if (!content) return [];
      if (content.length > this.bytesLeft) throw tooLarge();
      this.bytes += content.length;
      return [[path, content] as const];
    });
    return new Map([...this.files, ...linked].sort(([a], [b]) => Number(a > b) - Number(a < b)));
  }
}

export function tooLarge(): InputError {
  return new InputError(`It comes to more than ${MAX_BYTES / 2 ** 20} MiB.`);
}

function isAbsolute(path: string): boolean {
  return /^(\/|[a-z]:)/i.test(path);
}

function leaves(normalized: string): boolean {
  return normalized === ".." || normalized.startsWith("../");
}
