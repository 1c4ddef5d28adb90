// Makes a few versions of a program, runs each on the design, and gives the fastest.
import { assemble } from "../assembler/assemble.js";
import { withBlocks } from "../assembler/input-data.js";
import type { Program } from "../assembler/program.js";
import { InputError } from "../common/errors.js";
import { grouped } from "../common/format.js";
import { MEMORY_WORDS } from "../isa/value.js";
import type { Design } from "../pipeline/design.js";
import { buildCore, type Run, resultOf } from "../pipeline/simulate.js";
import type { Costs } from "./costs.js";
import { write } from "./finish/write.js";
import type { Note } from "./note.js";
import type { Version } from "./passes.js";
import type { Facts } from "./read/lift.js";
import type { Reading } from "./read/read.js";
import type { Source } from "./read/source.js";
import { endsAlike } from "./same-state.js";
import { type Allowance, versionsOf } from "./versions.js";

export interface ContestOptions extends Allowance {
  /** From a compiler, whose program is then trusted to do nothing with a label but copy it, compare it and jump to it. */
  readonly facts?: Facts;
}

interface Candidate {
  readonly program: Program;
  /** For each line of its source: the original line of each instruction on it, slot 0 first. */
  readonly origins: readonly (readonly number[])[];
}

export interface Result extends Candidate {
  /** Those of the original, with interlocks, and of the result. Null where they were not measured. */
  readonly cycles: { readonly before: number; readonly after: number } | null;
}

/** A version that completes this many words for each of the original's has lost its way. */
const MOST_WORDS_A_WORD = 16;
const CYCLES_A_LOOK = 1_000_000;

export function unchanged(program: Program & { readonly source: string }): Candidate {
  const lines = new Set(program.text.map(({ line }) => line));
  return { program, origins: program.source.split("\n").map((_, index) => (lines.has(index + 1) ? [index + 1] : [])) };
}

export class Contest {
  /** Otherwise the boldest version wins: no run ends to choose by, or a compiler is in a hurry and size costs nothing. */
  private readonly measures: boolean;

  constructor(
    private readonly source: Source,
    private readonly reading: Reading,
    private readonly design: Design,
    private readonly costs: Costs,
    private readonly options: ContestOptions,
  ) {
    const sizeMatters = costs.plan.memory.textCache !== null;
    this.measures = reading.trial.outcome.status !== "limit" && (!options.facts || sizeMatters);
  }

  winner(notes: Note[]): Result {
    const { source, costs, design, options, measures } = this;
    const original = costs.needsNoops ? undefined : unchanged(source.program);
    if (original && options.padOnly) return { ...original, cycles: null };
    const before =
      measures && !options.facts ? this.run(source.program, { ...design, interlocks: true }).cycles : undefined;
    let best = original;
    let after = original && before !== undefined ? before : Number.POSITIVE_INFINITY;
    for (const version of versionsOf(this.reading.code, source.program.text.length, design, costs, options)) {
      const candidate = this.assembled(version);
      const run = candidate && measures ? this.run(candidate.program, design) : undefined;
      if (!candidate || (run && !options.facts && !endsAlike(run, this.reading))) {
        notes.push({ line: 0, message: "A version failed its check, and was dropped. Please report this program." });
      } else if (!run) {
        return { ...candidate, cycles: null };
      } else if (run.cycles < after) {
        [best, after] = [candidate, run.cycles];
      }
    }
    if (best) return { ...best, cycles: before === undefined ? null : { before, after } };
    throw new InputError(
      `No version of ${source.program.name} with no-ops is right and fits in ${grouped(MEMORY_WORDS)} words.`,
    );
  }

  /** Undefined unless the assembler puts every label where it was meant to be. */
  private assembled({ code, size, addresses }: Version): Candidate | undefined {
    const { source, reading, design } = this;
    const { text, origins, names } = write(code, source, reading.unreached);
    const { name, inputs } = source.program;
    const program = withBlocks(assemble(text, { name, encoding: design.encoding }), inputs);
    const inPlace = [...names].every(([block, label]) => program.symbols.get(label) === addresses.get(block));
    return inPlace && program.text.length === size ? { program, origins } : undefined;
  }

  private run(program: Program, design: Design): Run {
    const core = buildCore(program, design);
    const limit = MOST_WORDS_A_WORD * (this.reading.trial.outcome.words + 1);
    while (core.machine.running && core.machine.profile.work().words < limit) core.run(core.cycle + CYCLES_A_LOOK);
    return resultOf(core);
  }
}
