// The working copy of the user's files. Copies have plain names of ours, which no tool can take for an option.
import { statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../../common/errors.js";
import { readText } from "../../system/files.js";
import { codeOf, type Edit, withEdits } from "./verilog-text.js";

/** A file to read, or Verilog that is given as text under a file's name. */
export interface CoreFile {
  readonly path: string;
  readonly text?: string;
}

export interface Source {
  readonly path: string;
  readonly copyName: string;
  readonly original: string;
  /** Its includes name the copies. */
  text: string;
}

export class Sources {
  readonly all: Source[] = [];
  /** The files to compile, in order. The others are included by these. */
  readonly roots: readonly Source[];
  private readonly included = new Set<Source>();

  constructor(private readonly files: readonly CoreFile[]) {
    if (files.length === 0) throw new InputError("Name at least one Verilog file to check.");
    const named = [...new Set(files.map(({ path }) => this.open(path)))];
    // As with `*.v`: a file that is both named and included would define its modules twice.
    const roots = named.filter((source) => !this.included.has(source) || modulesIn(source).length === 0);
    this.roots = macrosFirst(roots.length > 0 ? roots : named);
  }

  /** A file that `from` names: beside it, beside a named file, or in the working folder. */
  locate(name: string, from: Source): string | undefined {
    const portable = name.replace(/\\+/g, "/");
    const folders = [from, ...this.files].map(({ path }) => dirname(path));
    const nearby = [...folders, "."].map((folder) => join(folder, portable));
    return [...(portable.startsWith("/") ? [portable] : nearby), join(folders[0], basename(portable))].find(
      (path) => this.givenText(path) !== undefined || isFile(path),
    );
  }

  read(path: string): string {
    return this.givenText(path)?.replace(/\r\n?/g, "\n") ?? readText(path);
  }

  /** A tool's messages, with the user's names for the files, and each line that they point to. */
  explain(log: string): string {
    const shown = new Set<string>();
    const lines = log.trim().split("\n");
    return lines
      .map((message) => {
        const [place = "", index, line] = /source-(\d+)\.v:(\d+)/.exec(message) ?? [];
        const quoted = shown.has(place) ? "" : this.all[Number(index)]?.original.split("\n")[Number(line) - 1]?.trim();
        shown.add(place);
        const named = message.replace(/(?:\.\/)?source-(\d+)\.v/g, (copy, at) => this.all[at]?.path ?? copy);
        return quoted ? `${named}\n    ${quoted.slice(0, 160)}` : named;
      })
      .join("\n");
  }

  private givenText(path: string): string | undefined {
    return this.files.find((file) => resolve(file.path) === resolve(path))?.text;
  }

  private open(path: string): Source {
    const known = this.all.find((source) => resolve(source.path) === resolve(path));
    if (known) return known;
    // Editors and PDFs leave marks and spaces that Icarus takes for errors.
    const original = this.read(path).replace(/[\u00a0\u200b\ufeff\cZ]/g, " ");
    const source = { path, copyName: `source-${this.all.length}.v`, original, text: original };
    this.all.push(source);
    source.text = `${withEdits(original, this.includeEdits(source))}\n`;
    return source;
  }

  private includeEdits(source: Source): Edit[] {
    return [...codeOf(source.original).matchAll(/(`include\s*")( *)"/g)].flatMap((match) => {
      const start = match.index + match[1].length;
      const end = start + match[2].length;
      const path = this.locate(source.original.slice(start, end), source);
      // Icarus reports a missing file, unless an `ifdef leaves it out.
      if (path === undefined) return [];
      const target = this.open(path);
      this.included.add(target);
      return { start, end, text: target.copyName };
    });
  }
}

export function modulesIn({ original }: Source): string[] {
  return namesAfter(/\bmodule\s+(\w+)/g, original);
}

function namesAfter(pattern: RegExp, text: string): string[] {
  return Array.from(codeOf(text).matchAll(pattern), ([, name]) => name);
}

/** Keeps the order, except that a file waits for those that define the macros it uses. */
function macrosFirst(sources: readonly Source[]): Source[] {
  const waiting = sources.map((source) => {
    const defines = namesAfter(/`define\s+(\w+)/g, source.original);
    const needs = namesAfter(/`(\w+)/g, source.original).filter((name) => !defines.includes(name));
    return { source, defines, needs: new Set(needs) };
  });
  return sources.map(() => {
    const ready = waiting.findIndex(
      ({ needs }) => !waiting.some(({ defines }) => defines.some((name) => needs.has(name))),
    );
    return waiting.splice(Math.max(ready, 0), 1)[0].source;
  });
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
