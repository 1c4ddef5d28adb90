// What a tarball holds.
import { readdirSync, statSync } from "node:fs";
import { basename, isAbsolute, join, relative, sep } from "node:path";
import { readBytes } from "../../system/files.js";

/** Its bytes are in base64, so that it can travel from the kernel as JSON. */
export interface Entry {
  readonly name: string;
  readonly base64: string;
}

export function entryOf(name: string, content: string | Uint8Array): Entry {
  return { name, base64: Buffer.from(content).toString("base64") };
}

export function entriesOf(files: Readonly<Record<string, string | Uint8Array>>): Entry[] {
  return Object.entries(files).map(([name, content]) => entryOf(name, content));
}

export function bytesOf({ base64 }: Entry): Buffer {
  return Buffer.from(base64, "base64");
}

/** Files and whole folders. One in the working folder keeps its path from there, and any other only its name. */
export function readEntries(paths: readonly string[]): Entry[] {
  return paths.flatMap((path) => {
    const inside = relative(".", path);
    return readTree(path, isAbsolute(inside) || inside.split(sep)[0] === ".." ? basename(path) : inside);
  });
}

function readTree(path: string, name: string): Entry[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
    return [entryOf(name.replaceAll(sep, "/"), readBytes(path))];
  const children = readdirSync(path).filter((child) => !child.startsWith("."));
  return children.sort().flatMap((child) => readTree(join(path, child), join(name, child)));
}

/** An added file whose name is taken by another goes under added/. */
export function withAdded(
  entries: readonly Entry[],
  added: readonly Entry[],
): { entries: Entry[]; warnings: string[] } {
  const all = [...entries];
  const warnings: string[] = [];
  // Some disks ignore case, and a file cannot share its name with a folder.
  const rivalOf = (name: string): Entry | undefined =>
    all.find((other) => {
      const [a, b] = [name, other.name].map((each) => `${each.toLowerCase()}/`);
      return a.startsWith(b) || b.startsWith(a);
    });
  for (const entry of added) {
    if (rivalOf(entry.name)?.base64 === entry.base64) continue;
    let { name } = entry;
    for (let count = 1; rivalOf(name); count++) name = `added${count > 1 ? `-${count}` : ""}/${entry.name}`;
    if (name !== entry.name)
      warnings.push(`The tarball has another ${entry.name}, so the one that you added is ${name}.`);
    all.push({ ...entry, name });
  }
  return { entries: all, warnings };
}
