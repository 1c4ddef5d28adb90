import { existsSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, extname, isAbsolute, join, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { types } from "node:util";
import { compileFunction, constants } from "node:vm";
import { InputError, messageOf } from "../../common/errors.js";
import { packagePath } from "../../system/files.js";
import type { Files } from "./files.js";
import { META, toCommonJs } from "./transpile.js";
import { tslab } from "./tslab.js";

/** How one file gets at others. */
export interface Importer {
  readonly require: NodeJS.Require;
  /** `import.meta` */
  readonly meta: object;
  /** Like `require`, but it can also wait for a package that only `import` can load. */
  load(specifier: string): Promise<unknown>;
}

interface UserModule {
  exports: unknown;
  readonly text: string;
  /** By path, as they were when this one imported them. */
  readonly imports: Map<string, UserModule>;
}

/** Cells get the kernel's own copy, unless one is installed in or above their folder. */
export const LIBRARY = "tacky-lab";

const ENDINGS = ["", ".ts", ".tsx", ".js", ".jsx", ".json", "/index.ts", "/index.js"];
const NEEDS_IMPORT = ["ERR_REQUIRE_ASYNC_MODULE", "ERR_PACKAGE_PATH_NOT_EXPORTED"];

/** Loads what cells import. Packages are left to Node; the user's own files are loaded again when they have changed. */
export class Modules {
  readonly notebook: Importer;
  readonly #loaded: Map<string, UserModule> = new Map();

  constructor(private readonly files: Files) {
    this.notebook = this.#importer(join(files.folder, "notebook"), []);
  }

  /** `chain` holds the modules that are being loaded, with their paths, the one at `path` first. */
  #importer(path: string, chain: readonly [string, UserModule][]): Importer {
    const folder = dirname(path);
    const nodeRequire = createRequire(path);
    const require = (specifier: string): unknown => {
      if (!/^\.\.?([/\\]|$)/.test(specifier) && !isAbsolute(specifier)) return this.#package(specifier, path);
      const found = this.#find(resolve(folder, specifier));
      if (found === undefined) return nodeRequire(specifier);
      const module = new Map(chain).get(found) ?? this.#userModule(found, chain);
      chain[0]?.[1].imports.set(found, module);
      return module.exports;
    };
    const load = async (specifier: string): Promise<unknown> => {
      try {
        return require(specifier);
      } catch (error) {
        const { code = "" } = Object(error) as NodeJS.ErrnoException;
        if (code === "MODULE_NOT_FOUND") throw new InputError(`${messageOf(error).split("\n")[0]}.`);
        if (!NEEDS_IMPORT.includes(code) || specifier.startsWith(".")) throw error;
        const importModuleDynamically = constants.USE_MAIN_CONTEXT_DEFAULT_LOADER;
        return compileFunction("return import(name)", ["name"], { filename: path, importModuleDynamically })(specifier);
      }
    };
    const meta = { url: pathToFileURL(path).href, filename: path, dirname: folder };
    return { require: Object.assign(require, nodeRequire), load, meta };
  }

  #package(specifier: string, importer: string): unknown {
    if (specifier === "tslab") return tslab.api;
    const require = createRequire(importer);
    const name = /^(@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? "";
    const isInstalled = require.resolve.paths(name)?.some((folder) => existsSync(join(folder, name)));
    if (isBuiltin(specifier) || name.startsWith("#") || isInstalled) return require(specifier);
    if (specifier === LIBRARY) return require(packagePath("dist", "index.js"));
    // Node is not asked, as it would remember that the package is missing even after it is installed.
    throw Object.assign(new Error(`Cannot find the package "${name}"`), { code: "MODULE_NOT_FOUND" });
  }

  /** The user's file that an import means, if it means one. */
  #find(path: string): string | undefined {
    if (path.startsWith(packagePath("dist") + sep) || path.split(sep).includes("node_modules")) return undefined;
    return [path.replace(/\.([cm]?)js(x?)$/, ".$1ts$2"), ...ENDINGS.map((ending) => resolve(path + ending))].find(
      (file) => /\.([cm]?[jt]sx?|json)$/.test(file) && this.files.read(file) !== undefined,
    );
  }

  #userModule(path: string, chain: readonly [string, UserModule][]): UserModule {
    const known = this.#loaded.get(path);
    if (known && this.#isCurrent(path, known, new Set())) return known;
    const module: UserModule = { exports: {}, text: this.files.read(path) ?? "", imports: new Map() };
    if (extname(path) === ".json") module.exports = parseJson(module.text, path);
    else {
      const { require, meta } = this.#importer(path, [[path, module], ...chain]);
      const scope = {
        require,
        [META]: meta,
        module,
        exports: module.exports,
        __filename: path,
        __dirname: dirname(path),
      };
      // In a function of its own, the module may declare these names again.
      const code = `(function () {${toCommonJs(module.text, path)}\n}).call(exports)`;
      compileFunction(code, Object.keys(scope), { filename: path })(...Object.values(scope));
    }
    this.#loaded.set(path, module);
    return module;
  }

  #isCurrent(path: string, module: UserModule, seen: Set<UserModule>): boolean {
    if (seen.has(module)) return true;
    seen.add(module);
    if (this.#loaded.get(path) !== module || this.files.read(path) !== module.text) return false;
    return [...module.imports].every(([importPath, imported]) => this.#isCurrent(importPath, imported, seen));
  }
}

/** A module's exports as `import * as` gives them. */
export function namespaceOf(exports: unknown): Record<string, unknown> {
  const all = Object(exports) as Record<string, unknown>;
  return types.isModuleNamespaceObject(all) || all.__esModule ? all : { ...all, default: exports };
}

function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path} is not JSON: ${messageOf(error)}.`);
  }
}
