import { assemble } from "../assembler/assemble.js";
import type { Program } from "../assembler/program.js";
import type { Encoding } from "../encoding/encoding.js";
import { packagePath, readText } from "../system/files.js";

const TEST_PROGRAM_NAMES = ["directed", "corners"] as const;

/** A shipped self-checking program, which ends in `sys 0` on any sound design with interlocks. */
export function testProgram(name: (typeof TEST_PROGRAM_NAMES)[number], encoding?: Encoding): Program {
  return assemble(readText(packagePath("kernel-lib", "hardware", "programs", `${name}.s`)), { name, encoding });
}

export function testPrograms(encoding?: Encoding): Program[] {
  return TEST_PROGRAM_NAMES.map((name) => testProgram(name, encoding));
}
