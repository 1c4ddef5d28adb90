import { inEncoding } from "../assembler/assemble.js";
import { withBlocks } from "../assembler/input-data.js";
import type { Program } from "../assembler/program.js";
import { InputError } from "../common/errors.js";
import { shown } from "../common/shown.js";
import { sameEncoding } from "../encoding/built-in.js";
import { type Design, designKey } from "../pipeline/design.js";
import { scheduled, withQuotes } from "./finish.js";
import { LEVELS, type Level } from "./passes/pipeline.js";
import { findingsAbout, type PassWatcher, translate } from "./translate.js";

export { CompileError } from "./problems.js";
export { LEVELS, type Level };

export interface CompileOptions {
  /** What tables and messages call the program. */
  readonly name?: string;
  /** 0 is plain code, 1 allocates registers and schedules, and 2, the default, also optimises loops and inlines. */
  readonly level?: Level;
  /** Is given the name of each pass, and the compiler's intermediate code after it. */
  readonly afterPass?: PassWatcher;
}

/** Throws a CompileError with the problems in the source. */
export function compileProgram(source: string, design: Design, options: CompileOptions = {}): Program {
  const { name = "program", level = 2, afterPass } = options;
  if (!LEVELS.includes(level)) throw new InputError(`The level of optimisation is 0, 1 or 2, not ${shown(level)}.`);
  const findings = findingsAbout(source, name);
  const listing = translate(findings, design, level, afterPass);
  const { program, lines } = withQuotes(scheduled(listing, design, level, name), listing, findings.lines);
  const c = { source: findings.lines.join("\n"), level, target: designKey(design), lines };
  return { ...program, c, warnings: findings.sorted() };
}

/** The program as it runs on a design: C is compiled for it, and assembly is put in its encoding. */
export function forDesign(program: Program, design: Design): Program {
  const { c, name, path, encoding, inputs } = program;
  if (!c) return inEncoding(program, design.encoding);
  if (c.target === designKey(design) && sameEncoding(encoding, design.encoding)) return program;
  return withBlocks(
    { ...compileProgram(c.source, design, { name: path ?? name, level: c.level }), name, path },
    inputs,
  );
}
