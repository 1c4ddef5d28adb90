import { basename, extname } from "node:path";
import { encodingFromAik } from "../assembler/aik/load.js";
import { type AssembleOptions, assemble } from "../assembler/assemble.js";
import type { Program } from "../assembler/program.js";
import { programFromVmem, readVmem } from "../assembler/vmem.js";
import { InputError, messageOf } from "../common/errors.js";
import { compileProgram, type Level } from "../compiler/compile.js";
import { resolveEncoding } from "../encoding/built-in.js";
import type { Encoding } from "../encoding/encoding.js";
import { type DesignOptions, resolveDesign } from "../pipeline/design.js";
import { readText } from "./files.js";
import { parseJson } from "./json.js";

export interface LoadOptions extends AssembleOptions {
  /** The path of the data memory's VMEM file, for a program that is itself VMEM. */
  readonly data?: string;
  /** For C: the design to compile it for at first, and how far to optimise. */
  readonly design?: DesignOptions;
  readonly level?: Level;
}

/** Reads assembly, C from a `.c` file, or words from a `.vmem` file. The program is named after the file. */
export function loadProgram(path: string, options: LoadOptions = {}): Program {
  const { level, data, name = basename(path, extname(path)) } = options;
  const design = resolveDesign(options.design, resolveEncoding(options.encoding ?? "course"));
  const isC = extname(path).toLowerCase() === ".c";
  if (level !== undefined && !isC)
    throw new InputError(`A level of optimisation goes with C, but ${path} is no .c file.`);
  const source = { name: path, encoding: design.encoding };
  if (extname(path).toLowerCase() === ".vmem") {
    const program = programFromVmem(readText(path), source);
    return { ...program, name, path, data: data === undefined ? [] : readVmem(readText(data), data) };
  }
  if (data !== undefined)
    throw new InputError(`A data file goes with a .vmem program, but ${path} is ${isC ? "C" : "assembly"}.`);
  const program = isC
    ? compileProgram(readText(path), design, { name: path, level })
    : assemble(readText(path), source);
  return { ...program, name, path };
}

/** A built-in name, or the path of a `.json` definition or an `.aik` specification. */
export function loadEncoding(nameOrPath: string): Encoding {
  const extension = extname(nameOrPath);
  const name = basename(nameOrPath, extension);
  if (extension.toLowerCase() === ".aik") return encodingFromAik(readText(nameOrPath), name, nameOrPath);
  if (extension.toLowerCase() === ".json") return encodingFromJson(nameOrPath, name);
  if (/[./\\]/.test(nameOrPath))
    throw new InputError(`An encoding's file ends in .aik or .json, which ${nameOrPath} does not.`);
  return resolveEncoding(nameOrPath.trim().toLowerCase());
}

function encodingFromJson(path: string, name: string): Encoding {
  const definition = parseJson(readText(path), path);
  try {
    return resolveEncoding(
      definition instanceof Object && !Array.isArray(definition) ? { name, ...definition } : definition,
    );
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}
