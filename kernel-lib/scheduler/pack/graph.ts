// A block as the search sees it: ops that pass values to each other, with registers still open where they can be.
import { INSTRUCTIONS } from "../../isa/instructions.js";
import { REGISTER_COUNT } from "../../isa/value.js";
import { type Block, destinationOf, isExit, isWide, type Op, registersIn, roleOf } from "../code.js";
import { type Costs, type Latency, Use, useOfRegister } from "../costs.js";
import type { LiveAfter } from "../improve/liveness.js";
import { mayOverlap } from "../improve/simplify.js";

/** How many ops the search looks at, from the first that is not placed. A set of them is a bit mask. */
export const WINDOW = 30;

/** Values that must share a register, because each op in the chain works on the accumulator in place. */
export interface Web {
  /** Its register in the order given. */
  readonly home: number;
  /** `home` if the value comes in or goes out there. */
  freedom: "home" | "accumulator" | "any";
  /** The last word that needs it, in the order given. */
  end: number;
}

export interface Value {
  readonly web: Web;
  /** Absent for what the block is entered with. */
  readonly writer?: Node;
  /** With the exits at which it is live. */
  readonly users: Node[];
  /** The most cycles from its writer to the block's end, by way of a user. */
  tail: number;
}

export interface Node {
  readonly op: Op;
  readonly index: number;
  readonly word: number;
  readonly wide: boolean;
  readonly latency: Latency;
  readonly accesses: boolean;
  /** The chance that a run of the block gets this far. All cycles are weighted by it. */
  readonly weight: number;
  readonly acc?: Value;
  readonly reg?: Value;
  readonly use: Use;
  result?: Value;
  /** The ops that must be in an earlier word, and those that may share this one's. Bit WINDOW - n is n ops back. */
  earlier: number;
  notLater: number;
  /** Cycles from here to the block's end, on the longest chain. */
  height: number;
}

export interface Graph {
  readonly nodes: readonly Node[];
  readonly entry: readonly Value[];
  /** By register and index: the first node from there on that starts a web with that home. */
  readonly nextStart: readonly (readonly (Node | undefined)[])[];
}

const AT_ONCE: Latency = { distances: [], freeze: 0 };

/** Within a word: loads, then stores, and the jump last. */
const TURN: Partial<Record<ReturnType<typeof roleOf>, number>> = { store: 1, jump: 2 };

export function graphOf(block: Block, liveAfter: LiveAfter, costs: Costs): Graph {
  const entry = Array.from({ length: REGISTER_COUNT }, (_, home) => newValue({ home, freedom: "home", end: -1 }));
  const nodes: Node[] = [];
  const edges: Edge[][] = [];
  const holders = [...entry];
  let weight = 1;
  for (const [word, ops] of block.words.entries()) {
    const before = [...holders];
    for (const op of ops.toSorted((a, b) => (TURN[roleOf(a)] ?? 0) - (TURN[roleOf(b)] ?? 0) || a.slot - b.slot)) {
      const node = nodeFor(op, nodes.length, word, weight, before, costs);
      const live = isExit(op) ? registersIn(liveAfter(op)).map((register) => holders[register]) : [];
      for (const value of live) value.web.freedom = "home";
      for (const value of new Set([node.acc, node.reg, ...live])) {
        value?.users.push(node);
        if (value) value.web.end = word;
      }
      const destination = destinationOf(op);
      const replaced = destination === undefined ? undefined : before[destination];
      if (destination !== undefined) holders[destination] = node.result = resultOf(node, destination);
      edges.push(constrain(node, nodes, live, replaced, costs));
      nodes.push(node);
      weight *= 1 - (op.chance ?? 0);
    }
  }
  measure(nodes, edges);
  return { nodes, entry, nextStart: entry.map((_, register) => startsOf(nodes, register)) };
}

export function startsWeb({ result, acc }: Node): boolean {
  return result !== undefined && result.web !== acc?.web;
}

function newValue(web: Web, writer?: Node): Value {
  return { web, writer, users: [], tail: 0 };
}

function nodeFor(op: Op, index: number, word: number, weight: number, holders: readonly Value[], costs: Costs): Node {
  const { reads, writes, role } = INSTRUCTIONS[op.mnemonic];
  const acc = reads.includes("acc") ? holders[op.slot] : undefined;
  if (acc?.web.freedom === "any") acc.web.freedom = "accumulator";
  return {
    op,
    index,
    word,
    wide: isWide(op),
    latency: writes ? costs.latency(op) : AT_ONCE,
    accesses: role === "load" || role === "store",
    // An op beyond an exit that is always taken still has a best place.
    weight: Math.max(weight, LEAST_WEIGHT),
    acc,
    reg: reads.includes("reg") ? holders[op.register] : undefined,
    use: useOfRegister(op),
    result: undefined,
    earlier: 0,
    notLater: 0,
    height: 0,
  };
}

export const LEAST_WEIGHT = 0.01;

function resultOf(node: Node, home: number): Value {
  const toAcc = INSTRUCTIONS[node.op.mnemonic].writes === "acc";
  const web: Web = toAcc && node.acc ? node.acc.web : { home, freedom: toAcc ? "accumulator" : "any", end: node.word };
  return newValue(web, node);
}

/** `from` comes this many cycles before a node. With `ifHome`, only where that web cannot change its register. */
interface Edge {
  readonly from: Node;
  readonly cycles: number;
  readonly value?: Value;
  readonly ifHome?: Web;
}

/** Sets what a node must follow. That a register is free is left to the search, which picks the register. */
function constrain(
  node: Node,
  nodes: readonly Node[],
  live: readonly Value[],
  replaced: Value | undefined,
  costs: Costs,
): Edge[] {
  const edges: Edge[] = [];
  const follows = (from: Node, mayShare: boolean, cycles: number, value?: Value): void => {
    const back = node.index - from.index;
    if (back < WINDOW) node[mayShare ? "notLater" : "earlier"] |= 1 << (WINDOW - back);
    edges.push({ from, cycles, value });
  };
  const apart = (from: Node): number => Number(from.wide || node.wide);
  for (const [value, use] of [
    [node.acc, Use.acc],
    [node.reg, node.use],
  ] as const)
    if (value?.writer) follows(value.writer, false, value.writer.latency.distances[use][1], value);
  for (const { writer } of live) if (writer) follows(writer, true, apart(writer));

  const role = roleOf(node.op);
  const isLast = role === "jump" || role === "halt";
  for (const from of nodes.slice(-WINDOW)) {
    const order = isLast ? "notLater" : orderOf(from, node, costs);
    if (order) follows(from, order === "notLater", order === "earlier" ? 1 : apart(from));
  }
  const ifHome = startsWeb(node) ? node.result?.web : undefined;
  for (const from of replaced?.users ?? []) if (from !== node) edges.push({ from, cycles: apart(from), ifHome });
  return edges;
}

/** The order that memory and exits impose. */
function orderOf(first: Node, second: Node, costs: Costs): "earlier" | "notLater" | undefined {
  const [a, b] = [roleOf(first.op), roleOf(second.op)];
  // Done ahead of an exit, a division could warn or freeze, and a load could miss.
  const shows = b === "store" || b === "branch" || b === "divide" || (b === "load" && costs.slowMemory);
  if ((a === "branch" && shows) || (a === "store" && b === "branch")) return "earlier";
  if (!first.accesses || !second.accesses || (a === "load" && b === "load")) return undefined;
  if (!mayOverlap(first.op, second.op)) return undefined;
  // A load beside a store gets the old value.
  return a === "load" || first.word === second.word ? "notLater" : "earlier";
}

function measure(nodes: readonly Node[], edges: readonly (readonly Edge[])[]): void {
  for (const node of nodes.toReversed()) {
    for (const { from, cycles, value, ifHome } of edges[node.index]) {
      if (ifHome && ifHome.freedom !== "home") continue;
      const height = node.height + cycles * node.weight;
      from.height = Math.max(from.height, height);
      if (value) value.tail = Math.max(value.tail, height);
    }
  }
}

function startsOf(nodes: readonly Node[], register: number): (Node | undefined)[] {
  const starts = new Array<Node | undefined>(nodes.length + 1).fill(undefined);
  for (const node of nodes.toReversed())
    starts[node.index] = startsWeb(node) && node.result?.web.home === register ? node : starts[node.index + 1];
  return starts;
}
