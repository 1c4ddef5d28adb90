import { type Block, type BlockTimer, EMPTY_PIPELINE, type InFlight } from "./block-timer.js";

/** A place in the program, with what every design has in flight on arriving there. */
interface Node {
  readonly inFlight: readonly InFlight[];
  readonly edges: Map<number, Edge>;
  /** Loops mostly leave a node as they did last time, and a comparison is cheaper than a look-up. */
  lastEdge: Edge | undefined;
}

interface Edge {
  readonly event: number;
  readonly block: Block;
  readonly to: Node;
  /** Traversals whose stalls have not been added yet. */
  repeats: number;
}

/** Bounds memory, in edges × designs. Real programs stay far below it. */
const MAX_REMEMBERED = 500_000;

/**
 * Memoises (state of all designs, block) → next state. The first time that an edge is taken, every design times it.
 * After that, taking it costs one increment however many designs there are.
 */
export class PathGraph {
  private readonly nodes = new Map<string, Node>();
  private edgeCount = 0;
  private here: Node;

  constructor(private readonly timers: readonly BlockTimer[]) {
    this.here = this.nodeFor(
      0,
      timers.map(() => EMPTY_PIPELINE),
    );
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
  extend(event: number, block: Block, next: number): void {
    const { here, timers } = this;
    const inFlight = timers.map((timer, index) => timer.add(block, here.inFlight[index], 1));
    const isFull = ++this.edgeCount * timers.length > MAX_REMEMBERED;
    if (isFull) this.settle();
    this.here = this.nodeFor(next, inFlight);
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
    this.edgeCount = 0;
  }

  private nodeFor(address: number, inFlight: readonly InFlight[]): Node {
    let key = String.fromCharCode(address);
    for (const words of inFlight) {
      for (const { writes, loadWrites, divideWrites } of words)
        key += String.fromCharCode(writes, (loadWrites << 8) | divideWrites);
    }
    const node = this.nodes.get(key) ?? { inFlight, edges: new Map(), lastEdge: undefined };
    this.nodes.set(key, node);
    return node;
  }
}
