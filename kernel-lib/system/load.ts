import { basename, extname } from "node:path";
import { type AssembleOptions, assemble } from "../assembler/assemble.js";
import type { Program } from "../assembler/program.js";
import { programFromVmem } from "../assembler/vmem.js";
import { InputError, messageOf } from "../common/errors.js";
import { resolveEncoding } from "../encoding/built-in.js";
import type { Encoding } from "../encoding/encoding.js";
import { readText } from "./files.js";

export interface LoadOptions extends AssembleOptions {
  /** The path of the data memory's VMEM file, for a program that is itself VMEM. */
  readonly data?: string;
}

/** Reads assembly or, from a `.vmem` file, words. The program is named after the file. */
export function loadProgram(path: string, options: LoadOptions = {}): Program {
  const { encoding, data, name = basename(path, extname(path)) } = options;
  if (extname(path).toLowerCase() === ".vmem")
    return programFromVmem(readText(path), { name, encoding, data: data === undefined ? undefined : readText(data) });
  if (data !== undefined) throw new InputError(`A data file goes with a .vmem program, but ${path} is assembly.`);
  return assemble(readText(path), { name, encoding });
}

export function loadEncoding(nameOrPath: string): Encoding {
  if (extname(nameOrPath).toLowerCase() !== ".json") return resolveEncoding(nameOrPath);
  const text = readText(nameOrPath);
  try {
    return resolveEncoding(JSON.parse(text));
  } catch (error) {
    throw new InputError(`${nameOrPath}: ${messageOf(error)}`);
  }
}
