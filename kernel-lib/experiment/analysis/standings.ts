import type { SweepResults, SweptDesign } from "../sweep/results.js";
import { completeRuns, geometricMean } from "./speedup.js";

/** A design's means over the programs that every ranked design completed. */
export interface Standing extends SweptDesign {
  readonly ipc: number;
  readonly cycles: number;
}

export interface Standings {
  readonly programs: readonly string[];
  /** In the sweep's order. */
  readonly designs: readonly Standing[];
}

/**
 * Means that can be compared, since all are over the same programs. A design that completes fewer programs than the
 * best-covered one is left out, rather than let it shrink everyone's set.
 */
export function standingsOf(results: SweepResults): Standings {
  const runs = completeRuns(results);
  const widest = [...runs.values()].reduce(
    (most, byProgram) => (byProgram.size > most.size ? byProgram : most),
    new Map(),
  );
  const programs = [...widest.keys()];
  const designs = results.designs.flatMap(({ label, design }) => {
    const own = programs.flatMap((program) => runs.get(label)?.get(program) ?? []);
    const ipc = geometricMean(own.map((run) => run.ipc));
    const cycles = geometricMean(own.map((run) => run.cycles));
    return ipc === null || cycles === null || own.length < programs.length ? [] : { label, design, ipc, cycles };
  });
  return { programs, designs };
}
