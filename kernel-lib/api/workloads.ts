import type { Program } from "../assembler/program.js";
import { showable } from "../jupyter/display.js";
import { programView } from "../views/program.js";
import { suiteView } from "../views/workloads.js";
import { buildWorkload, SUITE_NAMES, type WorkloadName, type WorkloadOptions } from "../workloads/suite.js";
import { expectOptions } from "./arguments.js";

export type { WorkloadName, WorkloadOptions };

/** One workload, of the suite or from beside it, with its input in place. */
export function workload(name: WorkloadName, options: WorkloadOptions = {}): Program {
  return showable(buildWorkload(name, expectOptions(options, ["size", "encoding"])).program, programView);
}

/** The suite at its default sizes, ready for `sweep`. It leaves out the packed forms. */
export const workloads: readonly Program[] = Object.freeze(showable(assembledOnDemand(SUITE_NAMES), suiteView));

/** Importing the library assembles nothing. */
function assembledOnDemand(names: readonly WorkloadName[]): Program[] {
  const programs: Program[] = [];
  for (const [index, name] of names.entries()) {
    let program: Program | undefined;
    Object.defineProperty(programs, index, { enumerable: true, get: () => (program ??= workload(name)) });
  }
  return programs;
}
