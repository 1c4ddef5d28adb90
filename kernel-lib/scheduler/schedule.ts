import { assemble, inEncoding } from "../assembler/assemble.js";
import { disassembleProgram } from "../assembler/disassemble-program.js";
import type { Program } from "../assembler/program.js";
import { InputError } from "../common/errors.js";
import type { Design } from "../pipeline/design.js";
import { planOf } from "../pipeline/plan.js";
import { ALL_REGISTERS, maskOf } from "./code.js";
import { Contest, type ContestOptions, type Result, unchanged } from "./contest.js";
import { Costs } from "./costs.js";
import { type Note, Obstacle, placed } from "./note.js";
import { read } from "./read/read.js";
import { Source } from "./read/source.js";

export interface SchedulerOptions extends ContestOptions {
  /** The registers that matter at the end. All of them by default. */
  readonly keep?: readonly number[];
}

export interface Scheduled extends Result {
  /** In the design's encoding, and with a source. */
  readonly original: Program;
  readonly notes: readonly Note[];
}

/** A program that ends in the same state on this design, and no later. */
export function scheduleProgram(program: Program, design: Design, options: SchedulerOptions = {}): Scheduled {
  const original = withSource(inEncoding(program, design.encoding));
  const costs = new Costs(planOf(design));
  const notes: Note[] = [];
  try {
    const source = new Source(original);
    const reading = read(source, design, options.keep ? maskOf(options.keep) : ALL_REGISTERS, notes, options.facts);
    return { ...new Contest(source, reading, design, costs, options).winner(notes), original, notes };
  } catch (obstacle) {
    if (!(obstacle instanceof Obstacle)) throw obstacle;
    if (costs.needsNoops) {
      const refusal = "This design has no interlocks, and the no-ops that it needs cannot be added safely.";
      throw new InputError([refusal, ...[obstacle, ...notes].map((note) => placed(note, original))].join("\n"));
    }
    const note = { line: obstacle.line, message: `${obstacle.message} So the program is left as it is.` };
    return { ...unchanged(original), cycles: null, original, notes: [note, ...notes] };
  }
}

function withSource(program: Program): Program & { readonly source: string } {
  const { source = disassembleProgram(program), name, encoding } = program;
  return { ...(program.source === undefined ? assemble(source, { name, encoding }) : program), source };
}
