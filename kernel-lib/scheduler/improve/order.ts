// Puts the blocks in the order in which the most cycles are saved by falling from one into the next.
import { type Block, type Code, endOf, type Op, opsOf } from "../code.js";
import type { Costs } from "../costs.js";
import { namedBlocks } from "../flow.js";
import { lastBranch, runsOff, turnRound } from "./traces.js";

interface Link {
  readonly from: Block;
  readonly to: Block;
  readonly saving: number;
}

/** With `onward`, no block falls into one that came before it in the source, so jumps keep their directions. */
export function orderBlocks(code: Code, costs: Costs, onward: boolean): void {
  const links = code.blocks
    .flatMap((block) => linksFrom(block, costs))
    .filter(({ from, to }) => !onward || to.address >= from.address)
    .sort((a, b) => b.saving - a.saving);
  const following = new Map<Block, Block>();
  const followers = new Set<Block>();
  // For the first block of a chain, its last, and the other way round.
  const otherEnd = new Map<Block, Block>();
  for (const { from, to } of links) {
    const [first, last] = [otherEnd.get(from) ?? from, otherEnd.get(to) ?? to];
    if (following.has(from) || followers.has(to) || first === to || runsOff(to)) continue;
    following.set(from, to);
    followers.add(to);
    otherEnd.set(first, last).set(last, first);
  }
  const heads = code.blocks.filter((block) => !followers.has(block));
  code.blocks = [];
  for (const head of heads.sort((a, b) => Number(runsOff(a)) - Number(runsOff(b)) || a.address - b.address))
    for (let block: Block | undefined = head; block; block = following.get(block)) code.blocks.push(block);
  aimJumps(code, costs);
}

/** The cycles for each run that gets to a block's last two jumps, if `next` is the block after it. */
function endingCost(block: Block, next: Block | undefined, costs: Costs, isBackward: (to: Block) => boolean): number {
  const end = endOf(block);
  const branch = lastBranch(block);
  const onward = end.target === next ? 0 : 1 + costs.bubbles(end, true, false);
  if (!branch) return onward;
  const { chance = 0, target } = branch;
  const bubbles = (taken: boolean): number => costs.bubbles(branch, taken, isBackward(target as Block));
  return chance * (bubbles(true) + costs.takenRisk) + (1 - chance) * (bubbles(false) + onward);
}

function turned(block: Block): Block {
  const copy = { ...block };
  turnRound(copy);
  return copy;
}

function linksFrom(block: Block, costs: Costs): Link[] {
  const branch = lastBranch(block);
  const before = opsOf(block).slice(0, branch ? -2 : -1);
  // Code that the trial never ran still has an order that suits it best.
  const flow = before.reduce((share, { chance = 0 }) => share * (1 - chance), block.count + 0.01);
  const forms = branch ? [block, turned(block)] : [block];
  const cost = (next?: Block): number =>
    Math.min(...forms.map((form) => endingCost(form, next, costs, ({ address }) => address <= block.address)));
  return forms.flatMap((form) => {
    const to = endOf(form).target;
    return to ? { from: block, to, saving: flow * (cost() - cost(to)) } : [];
  });
}

function aimJumps(code: Code, costs: Costs): void {
  const places = new Map(code.blocks.map((block, place) => [block, place]));
  for (const [place, block] of code.blocks.entries()) {
    const cost = (form: Block): number =>
      endingCost(form, code.blocks[place + 1], costs, (to) => (places.get(to) ?? 0) <= place) +
      (endOf(form).target === code.blocks[place + 1] ? 0 : 0.001);
    if (lastBranch(block) && cost(turned(block)) < cost(block)) turnRound(block);
  }
}

/** Marks the jumps to the next block, which need no word. Labels that are values must not come to share an address. */
export function markFalls(code: Code): void {
  const named = namedBlocks(code);
  let addressTaken = true;
  for (const [place, block] of code.blocks.entries()) {
    const [end, next]: [Op, Block | undefined] = [endOf(block), code.blocks[place + 1]];
    addressTaken = (addressTaken || named.has(block)) && block.words.length === 1;
    if (!next || end.target !== next || (addressTaken && named.has(next) && next.address !== 0)) addressTaken = false;
    else block.words[block.words.length - 1] = [{ ...end, falls: true }];
  }
}
