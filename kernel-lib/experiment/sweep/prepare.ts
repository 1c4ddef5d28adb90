// Makes each program ready for each design: assembles it for the encoding, and compiles or schedules it for the pipeline.
import { setImmediate } from "node:timers/promises";
import { inEncoding } from "../../assembler/assemble.js";
import { formatWarnings } from "../../assembler/diagnostics.js";
import type { Program } from "../../assembler/program.js";
import { InputError } from "../../common/errors.js";
import { groupBy } from "../../common/group-by.js";
import { forDesign } from "../../compiler/compile.js";
import type { Design } from "../../pipeline/design.js";
import { placed } from "../../scheduler/note.js";
import { type SchedulerOptions, scheduleProgram } from "../../scheduler/schedule.js";
import type { PlannedRun } from "./plan.js";
import type { SweepFailure, SweepResults } from "./results.js";

export interface Preparation {
  /** Schedules each program that is not from C, which the compiler schedules itself. */
  readonly schedule?: SchedulerOptions;
  readonly signal?: AbortSignal;
  /** Is told of each run that needed a program of its own. */
  readonly onPrepared: () => void;
}

export interface PreparedRuns extends Pick<SweepResults, "failures" | "warnings"> {
  /** Those with equal programs have the same object, so that they can share a run on the reference. */
  readonly runs: readonly PlannedRun[];
}

export async function prepareRuns(planned: readonly PlannedRun[], preparation: Preparation): Promise<PreparedRuns> {
  const { schedule, signal, onPrepared } = preparation;
  const prepared = new Map<PlannedRun, Program>();
  const failures = new Map<string, SweepFailure>();
  const warnings = new Set<string>();
  for (const family of groupBy(planned, ({ name, design }) => `${name}\0${design.encoding}`).values()) {
    const [{ name, program, design }] = family;
    const isTailored = program.c !== undefined || schedule !== undefined;
    const versions = new Map<string | undefined, Program>();
    for (const sharing of isTailored ? family.map((run) => [run]) : [family]) {
      await setImmediate();
      signal?.throwIfAborted();
      try {
        const version = prepare(program, sharing[0].resolved, schedule, warnings);
        if (!versions.has(version.source)) versions.set(version.source, version);
        for (const run of sharing) prepared.set(run, versions.get(version.source) as Program);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const key = [name, design.encoding, error.message].join("\0");
        const designs = isTailored ? { designs: [...(failures.get(key)?.designs ?? []), sharing[0].label] } : {};
        failures.set(key, { program: name, encoding: design.encoding, message: error.message, ...designs });
      }
      if (isTailored) onPrepared();
    }
  }
  const runs = planned.flatMap((run) => (prepared.has(run) ? { ...run, program: prepared.get(run) as Program } : []));
  return { runs, failures: [...failures.values()], warnings: [...warnings] };
}

function prepare(
  source: Program,
  design: Design,
  schedule: SchedulerOptions | undefined,
  warnings: Set<string>,
): Program {
  const program = inEncoding(forDesign(source, design), design.encoding);
  for (const warning of formatWarnings(program, program.newWarnings)) warnings.add(warning);
  if (!schedule || program.c) return program;
  const scheduled = scheduleProgram(program, design, schedule);
  for (const note of scheduled.notes) warnings.add(placed(note, program));
  return scheduled.program;
}
