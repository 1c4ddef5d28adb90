// Keeps a global in a temp for the length of a loop, if no pointer and no call can reach it meanwhile.
import { redirect } from "../ir/flow.js";
import { type Block, type Instruction, jump, type Procedure, type Site, type Unit } from "../ir/ir.js";
import { hasCall, type Loop, loopsWithEntries } from "../ir/loops.js";
import { exposedSites } from "../ir/references.js";
import { moveToTemps } from "./promote.js";
import { tidy } from "./tidy.js";

/** There are no registers for more. */
const MOST_BORROWED = 4;

export function borrowGlobals({ procedures, statics }: Unit): void {
  const exposed = exposedSites(procedures, statics);
  for (const procedure of procedures) borrowIn(procedure, exposed);
}

function borrowIn(procedure: Procedure, exposed: ReadonlySet<Site>): void {
  let hasChanged = false;
  const following = new Map<Block, Block[]>();
  for (const loop of loopsWithEntries(procedure)) {
    if (!loop.isInnermost || hasCall(loop)) continue;
    const [entry] = loop.entries;
    const before = entry.code.length;
    const stores = borrow(loop, exposed);
    hasChanged ||= entry.code.length > before;
    if (stores.length === 0) continue;
    const blocks = [...loop.blocks];
    const ways = new Map<Block, Block>();
    for (const { exit } of blocks.toReversed())
      for (const target of exit.targets)
        if (!loop.blocks.has(target))
          ways.set(target, { code: stores.map((store) => ({ ...store })), exit: jump(target, exit.line) });
    for (const block of blocks) redirect(block, (target) => ways.get(target) ?? target);
    following.set(blocks[blocks.length - 1], [...ways.values()]);
  }
  procedure.blocks = procedure.blocks.flatMap((block) => [block, ...(following.get(block) ?? [])]);
  if (hasChanged) tidy(procedure);
}

/** Gives the stores that must be made on leaving the loop. */
function borrow({ blocks, entries: [entry] }: Loop, exposed: ReadonlySet<Site>): Instruction[] {
  const isPrivate = (site: Site): boolean => site.storage === "static" && !exposed.has(site);
  return moveToTemps([...blocks], isPrivate, MOST_BORROWED).flatMap(({ variable, address, accesses }) => {
    entry.code.push({ op: "load", result: variable, operands: [address], line: accesses[0].line });
    const store = accesses.find(({ op }) => op === "store");
    return store ? { ...store, operands: [variable, address] } : [];
  });
}
