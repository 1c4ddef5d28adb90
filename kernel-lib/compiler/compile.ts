import { assemble } from "../assembler/assemble.js";
import { withBlocks } from "../assembler/input-data.js";
import type { Program } from "../assembler/program.js";
import { type Design, designKey } from "../pipeline/design.js";
import type { Level } from "./passes/pipeline.js";
import { findingsAbout, type PassWatcher, translate } from "./translate.js";

export { CompileError } from "./problems.js";
export type { Level };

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
  const findings = findingsAbout(source, name);
  const listing = translate(findings, design, level, afterPass);
  const program = assemble(listing.map(({ text }) => text).join("\n"), { name, encoding: design.encoding });
  const lines = new Map(
    listing.flatMap(({ origin, slot }, index) =>
      origin ? [[index + 1, slot ? [null, origin] : [origin, null]] as const] : [],
    ),
  );
  const c = { source: findings.lines.join("\n"), level, target: designKey(design), lines };
  return { ...program, c, warnings: findings.sorted() };
}

/** A program from C is compiled again, unless it was for this design. Any other comes back as it is. */
export function forDesign(program: Program, design: Design): Program {
  const { c, name, path, inputs } = program;
  if (!c || c.target === designKey(design)) return program;
  return withBlocks(
    { ...compileProgram(c.source, design, { name: path ?? name, level: c.level }), name, path },
    inputs,
  );
}
