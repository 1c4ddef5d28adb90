import { InputError } from "../../common/errors.js";
import { counted, grouped } from "../../common/format.js";
import { Core } from "../../pipeline/core.js";
import type { Run } from "../../pipeline/simulate.js";

/** A run's pipeline as it was after `cycle`. Runs are deterministic, so a view replays what it shows. */
export function replayed({ program, design }: Run, cycle: number): Core {
  const core = new Core(program, design);
  core.run(cycle);
  return core;
}

export function checkCycleIn({ cycles }: Run, cycle: number): void {
  if (cycle > cycles)
    throw new InputError(`The run has ${counted(cycles, "cycle")}, so there is no cycle ${grouped(cycle)}.`);
}
