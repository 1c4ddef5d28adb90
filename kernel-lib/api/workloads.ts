import type { Program } from "../assembler/program.js";
import { showable } from "../jupyter/display.js";
import { programView } from "../views/program.js";
import { suiteView } from "../views/workloads.js";
import { C_SUITE_NAMES, type CWorkloadName, cWorkloadNamed } from "../workloads/c-workloads.js";
import { buildWorkload, SUITE_NAMES, type WorkloadName, type WorkloadOptions } from "../workloads/suite.js";
import { expectOptions } from "./arguments.js";
import { type CompileOptions, compile } from "./compile.js";

export type { CWorkloadName, WorkloadName, WorkloadOptions };

/** One workload, of the suite or from beside it, with its input in place. */
export function workload(name: WorkloadName, options: WorkloadOptions = {}): Program {
  return showable(buildWorkload(name, expectOptions(options, ["size", "encoding"])).program, programView);
}

/** The suite at its default sizes, ready for `sweep`. It leaves out the packed forms. */
export const workloads: readonly Program[] = Object.freeze(showable(builtOnDemand(SUITE_NAMES, workload), suiteView));

export interface CWorkloadOptions extends Pick<CompileOptions, "level"> {
  /** As for `workload`. The three larger programs have one size. */
  readonly size?: number;
}

/** One of the suite's problems, or a larger program, compiled from C with its input in place. */
export function cWorkload(name: CWorkloadName, options: CWorkloadOptions = {}): Program {
  const { size, level } = expectOptions(options, ["size", "level"]);
  const { title, source } = cWorkloadNamed(name, size);
  return compile(source, {}, { name: level === undefined ? title : `${title} -O${level}`, level });
}

/** The suite in C, ready for `sweep`. */
export const cWorkloads: readonly Program[] = Object.freeze(builtOnDemand(C_SUITE_NAMES, cWorkload));

/** Importing the library assembles nothing. */
function builtOnDemand<Name>(names: readonly Name[], build: (name: Name) => Program): Program[] {
  const programs: Program[] = [];
  for (const [index, name] of names.entries()) {
    let program: Program | undefined;
    Object.defineProperty(programs, index, { enumerable: true, get: () => (program ??= build(name)) });
  }
  return programs;
}
