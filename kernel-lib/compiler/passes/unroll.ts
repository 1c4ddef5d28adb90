// Copies the body of an innermost loop, so that fewer trips pay for a test and a jump back. Loops whose trips are
// not known are left to the scheduler, which sees them run.
import { cloneBlocks, predecessors, redirect } from "../ir/flow.js";
import { type Block, jump, type Procedure, sizeOf } from "../ir/ir.js";
import { hasCall, type Loop, loopsWithEntries } from "../ir/loops.js";
import type { Budget } from "./budget.js";
import { tripCount } from "./trip-count.js";

const MOST_TRIPS_FLATTENED = 16;
/** In order of preference. */
const COPIES = [4, 5, 3, 2];

/** A short loop with a known number of trips becomes straight code. */
export function flattenLoops(procedure: Procedure, budget: Budget): boolean {
  return unrollEach(procedure, (loop, size, trips) => {
    if (trips > MOST_TRIPS_FLATTENED || trips * size > budget.loopSize || !budget.spend((trips - 1) * size)) return [];
    const [way] = loop.latches[0].exit.targets.filter((target) => target !== loop.header);
    return chain(loop, trips, way);
  });
}

/** Where the number of trips is a multiple of the number of copies, only the last copy needs the test. */
export function unrollLoops(procedure: Procedure, budget: Budget): boolean {
  return unrollEach(procedure, (loop, size, trips) => {
    const count = COPIES.find((each) => trips % each === 0 && each * size <= budget.loopSize / 2);
    return count && budget.spend((count - 1) * size) ? chain(loop, count, loop.header) : [];
  });
}

function unrollEach(procedure: Procedure, copiesOf: (loop: Loop, size: number, trips: number) => Block[]): boolean {
  const loops = loopsWithEntries(procedure).filter(
    (loop) => loop.isInnermost && loop.latches.length === 1 && !hasCall(loop),
  );
  const sourcesOf = predecessors(procedure);
  const counts = loops.map((loop) => tripCount(loop, sourcesOf));
  const following = new Map(
    loops.map((loop, at) => [
      [...loop.blocks].at(-1),
      counts[at] ? copiesOf(loop, sizeOf(loop.blocks), counts[at]) : [],
    ]),
  );
  procedure.blocks = procedure.blocks.flatMap((block) => [block, ...(following.get(block) ?? [])]);
  return [...following.values()].some((blocks) => blocks.length > 0);
}

/** Makes the body the first of `count` that lead to one another, and the last to `end`. Gives the new blocks. */
function chain({ blocks, header, latches: [latch] }: Loop, count: number, end: Block): Block[] {
  const body = [...blocks];
  const copies = [body, ...Array.from({ length: count - 1 }, () => cloneBlocks(body))];
  const [first, last] = [body.indexOf(header), body.indexOf(latch)];
  for (const [index, copy] of copies.entries()) {
    const next = copies[index + 1]?.[first] ?? end;
    if (next === header) redirect(copy[last], (target) => (target === copy[first] ? next : target));
    else copy[last].exit = jump(next, copy[last].exit.line);
  }
  return copies.slice(1).flat();
}
