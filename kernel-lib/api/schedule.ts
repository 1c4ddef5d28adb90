import type { Program } from "../assembler/program.js";
import { InputError } from "../common/errors.js";
import { forDesign } from "../compiler/compile.js";
import { type Figure, interruptible, showable, shown } from "../jupyter/display.js";
import { type Design, type DesignOptions, resolveDesign } from "../pipeline/design.js";
import { parseScheduleOptions, type ScheduleOptions } from "../scheduler/options.js";
import { type Scheduled, scheduleProgram } from "../scheduler/schedule.js";
import { scheduleView } from "../views/schedule.js";
import { expectOptions, expectProgram } from "./arguments.js";

export type { ScheduleOptions };

/** A program like any other, which also knows where it came from. Its `source` is the new assembly. */
export interface ScheduledProgram extends Program, Omit<Scheduled, "program"> {
  readonly source: string;
}

/** What shows at the end of a cell. */
const PREVIEW_ROWS = 60;

const schedules = new WeakMap<Program, { scheduled: Scheduled; design: Design }>();

/** A program that ends in the same state on this design, and sooner. Without interlocks, it has the no-ops that it needs. */
export function schedule(
  program: Program,
  design: DesignOptions = {},
  options: ScheduleOptions = {},
): ScheduledProgram {
  const resolved = resolveDesign(design, expectProgram(program).encoding);
  const settings = parseScheduleOptions(expectOptions(options, ["keep", "budget"]));
  const scheduled = interruptible(() => scheduleProgram(forDesign(program, resolved), resolved, settings));
  const { program: made, ...about } = scheduled;
  const result = { ...made, ...about, name: `${program.name}, scheduled` } as ScheduledProgram;
  schedules.set(result, { scheduled, design: resolved });
  return showable(result, () => scheduleView(scheduled, resolved, PREVIEW_ROWS));
}

/** Shows a scheduled program beside its original, with what moved and the cycles of each line. */
export function sideBySide(program: ScheduledProgram): Figure {
  const known = schedules.get(program);
  if (!known) throw new InputError("Expected a program as schedule() gives.");
  return shown(interruptible(() => scheduleView(known.scheduled, known.design)));
}
