// Gives the blocks their addresses. Which words need a `pre` depends on those, and they on the `pre`s, so this guesses
// the pages and tries again until the guess holds.
import type { Encoding } from "../../encoding/encoding.js";
import { INSTRUCTIONS } from "../../isa/instructions.js";
import { signed8 } from "../../isa/value.js";
import { type Block, type Code, isExit, type Op, rewrite } from "../code.js";
import type { Costs } from "../costs.js";
import { hasShortJumps, shortFormOf, takesRoom } from "./forms.js";
import { placePrefixes } from "./prefixes.js";
import { addNoops, waitsIn } from "./waits.js";

/** After this many rounds, a label that changes its page is no longer guessed at. After the last, none is. */
const FREE_ROUNDS = 3;
const MOST_ROUNDS = 10;

export interface Linked {
  readonly addresses: ReadonlyMap<Block, number>;
  readonly size: number;
}

export function link(code: Code, costs: Costs, encoding: Encoding): Linked {
  const bare = new Map(code.blocks.map((block) => [block, block.words]));
  const waits = waitsIn(code, costs);
  const pages = new Map([...locate(code).addresses].map(([block, address]) => [block, address >> 8]));
  const far = new Set<Block>();
  const shorten = (): void => {
    for (const [block, words] of bare) {
      block.words = words;
      rewrite(block, (op) =>
        op.target && far.has(op.target) ? op : { ...op, mnemonic: shortFormOf(op, encoding) ?? op.mnemonic },
      );
    }
  };
  shorten();
  for (const block of outOfReach(code, locate(code))) far.add(block);

  for (let round = 1; ; round++) {
    shorten();
    const returnsClear = !hasShortJumps(encoding) && code.blocks.every((block) => pages.get(block) === 0);
    placePrefixes(code, { pages, waits, returnsClear });
    if (costs.needsNoops) addNoops(code, costs);
    const linked = locate(code);
    const strayed = [...linked.addresses].filter(
      ([block, address]) => (pages.get(block) ?? address >> 8) !== address >> 8,
    );
    const unreached = outOfReach(code, linked);
    if (strayed.length === 0 && unreached.length === 0) return linked;
    for (const block of unreached) far.add(block);
    for (const [block, address] of strayed) {
      if (round <= FREE_ROUNDS) pages.set(block, address >> 8);
      else pages.delete(block);
    }
    if (round === MOST_ROUNDS) pages.clear();
    if (round === 2 * MOST_ROUNDS) for (const block of code.blocks) far.add(block);
  }
}

function locate({ blocks }: Code): Linked {
  const addresses = new Map<Block, number>();
  let size = 0;
  for (const block of blocks) {
    addresses.set(block, size);
    size += block.words.filter(takesRoom).length;
  }
  return { addresses, size };
}

/** The labels that some short form does not reach. Every use of such a label takes the long form. */
function outOfReach({ blocks }: Code, { addresses }: Linked): Block[] {
  const misses = (op: Op, here: number): boolean => {
    const form = INSTRUCTIONS[op.mnemonic].immediate;
    if (!op.target || (form !== "relative" && form !== "signed")) return false;
    const field = (addresses.get(op.target) ?? 0) - (isExit(op) ? here : 0);
    return field !== signed8(field);
  };
  return blocks.flatMap((block) =>
    block.words.flatMap(([op], index) =>
      op && misses(op, (addresses.get(block) ?? 0) + index) ? (op.target ?? []) : [],
    ),
  );
}
