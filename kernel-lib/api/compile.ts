import type { Program } from "../assembler/program.js";
import { InputError } from "../common/errors.js";
import { type CompileOptions, compileProgram } from "../compiler/compile.js";
import { interruptible, showable } from "../jupyter/display.js";
import { type DesignOptions, resolveDesign } from "../pipeline/design.js";
import { programView } from "../views/program.js";
import { expectOptions, expectText } from "./arguments.js";

export { CompileError } from "../compiler/compile.js";
export type { CompileOptions };

/**
 * Compiles C for a design. The program's `source` is its assembly. On any other design it is compiled again. Throws a
 * CompileError that shows the mistakes; lesser faults are in its `warnings`.
 */
export function compile(source: string, design: DesignOptions = {}, options: CompileOptions = {}): Program {
  expectText(source, "the text of a C program");
  const { name, afterPass } = expectOptions(options, ["name", "level", "afterPass"]);
  if (name !== undefined) expectText(name, "a name");
  if (afterPass !== undefined && typeof afterPass !== "function")
    throw new InputError("afterPass is a function, which is given each pass's name and the code after it.");
  const resolved = resolveDesign(design);
  return showable(
    interruptible(() => compileProgram(source, resolved, options)),
    programView,
  );
}
