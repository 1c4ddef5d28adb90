// Any number of caches, fed one stream of accesses. The stream is taken a chunk at a time, so that memory use is
// fixed, and each cache runs through a whole chunk while its tables are at hand.
import { groupBy } from "../../common/group-by.js";
import { Directory, Lookup } from "../../pipeline/memory/directory.js";
import { type CacheCounts, MissClassifier, MissTally } from "../../pipeline/memory/misses.js";
import type { CachePlan } from "../../pipeline/memory-plan.js";

const CHUNK = 1 << 14;

export function cacheKey({ words, lineWords, ways, replacement, storePolicy }: CachePlan): string {
  return [words, lineWords, ways, replacement, storePolicy].join();
}

interface Member {
  readonly directory: Directory;
  readonly tally: MissTally;
}

/** Caches that differ only in their ways, and so agree on what kind a miss would be. */
interface Family {
  readonly classifier: MissClassifier;
  readonly members: readonly Member[];
}

/** The accesses as caches of one line length and store policy see them, less those that can change nothing in any. */
class LineStream {
  /** Each is 2 × line, plus 1 for a store. */
  private readonly events = new Int32Array(CHUNK);
  private readonly kinds = new Uint8Array(CHUNK);
  private length = 0;
  /** The last event's line, if every cache is sure to hold it now. */
  private held = -1;
  readonly shift: number;
  private readonly storesBack: boolean;

  constructor(
    { lineWords, storePolicy }: CachePlan,
    private readonly families: readonly Family[],
  ) {
    this.shift = Math.log2(lineWords);
    this.storesBack = storePolicy === "back";
  }

  add(line: number, stores: number): void {
    if (line === this.held) {
      // A hit on the newest line can only make it dirty, which the last event may as well have done.
      if (this.storesBack) this.events[this.length - 1] |= stores;
      return;
    }
    if (this.length === CHUNK) this.flush();
    this.events[this.length++] = 2 * line + stores;
    this.held = this.storesBack || stores === 0 ? line : -1;
  }

  flush(): void {
    for (const { classifier, members } of this.families) {
      this.classify(classifier);
      for (const member of members) this.play(member);
    }
    this.length = 0;
    this.held = -1;
  }

  private classify(classifier: MissClassifier): void {
    const { events, kinds, length } = this;
    for (let index = 0; index < length; index++)
      kinds[index] = classifier.kindOf(events[index] >> 1, events[index] & 1);
  }

  private play({ directory, tally }: Member): void {
    const { events, kinds, length } = this;
    for (let index = 0; index < length; index++) {
      const lookup = directory.access(events[index] >> 1, events[index] & 1);
      if (lookup !== Lookup.hit) tally.add(lookup, kinds[index]);
    }
  }
}

export class CacheBank {
  private readonly tallies = new Map<string, MissTally>();
  private readonly streams: readonly LineStream[];
  private accesses = 0;

  /** Equal caches are simulated once. */
  constructor(caches: readonly CachePlan[]) {
    const distinct = [...groupBy(caches, cacheKey).values()].map(([first]) => first);
    const streams = groupBy(distinct, ({ lineWords, storePolicy }) => `${lineWords} ${storePolicy}`);
    this.streams = [...streams.values()].map((alike) => {
      const families = groupBy(alike, ({ words, replacement }) => `${words} ${replacement}`);
      return new LineStream(
        alike[0],
        [...families.values()].map((family) => this.familyOf(family)),
      );
    });
  }

  access(address: number, stores: number): void {
    this.accesses++;
    for (const stream of this.streams) stream.add(address >> stream.shift, stores);
  }

  /** Loads from `length` consecutive addresses. */
  fetch(start: number, length: number): void {
    this.accesses += length;
    for (const stream of this.streams) {
      const last = (start + length - 1) >> stream.shift;
      for (let line = start >> stream.shift; line <= last; line++) stream.add(line, 0);
    }
  }

  /** By `cacheKey`. */
  counts(): Map<string, CacheCounts> {
    for (const stream of this.streams) stream.flush();
    return new Map([...this.tallies].map(([key, tally]) => [key, tally.counts(this.accesses)]));
  }

  private familyOf(caches: readonly CachePlan[]): Family {
    const members = caches.map((cache) => {
      const tally = new MissTally();
      this.tallies.set(cacheKey(cache), tally);
      return { directory: new Directory(cache), tally };
    });
    return { classifier: new MissClassifier(caches[0]), members };
  }
}
