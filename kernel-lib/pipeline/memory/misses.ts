import { MEMORY_WORDS } from "../../isa/value.js";
import type { CachePlan } from "../memory-plan.js";
import { Directory, Lookup } from "./directory.js";

export const MISS_KINDS = ["compulsory", "capacity", "conflict"] as const;

/** The same as indices into MISS_KINDS. */
export const enum Miss {
  compulsory,
  capacity,
  conflict,
}

/** What one cache did in a run. The three kinds add up to `misses`. */
export interface CacheCounts extends Readonly<Record<(typeof MISS_KINDS)[number], number>> {
  readonly accesses: number;
  readonly hits: number;
  readonly misses: number;
  /** Null without accesses. */
  readonly missRate: number | null;
  /** Lines brought in, those that made room for them, and the dirty ones among those. */
  readonly fills: number;
  readonly evictions: number;
  readonly writeBacks: number;
}

/** Says what kind of miss an access is, if it is one, from a fully associative cache of the same size and policies. */
export class MissClassifier {
  private readonly ideal: Directory;
  private readonly seen: Uint8Array;

  constructor(cache: CachePlan) {
    this.ideal = new Directory({ ...cache, sets: 1, ways: cache.sets * cache.ways });
    this.seen = new Uint8Array(MEMORY_WORDS / cache.lineWords);
  }

  /** To be asked of every access, in order. */
  kindOf(line: number, stores: number): Miss {
    if (this.ideal.access(line, stores) === Lookup.hit) return Miss.conflict;
    if (this.seen[line]) return Miss.capacity;
    this.seen[line] = 1;
    return Miss.compulsory;
  }
}

export class MissTally {
  private readonly byKind = new Float64Array(MISS_KINDS.length);
  private readonly byLookup = new Float64Array(Lookup.wroteBack + 1);

  add(lookup: Lookup, kind: Miss): void {
    this.byKind[kind]++;
    this.byLookup[lookup]++;
  }

  counts(accesses: number): CacheCounts {
    const [compulsory, capacity, conflict] = this.byKind;
    const misses = compulsory + capacity + conflict;
    const writeBacks = this.byLookup[Lookup.wroteBack];
    const evictions = this.byLookup[Lookup.evicted] + writeBacks;
    const fills = this.byLookup[Lookup.filled] + evictions;
    const missRate = accesses === 0 ? null : misses / accesses;
    const hits = accesses - misses;
    return { accesses, hits, misses, missRate, compulsory, capacity, conflict, fills, evictions, writeBacks };
  }
}
