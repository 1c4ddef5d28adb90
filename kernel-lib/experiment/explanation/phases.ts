import { CAUSE_NAMES, type StallCause } from "../../pipeline/causes.js";
import { Core } from "../../pipeline/core.js";
import type { Run } from "../../pipeline/simulate.js";
import { cyclesIn } from "./stall-sentences.js";
import type { CycleRange } from "./window.js";

/** What reached Write in a stretch of cycles. */
export interface Phase extends CycleRange {
  readonly instructions: number;
  readonly causes: Readonly<Record<StallCause, number>>;
}

/** Replays a run in stretches of `length` cycles. The last takes in a remainder too short to stand for itself. */
export function phasesOf({ program, design, cycles }: Run, length: number): Phase[] {
  const core = new Core(program, design);
  const count = Math.max(1, Math.round(cycles / length));
  let before = totalsOf(core);
  return Array.from({ length: count }, (_, index) => {
    const [from, to] = [index * length + 1, index === count - 1 ? cycles : (index + 1) * length];
    core.run(to);
    const now = totalsOf(core);
    const [instructions, ...lost] = now.map((total, place) => total - before[place]);
    before = now;
    const causes = Object.fromEntries(CAUSE_NAMES.map((cause, place) => [cause, lost[place]]));
    return { from, to, instructions, causes: causes as Phase["causes"] };
  });
}

function totalsOf({ machine, ledger }: Core): number[] {
  const sites = ledger.sites();
  const lost = CAUSE_NAMES.map((cause) => cyclesIn(sites.filter((site) => site.cause === cause)));
  return [machine.profile.total((word) => word.instructions), ...lost];
}
