// All that the player shows of one design in one cycle.
import { type CycleStory, storyOf } from "../experiment/explanation/cycle-sentences.js";
import { type Diagram, diagramFrom } from "../experiment/explanation/diagram.js";
import { passagesIn, RUN_UP } from "../experiment/explanation/passage.js";
import { type Snapshot, snapshotOf } from "../experiment/explanation/snapshot.js";
import { type Core, Motion } from "../pipeline/core.js";
import { FOLDED_FROM } from "../views/diagram/sheet.js";
import type { Timeline } from "./timeline.js";

export interface Frame {
  readonly snapshot: Snapshot;
  readonly story: CycleStory;
  /** The cycles that lead up to this one. */
  readonly diagram: Diagram;
  /** At the end of the cycle. */
  readonly core: Core;
}

/** Beyond the end of the run, its last cycle. The diagram gets about so many columns. */
export function frameAt(timeline: Timeline, wanted: number, columns: number): Frame {
  const { source } = timeline;
  timeline.exploreTo(wanted);
  const cycle = Math.min(wanted, timeline.length);
  const range = { from: firstShown(timeline, cycle, columns), to: cycle };
  const passages = passagesIn(timeline.coreAt(range.from - RUN_UP), range, Number.POSITIVE_INFINITY);
  const core = timeline.coreAt(cycle - 1);
  const snapshot = snapshotOf(core, source);
  return { snapshot, story: storyOf(snapshot, core.plan, source), diagram: diagramFrom(passages, range, source), core };
}

/** A long freeze is folded into one column, so the diagram reaches back further where there are any. */
function firstShown(timeline: Timeline, cycle: number, columns: number): number {
  const longest = Math.max(1, ...timeline.frontier.plan.freezes.map(({ cycles }) => cycles));
  if (longest < FOLDED_FROM) return Math.max(cycle - columns + 1, 1);
  const core = timeline.coreAt(cycle - columns * longest);
  const starts: number[] = [];
  let frozenFor = 0;
  while (core.cycle < cycle) {
    const { cause } = core.freezer;
    frozenFor = core.tick() !== Motion.frozen ? 0 : cause === core.freezer.cause ? frozenFor + 1 : 1;
    // A folded column is as wide as two others.
    if (frozenFor < FOLDED_FROM) starts.push(core.cycle);
    else if (frozenFor === FOLDED_FROM)
      starts.splice(1 - FOLDED_FROM, FOLDED_FROM, ...Array(2).fill(core.cycle - frozenFor + 1));
  }
  return starts[Math.max(starts.length - columns, 0)];
}
