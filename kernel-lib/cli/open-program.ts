import { formatDiagnostic } from "../assembler/diagnostics.js";
import type { Program } from "../assembler/program.js";
import { printable } from "../common/format.js";
import type { Encoding } from "../encoding/encoding.js";
import { loadProgram } from "../system/load.js";

/** Loads a program, and prints the assembler's warnings about it on standard error. */
export function openProgram(path: string, options: { encoding?: Encoding; data?: string } = {}): Program {
  const program = loadProgram(path, options);
  for (const warning of program.warnings) console.error(printable(formatDiagnostic(warning, path)));
  return program;
}
