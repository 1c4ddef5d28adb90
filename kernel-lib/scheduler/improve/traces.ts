// Makes blocks longer along their likeliest path, so that it has fewer jumps and more to pack.
import { type Block, type Code, endOf, isExit, jumpTo, type Op, opsOf, rewrite, roleOf } from "../code.js";
import { namedBlocks, predecessors, prune } from "../flow.js";

/** The conditional jump that a block's last `jp8` follows at once. The two can trade targets. */
export function lastBranch(block: Block): Op | undefined {
  const branch = block.words.at(-2)?.[0];
  return branch && roleOf(branch) === "branch" && endOf(block).target ? branch : undefined;
}

export function turnRound(block: Block): void {
  const branch = lastBranch(block) as Op;
  const mnemonic = branch.mnemonic === "jz8" ? "jnz8" : "jz8";
  const turned: Op = { ...branch, mnemonic, target: endOf(block).target, chance: 1 - (branch.chance ?? 0) };
  block.words = [...block.words.slice(0, -2), [turned], [jumpTo(branch.target as Block)]];
}

/** Of the runs that enter a block, the share that gets to its last op. */
export function throughChance(block: Block): number {
  return opsOf(block).reduce((share, { chance = 0 }) => share * (1 - chance), 1);
}

export function isLoop(block: Block): boolean {
  return endOf(block).target === block;
}

/** Puts a copy of the block that this one ends by jumping to in the place of that jump. */
export function extend(block: Block, next: Block): void {
  const { words } = next;
  block.words.pop();
  for (const word of words) block.words.push(word);
}

/** Joins each block to its likeliest successor, where nothing else leads there. */
export function straighten(code: Code): void {
  skipEmptyBlocks(code);
  for (const block of code.blocks) {
    const branch = lastBranch(block);
    if (branch && branch.target === endOf(block).target) block.words.splice(-2, 1);
    else if ((branch?.chance ?? 0) > 0.5) turnRound(block);
  }
  prune(code);
  const sources = predecessors(code);
  const named = namedBlocks(code);
  const joined = new Set<Block>();
  for (const block of code.blocks) {
    for (let next = endOf(block).target; next && !joined.has(block); next = endOf(block).target) {
      if (next === block || named.has(next) || sources.get(next)?.length !== 1 || runsOff(next)) break;
      extend(block, next);
      joined.add(next);
    }
  }
  code.blocks = code.blocks.filter((block) => !joined.has(block));
}

/** There is one such block, and it must stay the last. */
export function runsOff(block: Block): boolean {
  return endOf(block).fault === "ran-off";
}

function skipEmptyBlocks({ blocks }: Code): void {
  const destinations = new Map<Block, Block>();
  const destinationOf = (start: Block): Block => {
    const passed = new Set<Block>();
    let block = start;
    while (!destinations.has(block) && !passed.has(block) && block.words.length === 1 && endOf(block).target) {
      passed.add(block);
      block = endOf(block).target as Block;
    }
    const destination = destinations.get(block) ?? block;
    for (const each of passed) destinations.set(each, destination);
    return destination;
  };
  for (const block of blocks)
    rewrite(block, (op) => (op.target && isExit(op) ? { ...op, target: destinationOf(op.target) } : op));
}
