import { type Block, type Code, isExit, opsOf, targetsOf } from "./code.js";

export interface Analysis<State> {
  /** Gives `known` itself if it already covers `arriving`. */
  join(known: State, arriving: State): State;
  /** Walks a block, and hands on the state at each of its exits. */
  through(block: Block, state: State, reach: (target: Block, state: State) => void): void;
  /** Asked when all has settled: a block to walk again, because its exits have changed. */
  again?(): Block | undefined;
}

/** What holds on entry to each block that can be reached, on every path. */
export function flowForward<State>(entry: Block, start: State, analysis: Analysis<State>): Map<Block, State> {
  const { join, through, again } = analysis;
  const states = new Map([[entry, start]]);
  const pending = new Set([entry]);
  const reach = (target: Block, arriving: State): void => {
    const known = states.get(target);
    const joined = known === undefined ? arriving : join(known, arriving);
    if (joined === known) return;
    states.set(target, joined);
    pending.add(target);
  };
  for (const block of pending) {
    pending.delete(block);
    through(block, states.get(block) as State, reach);
    const changed = pending.size === 0 ? again?.() : undefined;
    if (changed && states.has(changed)) pending.add(changed);
  }
  return states;
}

/** Joins two states element by element. */
export function joinEach<Item>(join: (a: Item, b: Item) => Item): Analysis<readonly Item[]>["join"] {
  return (known, arriving) => {
    const joined = known.map((item, index) => join(item, arriving[index]));
    return joined.every((item, index) => item === known[index]) ? known : joined;
  };
}

/** For each block, a mask that only grows, worked out from those of the blocks that it leads to. */
export function flowBackward(
  code: Code,
  through: (block: Block, maskAt: (target: Block) => number) => number,
): (block: Block) => number {
  const masks = new Map<Block, number>();
  const maskAt = (block: Block): number => masks.get(block) ?? 0;
  const sources = predecessors(code);
  const pending = new Set([code.hub, ...code.blocks].reverse());
  for (const block of pending) {
    pending.delete(block);
    const mask = through(block, maskAt) | maskAt(block);
    if (mask === maskAt(block)) continue;
    masks.set(block, mask);
    for (const source of sources.get(block) ?? []) pending.add(source);
  }
  return maskAt;
}

export function successorsOf(block: Block): Block[] {
  return opsOf(block).filter(isExit).flatMap(targetsOf);
}

/** A block is listed once for each of its jumps. */
export function predecessors({ blocks, hub }: Code): Map<Block, Block[]> {
  const sources = new Map([...blocks, hub].map((block): [Block, Block[]] => [block, []]));
  for (const block of sources.keys()) for (const target of successorsOf(block)) sources.get(target)?.push(block);
  return sources;
}

/** The blocks whose addresses are values, or which a `jr` may lead to. Each must stay a block of its own. */
export function namedBlocks({ blocks, hub, tabled }: Code): Set<Block> {
  const named = new Set(tabled);
  for (const block of [...blocks, hub])
    for (const op of opsOf(block)) {
      if (op.target && !isExit(op)) named.add(op.target);
      if (op.targets) for (const target of op.targets) named.add(target);
    }
  return named;
}

/** Drops the blocks that nothing leads to or names. */
export function prune(code: Code): void {
  const kept = new Set([code.blocks[0], code.hub, ...code.tabled]);
  for (const block of kept)
    for (const { target, targets } of opsOf(block))
      for (const each of targets ?? (target ? [target] : [])) kept.add(each);
  code.blocks = code.blocks.filter((block) => kept.has(block));
}

/** Each block's place in reverse postorder. A jump to no later place closes a loop. */
export function ranks({ blocks: [entry] }: Code): Map<Block, number> {
  const finished: Block[] = [];
  const seen = new Set([entry]);
  const path = [{ block: entry, ahead: successorsOf(entry) }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const block = top.ahead.pop();
    if (!block) {
      finished.push(top.block);
      path.pop();
    } else if (!seen.has(block)) {
      seen.add(block);
      path.push({ block, ahead: successorsOf(block) });
    }
  }
  return new Map(finished.reverse().map((block, rank) => [block, rank]));
}
