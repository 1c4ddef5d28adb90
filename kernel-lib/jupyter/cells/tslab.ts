// tslab's parts. They are loaded from here alone, as its copy of TypeScript has to be prepared first.
import Module, { createRequire } from "node:module";
import type TypeScript from "@tslab/typescript-for-tslab";
import type { Converter } from "tslab/dist/converter.js";
import { requireCached } from "./code-cache.js";

export type CompilerHost = TypeScript.WatchCompilerHostOfFilesAndCompilerOptions<TypeScript.BuilderProgram>;

const fromTslab = createRequire(createRequire(import.meta.url).resolve("tslab"));
const compilerPath = fromTslab.resolve("@tslab/typescript-for-tslab");
const compiler = requireCached(compilerPath);

/** The very copy of the compiler that tslab uses, wherever the package manager has put it. */
export const ts = { ...(compiler.exports as typeof TypeScript), __esModule: true } as typeof TypeScript;
export const saveCompilerCode = compiler.saveCode;
fromTslab.cache[compilerPath] = Object.assign(new Module(compilerPath), { exports: ts, loaded: true });

export const tslab = {
  converter: fromTslab("./converter.js") as typeof import("tslab/dist/converter.js"),
  executor: fromTslab("./executor.js") as typeof import("tslab/dist/executor.js"),
  jupyter: fromTslab("./jupyter.js") as typeof import("tslab/dist/jupyter.js"),
  /** What a cell gets from `import "tslab"`. */
  api: fromTslab("./public.js") as unknown,
};

/** tslab's converter, which takes no settings: `adjust` is given its compiler's host just before the first use. */
export function createConverter(adjust: (host: CompilerHost) => void): Converter {
  const { createWatchProgram } = ts;
  const adjusted = (host: CompilerHost): unknown => {
    adjust(host);
    return createWatchProgram(host);
  };
  Object.assign(ts, { createWatchProgram: adjusted });
  try {
    return tslab.converter.createConverter();
  } finally {
    Object.assign(ts, { createWatchProgram });
  }
}
