// Copies the body of an innermost loop, so that fewer trips pay for a test and a jump back.
import { cloneBlocks, predecessors, redirect } from "../ir/flow.js";
import { type Block, jump, type Procedure, sizeOf } from "../ir/ir.js";
import { hasCall, type Loop, loopsWithEntries } from "../ir/loops.js";
import type { Budget } from "./budget.js";
import { tripCount } from "./trip-count.js";

const MOST_TRIPS_FLATTENED = 16;
const MOST_COPIES = 4;

/** A short loop with a known number of trips becomes straight code. */
export function flattenLoops(procedure: Procedure, budget: Budget): boolean {
  return unrollEach(procedure, (loop, size, trips) => {
    if (!trips || trips > MOST_TRIPS_FLATTENED || trips * size > budget.loopSize || !budget.spend((trips - 1) * size))
      return [];
    const [way] = loop.latches[0].exit.targets.filter((target) => target !== loop.header);
    return chain(loop, trips, false, way);
  });
}

/** Each copy keeps its test, unless the number of trips is known to be a multiple of the number of copies. */
export function unrollLoops(procedure: Procedure, budget: Budget): boolean {
  return unrollEach(procedure, (loop, size, trips) => {
    const most = Math.min(MOST_COPIES, trips ?? MOST_COPIES, Math.floor(budget.loopSize / 2 / size));
    const even = [4, 5, 3, 2].find(
      (count) => count <= most + Number(most === MOST_COPIES) && trips && trips % count === 0,
    );
    const count = even ?? most;
    return count > 1 && budget.spend((count - 1) * size) ? chain(loop, count, !even, loop.header) : [];
  });
}

function unrollEach(
  procedure: Procedure,
  copiesOf: (loop: Loop, size: number, trips: number | undefined) => Block[],
): boolean {
  const loops = loopsWithEntries(procedure).filter(
    (loop) => loop.isInnermost && loop.latches.length === 1 && !hasCall(loop),
  );
  const sourcesOf = predecessors(procedure);
  const counts = loops.map((loop) => tripCount(loop, sourcesOf));
  const following = new Map(
    loops.map((loop, at) => [[...loop.blocks].at(-1), copiesOf(loop, sizeOf(loop.blocks), counts[at])]),
  );
  procedure.blocks = procedure.blocks.flatMap((block) => [block, ...(following.get(block) ?? [])]);
  return [...following.values()].some((blocks) => blocks.length > 0);
}

/** Makes the body the first of `count` that lead to one another, and the last to `end`. Gives the new blocks. */
function chain({ blocks, header, latches: [latch] }: Loop, count: number, keepsTests: boolean, end: Block): Block[] {
  const body = [...blocks];
  const copies = [body, ...Array.from({ length: count - 1 }, () => cloneBlocks(body))];
  const [first, last] = [body.indexOf(header), body.indexOf(latch)];
  for (const [index, copy] of copies.entries()) {
    const next = copies[index + 1]?.[first] ?? end;
    if (keepsTests || next === header) redirect(copy[last], (target) => (target === copy[first] ? next : target));
    else copy[last].exit = jump(next, copy[last].exit.line);
  }
  return copies.slice(1).flat();
}
