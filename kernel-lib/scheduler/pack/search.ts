// Packs a block by beam search: word by word, keeping the few most promising beginnings.
import { isNoop } from "../../isa/word.js";
import type { Op, Word } from "../code.js";
import type { Costs } from "../costs.js";
import { type Choice, canShare, choicesAt, openUsers, type Progress } from "./choices.js";
import { type Graph, LEAST_WEIGHT, type Node, type Value, WINDOW } from "./graph.js";

export interface SearchSettings {
  readonly costs: Costs;
  /** How many beginnings are kept. */
  readonly width: number;
  readonly spare: number;
  /** The high byte that an op is expected to need in `pre`, if it needs one. */
  pageOf(op: Op): number | undefined;
}

interface State extends Progress {
  readonly parent?: State;
  readonly word: readonly Choice[];
  /** The chance that a run is still in the block. */
  readonly weight: number;
  /** Cycles so far, and the least that the ops left will take if both slots are always full. */
  readonly cost: number;
  readonly work: number;
  /** What `pre` holds, and whether there has been a stall since its last use, in which it could be set for nothing. */
  readonly page: number | undefined;
  readonly hasGap: boolean;
  score: number;
}

/** Between orders that are as fast, the shorter wins, and then the one nearer to the order given. */
const WORD_PRICE = 0.001;
const MOVE_PRICE = 0.000_001;

export function search(graph: Graph, settings: SearchSettings): Word[] {
  return new Search(graph, settings).run();
}

class Search {
  private readonly pages: readonly (number | undefined)[];
  /** By index: the greatest height from there on. */
  private readonly heights: number[];

  constructor(
    private readonly graph: Graph,
    private readonly settings: SearchSettings,
  ) {
    const { nodes } = graph;
    this.pages = nodes.map(({ op }) => settings.pageOf(op));
    this.heights = new Array(nodes.length + WINDOW + 1).fill(0);
    for (const { index, height } of nodes.toReversed()) this.heights[index] = Math.max(height, this.heights[index + 1]);
  }

  run(): Word[] {
    let best: State | undefined;
    for (let beam = [this.start()]; beam.length > 0; ) {
      const next: State[] = [];
      for (const state of beam) this.expand(state, next);
      for (const state of next) if (state.open === 0 && (!best || state.cost < best.cost)) best = state;
      const limit = best?.cost ?? Number.POSITIVE_INFINITY;
      beam = this.mostPromising(next.filter(({ open, cost }) => open !== 0 && cost < limit));
    }
    const words: Word[] = [];
    for (let state = best as State; state.parent; state = state.parent) words.push(wordOf(state.word));
    return words.reverse().filter((word) => word.length > 0);
  }

  private start(): State {
    const { nodes, entry } = this.graph;
    return {
      first: 0,
      open: 2 ** Math.min(nodes.length, WINDOW) - 1,
      holders: entry,
      written: entry.map(() => 0),
      clock: 0,
      parent: undefined,
      word: [],
      weight: 1,
      cost: 0,
      work: nodes.reduce((sum, node) => sum + workOf(node), 0),
      page: this.settings.pageOf({ ...nodes[0].op, mnemonic: "jp8", constant: undefined, falls: false }),
      hasGap: false,
      score: 0,
    };
  }

  private expand(state: State, into: State[]): void {
    const choices = choicesAt(this.graph, state, this.settings.spare);
    for (const a of choices) {
      if (a.partner === 0) into.push(this.advance(state, [a]));
      if (a.node.wide || a.slot !== 0) continue;
      for (const b of choices) if (b.slot === 1 && canShare(a, b)) into.push(this.advance(state, [a, b]));
    }
  }

  private advance(parent: State, word: readonly Choice[]): State {
    const { costs } = this.settings;
    const [a, b = a] = word;
    const { op } = a.node;
    let { first, open, work, page, hasGap } = parent;
    let clock = Math.max(a.cycle, b.cycle);
    hasGap ||= clock > parent.clock + 1;
    const needed = this.pages[a.node.index];
    if (needed !== undefined) {
      if (needed !== page && !hasGap) clock++;
      [page, hasGap] = [needed, false];
    }
    const frozen =
      Math.max(a.node.latency.freeze, b.node.latency.freeze) +
      (a !== b && a.node.accesses && b.node.accesses ? costs.secondAccess : 0);
    let cost = parent.cost + parent.weight * (clock - parent.clock + frozen) + WORD_PRICE;

    const holders = parent.holders.slice();
    const written = parent.written.slice();
    for (const { node, bit, destination, slot } of word) {
      open &= ~bit;
      work -= workOf(node);
      cost += MOVE_PRICE * (node.index - first + (slot === node.op.slot ? 0 : 4));
      if (destination < 0) continue;
      holders[destination] = node.result as Value;
      written[destination] = 2 * clock + slot;
    }
    const { length } = this.graph.nodes;
    for (; first < length && (open & 1) === 0; first++)
      open = (open >> 1) | (first + WINDOW < length ? 1 << (WINDOW - 1) : 0);

    let { weight } = parent;
    if (op.chance !== undefined) {
      weight = Math.max(weight * (1 - op.chance), LEAST_WEIGHT);
      clock += costs.bubbles(op, false, false);
    }
    const state = { first, open, holders, written, clock, parent, word, weight, cost, work, page, hasGap, score: 0 };
    state.score = cost + this.estimate(state);
    return state;
  }

  /** The cycles still to come. The longest chain and the work left are both bounds, and the lesser breaks ties. */
  private estimate(state: State): number {
    const { first, open, holders, written, clock, weight, work } = state;
    let chain = this.heights[first + WINDOW];
    for (let left = open; left !== 0; left &= left - 1)
      chain = Math.max(chain, this.graph.nodes[first + 31 - Math.clz32(left & -left)].height);
    chain += weight;
    for (let register = 0; register < holders.length; register++) {
      const waiting = holders[register].tail + ((written[register] >> 1) - clock) * weight;
      if (waiting > chain && holders[register].writer && openUsers(holders[register], state) !== 0) chain = waiting;
    }
    return 0.8 * Math.max(chain, work) + 0.4 * Math.min(chain, work);
  }

  /** States that differ only in the names of registers would crowd out the rest. */
  private mostPromising(states: State[]): State[] {
    const kept: State[] = [];
    const seen = new Set<string>();
    for (const state of states.sort((a, b) => a.score - b.score)) {
      const { first, open, holders, score } = state;
      const [acc0, acc1] = [holders[0], holders[1]].map((value) =>
        openUsers(value, state) ? value.writer?.index : -1,
      );
      const key = `${first} ${open} ${acc0} ${acc1} ${Math.round(score * 100)}`;
      if (!seen.has(key) && kept.push(state) === this.settings.width) break;
      seen.add(key);
    }
    return kept;
  }
}

function workOf({ wide, weight, latency }: Node): number {
  return weight * ((wide ? 1 : 0.5) + latency.freeze);
}

/** A move may have come to be from an accumulator to itself. */
function wordOf(choices: readonly Choice[]): Word {
  return choices
    .map(({ node, mnemonic, slot, register }): Op => ({ ...node.op, mnemonic, slot, register }))
    .filter((op) => !isNoop(op, op.slot));
}
