import { NOTHING } from "../../machine/decoded-word.js";
import type { Execution } from "../../machine/execution.js";
import { type Core, Motion } from "../../pipeline/core.js";

/**
 * Runs a core until a word completes for which `look` gives something, and returns that. Undefined if none has by
 * `lastCycle`. A word is looked at before it completes, as its latch is reused at once.
 */
export function nextCompletion<Found>(
  core: Core,
  lastCycle: number,
  look: (execution: Execution) => Found | undefined,
): Found | undefined {
  while (core.cycle < lastCycle && core.machine.running) {
    const found = core.write.word === NOTHING ? undefined : look(core.write);
    while (core.tick() === Motion.frozen) {
      if (core.cycle === lastCycle) return undefined;
    }
    if (found !== undefined) return found;
  }
  return undefined;
}
