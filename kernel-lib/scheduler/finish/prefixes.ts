// Puts `pre` back, as seldom as it can, and in a stall where there is one.
//
// Each label has a promise: what `pre` holds when a jump arrives there. An 8-bit jump keeps it by its nature, and any
// other jump is given a `pre` if it would not. So one pass from top to bottom is right on every path.
import { INSTRUCTIONS } from "../../isa/instructions.js";
import { type Block, type Code, endOf, isExit, numeral, type Op, opsOf, type Word, wideOp } from "../code.js";
import { usesPrefix } from "./forms.js";

/** The constant or label whose high byte is wanted. */
type Need = Pick<Op, "constant" | "target">;

/** A high byte, or the block whose high byte it is where that is not sure. */
type Page = number | Block;

export interface Surroundings {
  /** The page of each block, as far as that is known. */
  readonly pages: ReadonlyMap<Block, number>;
  readonly waits: ReadonlyMap<Block, readonly number[]>;
  /** Whether every `jr` is to leave 0 in `pre`. */
  readonly returnsClear: boolean;
}

const ZERO: Need = { constant: numeral(0) };

export function placePrefixes(code: Code, { pages, waits, returnsClear }: Surroundings): void {
  const pageOf = ({ constant, target }: Need): Page =>
    target ? (pages.get(target) ?? target) : (constant?.bits ?? 0) >> 8;
  const promises = promisesIn(code, pageOf, returnsClear);
  const needOf = (op: Op): Need | undefined => {
    if (op.targets) return returnsClear ? ZERO : undefined;
    if (usesPrefix(op)) return op;
    return op.target && isExit(op) && !op.falls ? promises.get(op.target) : undefined;
  };
  const firstNeeds = new Map<Block, Need | undefined>();
  for (const block of code.blocks.toReversed()) {
    const { falls, target } = endOf(block);
    firstNeeds.set(
      block,
      opsOf(block).map(needOf).find(Boolean) ?? (falls && target ? firstNeeds.get(target) : undefined),
    );
  }

  let held: Page | undefined = 0;
  for (const [place, block] of code.blocks.entries()) {
    const words: Word[] = [];
    let gap: number | undefined;
    const supply = (need: Need): void => {
      const { constant, target } = need;
      if (pageOf(need) !== held) words.splice(gap ?? words.length, 0, [wideOp("pre", 0, { constant, target })]);
      [held, gap] = [pageOf(need), undefined];
    };
    for (const [index, word] of block.words.entries()) {
      if (waits.get(block)?.[index]) gap = words.length;
      for (const need of word.map(needOf)) if (need) supply(need);
      if (word[0].falls && word[0].target && promises.has(word[0].target)) {
        // Keeping the promise here is what takes a `pre` out of a loop.
        const [promise, wanted] = [promises.get(word[0].target), firstNeeds.get(word[0].target)];
        if (promise && wanted && pageOf(promise) === pageOf(wanted)) supply(promise);
        if (!promise || pageOf(promise) !== held) held = undefined;
      }
      words.push(word);
    }
    block.words = words;
    if (endOf(block).falls) continue;
    const promise = promises.get(code.blocks[place + 1]);
    held = promise && pageOf(promise);
  }
}

/** A block that jumps lead to is in the map, with undefined if they promise nothing. */
function promisesIn(code: Code, pageOf: (need: Need) => Page, returnsClear: boolean): Map<Block, Need | undefined> {
  const promises = loopPromises(code, pageOf);
  const ops = [...code.blocks, code.hub].flatMap(opsOf);
  for (const op of ops) if (op.target && isExit(op) && usesPrefix(op)) promises.set(op.target, { target: op.target });
  for (const { targets = [] } of ops)
    for (const target of targets) promises.set(target, returnsClear ? ZERO : undefined);
  return promises;
}

/** Relative jumps leave `pre` alone, so a loop of them whose constants agree can keep it all the way round. */
function loopPromises({ blocks }: Code, pageOf: (need: Need) => Page): Map<Block, Need | undefined> {
  const places = new Map(blocks.map((block, place) => [block, place]));
  const jumps = blocks.flatMap((block, from) =>
    opsOf(block)
      .filter(({ mnemonic }) => INSTRUCTIONS[mnemonic].immediate === "relative")
      .map(({ target }) => ({ from, target: target as Block })),
  );
  const promises = new Map(jumps.map(({ target }): [Block, Need | undefined] => [target, undefined]));
  for (const { from, target } of jumps) {
    const loop = blocks.slice(places.get(target), from + 1);
    const [need, ...others]: Need[] = loop.flatMap(opsOf).filter(usesPrefix);
    if (!need || others.some((other) => pageOf(other) !== pageOf(need))) continue;
    for (const block of loop) if (promises.has(block)) promises.set(block, need);
  }
  return promises;
}
