// The words that can come next in a block that is partly placed.
//
// An op may take another register only if no web that has yet to start would need it first. So what is left can
// always be finished in the order given, and the search never runs out of registers.
import type { Slot } from "../../isa/word.js";
import { isMove, type Op, roleOf } from "../code.js";
import { Use } from "../costs.js";
import { type Graph, type Node, startsWeb, type Value, WINDOW } from "./graph.js";

export interface Progress {
  /** The first node that is not placed. */
  readonly first: number;
  /** Those of the window that are not: bit n is node `first + n`. */
  readonly open: number;
  /** By register: its value, and twice the cycle of its writer plus the writer's slot. */
  readonly holders: readonly Value[];
  readonly written: readonly number[];
  /** The cycle of the last word. */
  readonly clock: number;
}

/** One way to place one op. */
export interface Choice {
  readonly node: Node;
  /** Its bit in `open`. */
  readonly bit: number;
  readonly mnemonic: Op["mnemonic"];
  readonly slot: Slot;
  readonly register: number;
  /** -1 for none. */
  readonly destination: number;
  /** The op that must share its word, as a bit, or 0. */
  readonly partner: number;
  /** When its operands are there. */
  readonly cycle: number;
}

const BLOCKED = -1;

/** `spare` are the registers that cost something to use. */
export function choicesAt(graph: Graph, progress: Progress, spare: number): Choice[] {
  const { first, open, holders } = progress;
  const choices: Choice[] = [];
  for (let left = open; left !== 0; left &= left - 1) {
    const bit = left & -left;
    const offset = 31 - Math.clz32(bit);
    const node = graph.nodes[first + offset];
    if ((node.earlier >>> (WINDOW - offset)) & open) continue;
    const ahead = (node.notLater >>> (WINDOW - offset)) & open;
    const offer = (destination: number): boolean => {
      const partner = (ahead | (destination < 0 ? 0 : openUsers(holders[destination], progress))) & ~bit;
      if (partner & (partner - 1) || (partner && node.wide)) return false;
      addForms(choices, { node, bit, destination, partner }, progress);
      return partner === 0;
    };
    const { result, acc } = node;
    if (!result || !startsWeb(node)) {
      offer(result && acc ? holders.indexOf(acc) : -1);
      continue;
    }
    const { home, freedom } = result.web;
    const tryRegister = (register: number): boolean => isUnclaimed(graph, node, register, progress) && offer(register);
    const isAtHome = tryRegister(home);
    if (freedom === "accumulator") tryRegister(1 - home);
    // One register is as good as another, so the first will do.
    else if (freedom === "any" && (!isAtHome || home < 2)) otherRegisters(home, spare).some(tryRegister);
  }
  return choices;
}

function otherRegisters(home: number, spare: number): number[] {
  return [2, 3, 4, 5, 6, 7].filter((each) => each !== home).sort((a, b) => ((spare >> a) & 1) - ((spare >> b) & 1));
}

/** The ops that have yet to use a value, as bits. */
export function openUsers({ users }: Value, { first, open }: Pick<Progress, "first" | "open">): number {
  let bits = 0;
  for (let at = users.length - 1; at >= 0 && users[at].index >= first; at--) {
    const offset = users[at].index - first;
    if (offset >= WINDOW) return BLOCKED;
    bits |= 1 << offset;
  }
  return bits & open;
}

function isUnclaimed({ nextStart }: Graph, node: Node, register: number, { first, open }: Progress): boolean {
  const { home, end } = (node.result as Value).web;
  for (let rival = nextStart[register][first]; rival; rival = nextStart[register][rival.index + 1]) {
    const offset = rival.index - first;
    if (rival === node || (offset < WINDOW && !((open >> offset) & 1))) continue;
    // Away from home, the two could come to need one slot in the word where they meet.
    return rival.word > end || (rival.word === end && register === home);
  }
  return true;
}

function addForms(
  choices: Choice[],
  base: Pick<Choice, "node" | "bit" | "destination" | "partner">,
  progress: Progress,
): void {
  const { node, bit, destination, partner } = base;
  const { op, acc, reg } = node;
  const { holders } = progress;
  const add = (mnemonic: Op["mnemonic"], slot: number, register: number, cycle: number): void => {
    choices.push({ node, bit, mnemonic, slot: slot as Slot, register, destination, partner, cycle });
  };
  const accAt = acc ? holders.indexOf(acc) : -1;
  const regAt = reg ? holders.indexOf(reg) : -1;
  if (isMove(op)) {
    // Between the accumulators, either slot can make the move.
    const source = acc ? accAt : regAt;
    if (destination < 2) add("r2a", destination, source, readyAt(progress, source, Use.reg, destination));
    if (source < 2) add("a2r", source, destination, readyAt(progress, source, Use.acc, source));
    return;
  }
  const slots = node.wide ? [0] : acc ? [accAt] : roleOf(op) === "jump" ? [0, 1] : [destination];
  for (const slot of slots) {
    const cycle = Math.max(readyAt(progress, accAt, Use.acc, slot), readyAt(progress, regAt, node.use, slot));
    add(op.mnemonic, slot, reg ? regAt : Math.max(destination, 0), cycle);
  }
}

function readyAt({ holders, written, clock }: Progress, register: number, use: Use, slot: number): number {
  const writer = register < 0 ? undefined : holders[register].writer;
  if (!writer) return clock + 1;
  const sameSlot = (written[register] & 1) === slot ? 1 : 0;
  return Math.max(clock + 1, (written[register] >> 1) + writer.latency.distances[use][sameSlot]);
}

/** Whether `a` in slot 0 and `b` in slot 1 make a word. */
export function canShare(a: Choice, b: Choice): boolean {
  if (a.node === b.node || (a.destination >= 0 && a.destination === b.destination)) return false;
  if ((a.partner && a.partner !== b.bit) || (b.partner && b.partner !== a.bit)) return false;
  // Of two stores to one address, slot 1's is the later.
  return !(a.partner && a.mnemonic === "st" && b.mnemonic === "st");
}
