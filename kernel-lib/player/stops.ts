// Breakpoints and watches. Both stop in the cycle in which the word completes, which is the cycle that a trace gives.
import { nextCompletion } from "../experiment/explanation/completions.js";
import { conditionOf } from "../experiment/explanation/condition.js";
import type { Execution } from "../machine/execution.js";
import type { Timeline } from "./timeline.js";

export interface Stops {
  readonly breakpoints: readonly number[];
  /** Conditions, parted by commas: "$2 < 0, total". */
  readonly watch: string;
}

export interface Hit {
  readonly cycle: number;
  /** Which of the timelines stopped. */
  readonly side: number;
  /** "the breakpoint on line 7", or the condition. */
  readonly reason: string;
}

type Matcher = (execution: Execution) => string | undefined;

/** As many cycles as take a few milliseconds. */
export const SLICE = 2 ** 17;

/** Throws if the watch cannot be read. */
export function matcherOf({ breakpoints, watch }: Stops, { source, frontier }: Timeline): Matcher {
  const reasons = new Map(
    breakpoints.flatMap((line) => source.stopsOn(line).map((address) => [address, `the breakpoint on line ${line}`])),
  );
  const conditions = watch
    .split(",")
    .filter((text) => text.trim())
    .map((text) => ({ reason: `the watch ${text.trim()}`, holds: conditionOf(text, frontier.machine.program) }));
  return (execution) => reasons.get(execution.address) ?? conditions.find(({ holds }) => holds(execution))?.reason;
}

/** The nearest stop on any timeline after `cycle`, or before it. Pauses after each slice, with the cycle reached. */
export function* search(
  timelines: readonly Timeline[],
  stops: Stops,
  cycle: number,
  direction: 1 | -1,
): Generator<number, Hit | null> {
  const hasMore = (after: number): boolean => timelines.some(({ explored, length }) => !explored || length > after);
  for (
    let after = direction > 0 ? cycle : cycle - 1 - SLICE;
    after + SLICE > 0 && hasMore(after);
    after += direction * SLICE
  ) {
    const hit = nearestHit(timelines, stops, { after, upTo: after + SLICE }, direction);
    if (hit) return hit;
    yield direction > 0 ? after + SLICE : Math.max(after, 1);
  }
  return null;
}

/** The first stop in a span of cycles, or going backwards the last. */
export function nearestHit(
  timelines: readonly Timeline[],
  stops: Stops,
  { after, upTo }: { readonly after: number; readonly upTo: number },
  direction: 1 | -1,
): Hit | null {
  const hits = timelines.flatMap((timeline, side) => {
    const [core, matcher] = [timeline.coreAt(after), matcherOf(stops, timeline)];
    const next = (): string | undefined => nextCompletion(core, Math.min(upTo, timeline.limit), matcher);
    let hit: Hit | undefined;
    for (let reason = next(); reason; reason = direction > 0 ? undefined : next())
      hit = { cycle: core.cycle, side, reason };
    return hit ?? [];
  });
  return hits.sort((a, b) => direction * (a.cycle - b.cycle))[0] ?? null;
}
