import type { DecodedWord } from "../../machine/decoded-word.js";
import type { Block } from "./block.js";
import type { BlockTimer, InFlight } from "./block-timer.js";

/** A place in the program, with the registers' tags and what every design has in flight on arriving there. */
interface Node {
  readonly tags: Int32Array;
  readonly inFlight: readonly InFlight[];
  readonly edges: Map<number, Edge>;
  /** Loops mostly leave a node as they did last time, and a comparison is cheaper than a look-up. */
  lastEdge: Edge | undefined;
}

interface State {
  readonly number: number;
  readonly words: InFlight;
}

interface Edge {
  readonly event: number;
  readonly block: Block;
  readonly to: Node;
  /** Traversals whose stalls have not been added yet. */
  repeats: number;
}

/** Bounds memory, in pointers of 8 bytes. Real programs stay far below it. */
const MAX_REMEMBERED = 3_000_000;
/** About what an edge takes besides its designs' states, and what one of its words takes. */
const [EDGE_SIZE, WORD_SIZE] = [150, 10];

/**
 * Memoises (state of all designs, block) → next state. The first time that an edge is taken, every design times it.
 * After that, taking it costs one increment however many designs there are.
 */
export class PathGraph {
  private readonly nodes = new Map<string, Node>();
  private readonly wordNumbers = new Map<DecodedWord, number>();
  /** Many designs are in one state, and share it. */
  private readonly states = new Map<string, State>();
  private size = 0;
  private here: Node;

  constructor(
    private readonly timers: readonly BlockTimer[],
    tags: Int32Array,
  ) {
    this.here = this.nodeFor(
      0,
      tags,
      timers.map(() => []),
    );
  }

  get tags(): Int32Array {
    return this.here.tags;
  }

  /** Takes the edge for this event, if there is one yet. An event says all about a jump that timing depends on. */
  follow(event: number): boolean {
    const { here } = this;
    const edge = here.lastEdge?.event === event ? here.lastEdge : here.edges.get(event);
    if (edge === undefined) return false;
    if (edge !== here.lastEdge) here.lastEdge = edge;
    edge.repeats++;
    this.here = edge.to;
    return true;
  }

  /** Times a block for the first time, and moves on to the address `next`. */
  extend(event: number, block: Block, next: number, tags: Int32Array): void {
    const { here, timers } = this;
    const inFlight = timers.map((timer, index) => timer.add(block, here.inFlight[index], 1));
    this.size += EDGE_SIZE + timers.length + WORD_SIZE * block.words.length;
    const isFull = this.size > MAX_REMEMBERED;
    if (isFull) this.settle();
    this.here = this.nodeFor(next, tags, inFlight);
    if (!isFull) here.edges.set(event, { event, block, to: this.here, repeats: 0 });
  }

  /** Adds the stalls of all the repeats to the timers, and forgets the graph. */
  settle(): void {
    for (const { inFlight, edges } of this.nodes.values()) {
      for (const { block, repeats } of edges.values()) {
        if (repeats === 0) continue;
        for (const [index, timer] of this.timers.entries()) timer.add(block, inFlight[index], repeats);
      }
    }
    this.nodes.clear();
    this.states.clear();
    this.size = 0;
  }

  private nodeFor(address: number, tags: Int32Array, inFlight: readonly InFlight[]): Node {
    const states = inFlight.map((words) => this.stateOf(words));
    const key = `${address} ${tags.join()} ${states.map(({ number }) => number).join()}`;
    const node = this.nodes.get(key) ?? {
      tags,
      inFlight: states.map(({ words }) => words),
      edges: new Map(),
      lastEdge: undefined,
    };
    this.nodes.set(key, node);
    return node;
  }

  private stateOf(words: InFlight): State {
    let key = "";
    for (const { word, acc0, acc1 } of words) key += `${4 * this.numberOf(word) + (acc0 ? 2 : 0) + (acc1 ? 1 : 0)} `;
    const known = this.states.get(key);
    if (known) return known;
    const state = { number: this.states.size, words };
    this.states.set(key, state);
    this.size += WORD_SIZE * (words.length + 1);
    return state;
  }

  private numberOf(word: DecodedWord): number {
    const number = this.wordNumbers.get(word) ?? this.wordNumbers.size;
    this.wordNumbers.set(word, number);
    return number;
  }
}
