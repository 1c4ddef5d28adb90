import { type AssembleOptions, assemble as assembleSource } from "../assembler/assemble.js";
import { disassembleProgram } from "../assembler/disassemble-program.js";
import type { Diagnostic, Program } from "../assembler/program.js";
import { programFromVmem, type VmemOptions, toVmem as writeVmem } from "../assembler/vmem.js";
import { InputError } from "../common/errors.js";
import { type EncodingName, resolveEncoding } from "../encoding/built-in.js";
import { disassembleWord } from "../encoding/disassemble.js";
import type { Encoding } from "../encoding/encoding.js";
import { WORD_MASK } from "../isa/value.js";
import { type Figure, interruptible, showable, shown } from "../jupyter/display.js";
import { type LoadOptions, loadProgram as readProgram } from "../system/load.js";
import { listingView, programView } from "../views/program.js";
import { expectOptions, expectProgram, expectText } from "./arguments.js";

export { AssemblyError } from "../assembler/diagnostics.js";
export type { AssembleOptions, Diagnostic, LoadOptions, Program, VmemOptions };

/** Assembles a program. Throws an AssemblyError that shows every mistake; lesser faults are in its `warnings`. */
export function assemble(source: string, options: AssembleOptions = {}): Program {
  expectText(source, "the text of a program");
  expectProgramOptions(options, ["name", "encoding"]);
  return showable(
    interruptible(() => assembleSource(source, options)),
    programView,
  );
}

/** Reads assembly, a `.c` file, or a `.vmem` file of words, whose data memory is in the file that `data` names. */
export function loadProgram(path: string, options: LoadOptions = {}): Program {
  expectProgramOptions(options, ["name", "encoding", "data", "design", "level"]);
  expectText(path, "the path of a program");
  return showable(
    interruptible(() => readProgram(path, options)),
    programView,
  );
}

/** A program from the `$readmemh` text of its text memory and, as `data`, of its data memory. */
export function fromVmem(text: string, options: VmemOptions = {}): Program {
  expectProgramOptions(options, ["name", "encoding", "data"]);
  return showable(programFromVmem(expectText(text, "VMEM text"), options), programView);
}

/** One of a program's two memories, as text for `$readmemh`. */
export function toVmem(program: Program, memory: "text" | "data" = "text"): string {
  if (memory !== "text" && memory !== "data") throw new InputError('The memory is "text" or "data".');
  return writeVmem(expectProgram(program)[memory]);
}

/** Source text that assembles to the same words: for a whole program, or for one word of an encoding. */
export function disassemble(program: Program): string;
export function disassemble(word: number, encoding?: EncodingName | Encoding): string;
export function disassemble(subject: Program | number, encoding: EncodingName | Encoding = "course"): string {
  if (typeof subject !== "number") return disassembleProgram(expectProgram(subject));
  if (subject !== (subject & WORD_MASK))
    throw new InputError(`A word is a whole number from 0 to 65,535, not ${subject}.`);
  return disassembleWord(subject, resolveEncoding(encoding));
}

/** Shows every word of a program beside its address, its meaning and its source line. */
export function listing(program: Program): Figure {
  return shown(listingView(expectProgram(program)));
}

function expectProgramOptions(options: LoadOptions, known: readonly (keyof LoadOptions)[]): void {
  const { name, data } = expectOptions(options, known);
  if (name !== undefined) expectText(name, "a name");
  if (data !== undefined) expectText(data, "the data option");
}
