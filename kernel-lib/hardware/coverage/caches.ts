// The points of a design's caches, and the watcher that names them as they are reached.
import { bit } from "../../common/bit.js";
import { INSTRUCTIONS } from "../../isa/instructions.js";
import { Mask } from "../../isa/value.js";
import type { Core } from "../../pipeline/core.js";
import { Cache } from "../../pipeline/memory/cache.js";
import { Lookup } from "../../pipeline/memory/directory.js";
import type { MemoryPlan } from "../../pipeline/memory-plan.js";
import type { Point, Reach } from "./points.js";
import type { Executed } from "./results.js";

/** In the order in which those of one word are made. */
const ACCESSES = ["load", "store"] as const;
type Access = (typeof ACCESSES)[number];

const point = (name: string): Point => ({ group: "caches", name });

const POINTS = {
  access: (access: Access, slot: number, hits: boolean): Point =>
    point(`a ${access} in slot ${slot} ${hits ? "hits" : "misses"}`),
  twoMisses: point("both accesses of a word miss"),
  eviction: point("a clean line of data is evicted"),
  writeBack: (access: Access): Point => point(`a ${access} has a dirty line written back`),
  fetch: (hits: boolean): Point => point(`a fetch ${hits ? "hits" : "misses"}`),
  textEviction: point("a line of text is evicted"),
  wrongPath: point("a jump squashes a word that would miss"),
} as const;

export function cachePoints({ dataCache, textCache }: MemoryPlan): Point[] {
  const accesses = ACCESSES.flatMap((access) =>
    [0, 1].flatMap((slot) => [true, false].map((hits) => POINTS.access(access, slot, hits))),
  );
  return [
    ...(dataCache ? [...accesses, POINTS.twoMisses, POINTS.eviction] : []),
    ...(dataCache?.storePolicy === "back" ? ACCESSES.map(POINTS.writeBack) : []),
    ...(textCache ? [POINTS.fetch(true), POINTS.fetch(false), POINTS.textEviction, POINTS.wrongPath] : []),
  ];
}

/** A cache sees exactly the words that complete, so a pair of its own tells it what each of those met. */
export class CacheTracker {
  private readonly data: Cache | null;
  private readonly text: Cache | null;

  constructor(
    private readonly core: Core,
    private readonly reach: Reach,
  ) {
    const { dataCache, textCache } = core.plan.memory;
    this.data = dataCache && new Cache(dataCache);
    this.text = textCache && new Cache(textCache);
  }

  completed(address: number, instructions: readonly Executed[]): void {
    if (this.text) this.fetched(this.text.access(address, 0));
    if (this.data) this.accessed(this.data, instructions);
  }

  /** Asks the core's own cache, which has also seen the words in flight. */
  squashed(address: number): void {
    if (this.core.caches.text?.holds(address) === false) this.reach(POINTS.wrongPath);
  }

  private fetched(lookup: Lookup): void {
    this.reach(POINTS.fetch(lookup === Lookup.hit));
    if (lookup === Lookup.evicted) this.reach(POINTS.textEviction);
  }

  private accessed(cache: Cache, instructions: readonly Executed[]): void {
    let misses = 0;
    for (const access of ACCESSES) {
      for (const { slot, values } of instructions.filter(({ mnemonic }) => INSTRUCTIONS[mnemonic].role === access)) {
        const stores = access === "store";
        const lookup = cache.access((stores ? values.reg : values.acc) & Mask.bits, bit(stores));
        this.reach(POINTS.access(access, slot, lookup === Lookup.hit));
        if (lookup === Lookup.evicted) this.reach(POINTS.eviction);
        if (lookup === Lookup.wroteBack) this.reach(POINTS.writeBack(access));
        if (lookup !== Lookup.hit) misses++;
      }
    }
    if (misses === 2) this.reach(POINTS.twoMisses);
  }
}
