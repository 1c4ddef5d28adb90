import { AssemblyError } from "../../assembler/diagnostics.js";
import { messageOf } from "../../common/errors.js";
import { grouped } from "../../common/format.js";
import { findDivergence } from "../../pipeline/divergence.js";
import { SLICE } from "../stops.js";
import type { Timeline } from "../timeline.js";
import type { Problem } from "./editor.js";

export function problemsIn(error: unknown): readonly Problem[] {
  return error instanceof AssemblyError
    ? error.diagnostics
    : [{ severity: "error", line: null, message: messageOf(error) }];
}

/** The assembler's warnings, and those of the runs as far as they are explored, each once. */
export function warningsOf(timelines: readonly Timeline[]): Problem[] {
  const all = timelines.flatMap((timeline): Problem[] => {
    const { source, frontier } = timeline;
    const { program, profile, text } = frontier.machine;
    const stale = frontier.design.interlocks ? null : findDivergence(timeline.coreAt(SLICE));
    const ofRun = [
      ...profile.warnings.list(text),
      ...(stale
        ? [{ ...stale, message: `The results go wrong in cycle ${grouped(stale.cycle)}. ${stale.message}` }]
        : []),
    ];
    return [
      ...program.warnings,
      ...ofRun.map(({ address, message }): Problem => ({ severity: "warning", line: source.lineAt(address), message })),
    ];
  });
  return [...new Map(all.map((problem) => [`${problem.line} ${problem.message}`, problem])).values()];
}
