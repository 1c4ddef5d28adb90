import { addTo, postorder, predecessors, redirect } from "./flow.js";
import { type Block, jump, type Procedure } from "./ir.js";

/** A cycle with one way in. One that a goto enters in the middle is not treated as a loop. */
export interface Loop {
  readonly header: Block;
  /** In the order of the assembly, with those of inner loops. */
  readonly blocks: ReadonlySet<Block>;
  /** The blocks that jump back to the header, and those that come to it from outside. */
  readonly latches: readonly Block[];
  readonly entries: readonly Block[];
  readonly isInnermost: boolean;
}

/** Inner loops come before the loops round them. */
export function loopsIn(procedure: Procedure): Loop[] {
  const entered = new Map<Block, number>();
  const left = new Map(
    postorder(procedure, (block) => entered.set(block, entered.size)).map((block, at) => [block, at]),
  );
  const rank = (order: ReadonlyMap<Block, number>, block: Block): number => order.get(block) ?? -1;
  const placed = new Map(procedure.blocks.map((block, at) => [block, at]));
  const sourcesOf = predecessors(procedure);
  const headers = new Set<Block>();
  const loops: Loop[] = [];
  for (const header of left.keys()) {
    const isBelow = (block: Block): boolean =>
      rank(entered, block) >= rank(entered, header) && rank(left, block) <= rank(left, header);
    const latches = sourcesOf(header).filter(isBelow);
    const body = new Set([header, ...latches]);
    if (latches.length === 0 || !spreadBack(body, header, sourcesOf, isBelow)) continue;
    const blocks = [...body].sort((a, b) => rank(placed, a) - rank(placed, b));
    const entries = sourcesOf(header).filter((block) => !body.has(block));
    loops.push({
      header,
      blocks: new Set(blocks),
      latches,
      entries,
      isInnermost: !blocks.some((block) => headers.has(block)),
    });
    headers.add(header);
  }
  return loops;
}

/** Adds all that leads to the body without passing the header. False if that finds another way in. */
function spreadBack(
  body: Set<Block>,
  header: Block,
  sourcesOf: (block: Block) => readonly Block[],
  isBelow: (block: Block) => boolean,
): boolean {
  for (const block of body) {
    if (!isBelow(block)) return false;
    if (block !== header) for (const source of sourcesOf(block)) body.add(source);
  }
  return true;
}

/** The loops, after giving each a single entry that leads nowhere else: the place for work moved out of it. */
export function loopsWithEntries(procedure: Procedure): Loop[] {
  const loops = loopsIn(procedure);
  const added = new Map<Block, Block[]>();
  for (const { header, entries } of loops) {
    if (entries.length === 1 && entries[0].exit.op === "jump") continue;
    const entry: Block = { code: [], exit: jump(header, entries[0].exit.line) };
    for (const block of entries) redirect(block, (target) => (target === header ? entry : target));
    addTo(added, header, entry);
  }
  if (added.size === 0) return loops;
  procedure.blocks = procedure.blocks.flatMap((block) => [...(added.get(block) ?? []), block]);
  return loopsIn(procedure);
}

export function hasCall({ blocks }: Loop): boolean {
  return [...blocks].some(({ code }) => code.some(({ op }) => op === "call"));
}
