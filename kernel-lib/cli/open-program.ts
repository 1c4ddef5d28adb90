import { formatWarnings } from "../assembler/diagnostics.js";
import type { Program } from "../assembler/program.js";
import { printable } from "../common/format.js";
import type { Encoding } from "../encoding/encoding.js";
import { type LoadOptions, loadEncoding, loadProgram } from "../system/load.js";

/** Loads a program, and prints the assembler's or the compiler's warnings about it on standard error. */
export function openProgram(path: string, options: LoadOptions = {}): Program {
  const program = loadProgram(path, options);
  for (const warning of formatWarnings(program, program.warnings)) console.error(warning);
  if (program.text.length === 0) console.error(printable(`${path}: warning: It holds no instructions.`));
  return program;
}

/** Loads an encoding, and prints the warnings about its specification on standard error. */
export function openEncoding(nameOrPath: string): Encoding {
  const encoding = loadEncoding(nameOrPath);
  for (const warning of encoding.warnings ?? []) console.error(printable(warning));
  return encoding;
}
