// The user's files, and the one text that they come to.
import { statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../../common/errors.js";
import { readBytes, readText } from "../../system/files.js";
import { type Expansion, type Origin, preprocess, type Source } from "./preprocess.js";
import { codeOf } from "./text.js";

/** What Icarus knows that text as. No tool can take this name for an option. */
export const WORKING_COPY = "tacky-core.v";

/** A file to read, or Verilog that is given as text under a file's name. */
export interface CoreFile {
  readonly path: string;
  readonly text?: string;
}

/** The texts of a stranger's files, by path. A core that is confined to them can reach nothing else. */
export type Confinement = ReadonlyMap<string, string>;

export class Sources {
  /** The Verilog that was named or included. */
  readonly all: Source[] = [];
  /** The files to compile, in order. The others are included by these. */
  readonly roots: readonly Source[];
  private expanded?: Expansion;

  constructor(
    private readonly files: readonly CoreFile[],
    readonly confinement?: Confinement,
  ) {
    if (files.length === 0) throw new InputError("Name at least one Verilog file to check.");
    const named = [...new Set(files.map(({ path }) => this.open(path)))];
    const included = this.includedBy(named);
    // As with `*.v`: a file that is both named and included would define its modules twice.
    const roots = named.filter((source) => !included.has(source) || modulesIn(source.text).length === 0);
    this.roots = macrosFirst(roots.length > 0 ? roots : named);
  }

  /** Refuses a missing include or a broken macro. */
  get expansion(): Expansion {
    this.expanded ??= preprocess(this.roots, (name, from) => {
      const path = this.locate(name, from);
      if (path !== undefined) return this.open(path);
      return `Include file ${name} not found${this.confinement ? " in the submission" : ""}`;
    });
    return this.expanded;
  }

  /** A file that `from` names: beside it, beside a named file, or in the working folder. */
  locate(name: string, from: Source): string | undefined {
    const portable = name.replace(/\\+/g, "/");
    const folders = [from, ...this.files].map(({ path }) => dirname(path));
    const nearby = [...folders, "."].map((folder) => join(folder, portable));
    const paths = [...(portable.startsWith("/") ? [portable] : nearby), join(folders[0], basename(portable))];
    if (!this.confinement) return paths.find((path) => this.givenText(path) !== undefined || isFile(path));
    // It was written on another machine, where files lay elsewhere and case may not have mattered.
    const known = [...this.confinement.keys()];
    const leaf = basename(portable).toLowerCase();
    return (
      paths.flatMap((path) => known.filter((each) => join(each) === path))[0] ??
      known.find((each) => basename(each).toLowerCase() === leaf)
    );
  }

  read(path: string): string {
    if (this.confinement) return this.confinement.get(path) ?? "";
    return this.givenText(path)?.replace(/\r\n?/g, "\n") ?? readText(path);
  }

  bytesOf(path: string): Uint8Array {
    const given = this.confinement?.get(path) ?? this.givenText(path);
    return given === undefined ? readBytes(path) : Buffer.from(given);
  }

  /** Where a line of the working copy comes from. */
  originOf(line: number): Origin {
    const { origins } = this.expansion;
    return origins[Math.min(line, origins.length) - 1] ?? { source: this.roots[0], line: 1 };
  }

  /** Such as `alu.v:12`. */
  placeOf(line: number): string {
    const origin = this.originOf(line);
    return `${origin.source.path}:${origin.line}`;
  }

  /** A tool's messages, with the user's names for the files, and each line that they point to. */
  explain(log: string): string {
    const shown = new Set<string>();
    const place = new RegExp(`(?:\\./)?${WORKING_COPY}:(\\d+)`, "g");
    const explained = log.split("\n").map((message) => {
      const [[, at] = []] = message.matchAll(place);
      const named = message.replace(place, (_, line) => this.placeOf(Number(line)));
      if (at === undefined || shown.has(at)) return named;
      shown.add(at);
      const { source, line } = this.originOf(Number(at));
      return `${named}\n    ${source.text.split("\n")[line - 1].trim().slice(0, 160)}`;
    });
    return explained.join("\n");
  }

  private givenText(path: string): string | undefined {
    return this.files.find((file) => resolve(file.path) === resolve(path))?.text;
  }

  private open(path: string): Source {
    const known = this.all.find((source) => resolve(source.path) === resolve(path));
    if (known) return known;
    // Editors and PDFs leave marks and spaces that Icarus takes for errors.
    const source = { path, text: this.read(path).replace(/[\u00a0\u200b\ufeff\cZ]/g, " ") };
    this.all.push(source);
    return source;
  }

  private includedBy(named: readonly Source[]): Set<Source> {
    const included = new Set<Source>();
    const visited = new Set(named);
    for (const source of visited)
      for (const name of includesIn(source.text)) {
        const path = this.locate(name, source);
        if (path === undefined) continue;
        included.add(this.open(path));
        visited.add(this.open(path));
      }
    return included;
  }
}

export function modulesIn(text: string): string[] {
  return namesAfter(/\bmodule\s+(\w+)/g, text);
}

function includesIn(text: string): string[] {
  return Array.from(codeOf(text).matchAll(/(`include\s*")( *)"/g), ({ index, 1: opening, 2: name }) =>
    text.slice(index + opening.length, index + opening.length + name.length),
  );
}

function namesAfter(pattern: RegExp, text: string): string[] {
  return Array.from(codeOf(text).matchAll(pattern), ([, name]) => name);
}

/** Keeps the order, except that a file waits for those that define the macros it uses. */
function macrosFirst(sources: readonly Source[]): Source[] {
  const waiting = sources.map((source) => {
    const defines = new Set(namesAfter(/`define\s+(\w+)/g, source.text));
    const needs = new Set(namesAfter(/`(\w+)/g, source.text).filter((name) => !defines.has(name)));
    return { source, defines: [...defines], needs };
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
