import { InputError } from "../../common/errors.js";
import { counted, grouped } from "../../common/format.js";
import { Core } from "../../pipeline/core.js";
import type { Run } from "../../pipeline/simulate.js";
import { type CycleRecord, traceCycle } from "../../pipeline/trace.js";

/** What chose the next address to fetch. */
export type NextPc = "increment" | "targetBuffer" | "read" | "execute";

export interface Snapshot extends CycleRecord {
  /** Null if the PC stays as it is. */
  readonly nextPc: NextPc | null;
}

/** Replays a run up to one cycle, and describes it. */
export function snapshotOf({ program, design, cycles }: Run, cycle: number): Snapshot {
  if (cycle > cycles)
    throw new InputError(`The run has ${counted(cycles, "cycle")}, so there is no cycle ${grouped(cycle)}.`);
  const core = new Core(program, design);
  core.run(cycle - 1);
  const record = traceCycle(core);
  return { ...record, nextPc: nextPcOf(record, core) };
}

function nextPcOf({ frozen, waiting, stages: [fetch, read] }: CycleRecord, after: Core): NextPc | null {
  if (frozen || waiting || !after.fetching) return null;
  if (fetch.word?.squashed) return read.word && !read.word.squashed ? "read" : "execute";
  return after.read.guess >= 0 ? "targetBuffer" : "increment";
}
