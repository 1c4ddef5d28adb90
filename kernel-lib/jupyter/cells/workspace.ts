import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { CompilerOptions, Program, SourceFile } from "@tslab/typescript-for-tslab";
import type { Converter } from "tslab/dist/converter.js";
import { packagePath } from "../../system/files.js";
import type { Files } from "./files.js";
import { LIBRARY } from "./modules.js";
import { type CompilerHost, createConverter, ts } from "./tslab.js";

/** A cell as the compiler sees it. */
export interface ParsedCell {
  readonly program: Program;
  /** tslab has put one line before the cell's own. */
  readonly file: SourceFile;
  /** The declarations of the earlier cells, which tslab makes the scope around `file`. */
  readonly earlier: SourceFile;
}

const NODE_TYPES = dirname(createRequire(import.meta.url).resolve("@types/node/package.json"));

const OPTIONS: CompilerOptions = {
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowImportingTsExtensions: true,
  lib: ["lib.es2023.d.ts"],
  types: [],
  typeRoots: [dirname(NODE_TYPES)],
  checkJs: false,
  declaration: false,
  disableTopLevelAwait: false,
  preserveConstEnums: true,
  rootDir: undefined,
};

/** Methods that Node has and TypeScript 5.0 does not know. */
const NEWER_METHODS = ["Array", "ReadonlyArray"].map(
  (name) => `interface ${name}<T> {
    toReversed(): T[];
    toSorted(compare?: (a: T, b: T) => number): T[];
    toSpliced(start: number, deleteCount?: number, ...items: T[]): T[];
    with(index: number, value: T): T[];
  }`,
);
const GLOBALS = "__globals__.d.ts";
/** Stands in for Node's types, which take longer to read than all the others, and which most cells do not need. */
const CONSOLE = `interface Console { log(...data: unknown[]): void }
  declare var console: Console;`;

/**
 * tslab's converter, kept up to date. Its own watchers report late and then break it, so it has none: before each use,
 * every path that it has asked about is looked at again, and any change gets a new converter.
 */
export class Workspace {
  readonly #versions: Map<string, string | undefined> = new Map();
  #converter: Converter | undefined;
  #program!: Program;
  #knowsNode = false;

  constructor(private readonly files: Files) {
    ts.sys.watchFile = ts.sys.watchDirectory = () => ({ close: () => {} });
    files.define(GLOBALS, [CONSOLE, ...NEWER_METHODS].join("\n"));
  }

  /** Takes in Node's types from the next use on. Returns whether they are new. */
  learnNode(): boolean {
    if (this.#knowsNode) return false;
    this.#knowsNode = true;
    this.files.define(GLOBALS, ['/// <reference types="node" />', ...NEWER_METHODS].join("\n"));
    return true;
  }

  get isStarted(): boolean {
    return this.#converter !== undefined;
  }

  get converter(): Converter {
    if (this.#converter && [...this.#versions].every(([path, seen]) => this.files.version(path) === seen))
      return this.#converter;
    this.#versions.clear();
    this.#converter = createConverter((host) => this.#adjust(host));
    return this.#converter;
  }

  parse(declarations: string, source: string): ParsedCell {
    // Of the converter's methods, this does least besides taking in the cell.
    this.converter.inspect(declarations, source, 0);
    const program = this.#program;
    const [earlier, file] = program.getRootFileNames().map((name) => program.getSourceFile(name) as SourceFile);
    return { program, file, earlier };
  }

  #adjust(host: CompilerHost): void {
    const { files } = this;
    const note = (path: string): string | undefined => {
      if (!this.#versions.has(path)) this.#versions.set(path, files.version(path));
      return this.#versions.get(path);
    };
    const { fileExists, directoryExists, readFile } = host;
    const noting =
      <T>(ask: (path: string) => T) =>
      (path: string): T => {
        note(path);
        return ask(path);
      };
    host.fileExists = noting((path) => files.inMemory(path) !== undefined || fileExists(path));
    host.readFile = noting((path) => files.inMemory(path) ?? readFile(path));
    host.directoryExists = directoryExists && noting(directoryExists);
    host.rootFiles.push(join(files.folder, GLOBALS));
    Object.assign(host.options, OPTIONS);
    const packageFolders = createRequire(join(files.folder, GLOBALS)).resolve.paths(LIBRARY) ?? [];
    if (!packageFolders.some((folder) => note(join(folder, LIBRARY))))
      host.options.paths = { [LIBRARY]: [packagePath("dist", "index.d.ts")] };
    host.createProgram = (...parts) => {
      const builder = ts.createAbstractBuilder(...parts);
      this.#program = builder.getProgram();
      // Binding would undo tslab's link from the cell to the earlier declarations, so it has to come first.
      this.#program.getTypeChecker();
      return builder;
    };
  }
}
