import type { CachePlan } from "../memory-plan.js";
import { ABSENT, Directory, Lookup } from "./directory.js";
import { type CacheCounts, type Miss, MissClassifier, MissTally } from "./misses.js";

/** A line that a cache holds. `address` is that of its first word. */
export interface HeldLine {
  readonly set: number;
  readonly way: number;
  readonly address: number;
  readonly dirty: boolean;
}

/** Hears of every access. `victim` is the address of the line that made room, or ABSENT. */
export interface CacheWatcher {
  accessed(address: number, lookup: Lookup, kind: Miss, victim: number): void;
}

/** A cache's tags and counts. That is all of a text cache, as a copy of a word that never changes cannot go stale. */
export class Cache {
  watcher: CacheWatcher | undefined;
  protected readonly directory: Directory;
  protected readonly lineShift: number;
  private readonly classifier: MissClassifier;
  private readonly tally = new MissTally();
  private accesses = 0;

  constructor(readonly plan: CachePlan) {
    this.directory = new Directory(plan);
    this.classifier = new MissClassifier(plan);
    this.lineShift = Math.log2(plan.lineWords);
  }

  access(address: number, stores: number): Lookup {
    const line = address >> this.lineShift;
    const lookup = this.directory.access(line, stores);
    const kind = this.classifier.kindOf(line, stores);
    this.accesses++;
    if (lookup !== Lookup.hit) this.tally.add(lookup, kind);
    this.watcher?.accessed(
      address,
      lookup,
      kind,
      lookup >= Lookup.evicted ? this.directory.victim << this.lineShift : ABSENT,
    );
    return lookup;
  }

  holds(address: number): boolean {
    return this.directory.placeOf[address >> this.lineShift] !== ABSENT;
  }

  contents(): HeldLine[] {
    const { lineIn, dirty } = this.directory;
    const { ways } = this.plan;
    return [...lineIn].flatMap((line, place) => {
      if (line === ABSENT) return [];
      const set = Math.floor(place / ways);
      return { set, way: place % ways, address: line << this.lineShift, dirty: dirty[place] === 1 };
    });
  }

  /** So far. */
  counts(): CacheCounts {
    return this.tally.counts(this.accesses);
  }
}
