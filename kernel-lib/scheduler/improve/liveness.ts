// Which registers matter where, and the removal of ops whose results never do.
import {
  ALL_REGISTERS,
  type Block,
  type Code,
  endOf,
  isExit,
  type Op,
  readsOf,
  roleOf,
  targetsOf,
  type Word,
  writesOf,
} from "../code.js";
import { flowBackward, prune, successorsOf } from "../flow.js";

/** The registers that matter once control has left by an exit. */
export type LiveAfter = (exit: Op) => number;

/** Drops dead ops, and gives the liveness of what is left. */
export function sweepDead(code: Code): LiveAfter {
  const canEnd = flowBackward(code, (block, at) =>
    Number(endOf(block).mnemonic === "sys" || successorsOf(block).some(at)),
  );
  // A program may stop by going round for ever, and its registers then matter as they do at a `sys`.
  const liveAfter = (exit: Op, liveAt: (block: Block) => number): number => {
    if (roleOf(exit) === "halt") return exit.live ?? code.keep;
    const live = targetsOf(exit).reduce((mask, target) => mask | liveAt(target) | (canEnd(target) ? 0 : code.keep), 0);
    return live & (exit.live ?? ALL_REGISTERS);
  };
  const liveAt = flowBackward(code, (block, at) => walkBack(block, (exit) => liveAfter(exit, at)).live);
  for (const block of code.blocks) block.words = walkBack(block, (exit) => liveAfter(exit, liveAt)).words;
  prune(code);
  return (exit) => liveAfter(exit, liveAt);
}

/** What a dead op reads does not count, so that a dead chain goes at once, even round a loop. */
function walkBack(block: Block, liveAfter: LiveAfter): { live: number; words: Word[] } {
  const words: Word[] = [];
  let live = 0;
  for (const word of block.words.toReversed()) {
    const exit = word.find(isExit);
    if (exit) live |= liveAfter(exit);
    const needed = word.filter((op) => writesOf(op) === 0 || (writesOf(op) & live) !== 0);
    for (const op of needed) live &= ~writesOf(op);
    for (const op of needed) live |= readsOf(op);
    if (needed.length > 0) words.push(needed);
  }
  return { live, words: words.reverse() };
}
