import { type Bit, bit } from "../../common/bit.js";
import { MEMORY_WORDS } from "../../isa/value.js";
import type { CachePlan } from "../memory-plan.js";

/** What an access came to. Each from `filled` on includes the one before it. */
export const enum Lookup {
  hit,
  /** A store that goes through fills no line. */
  passedBy,
  filled,
  evicted,
  wroteBack,
}

export const ABSENT = -1;

/**
 * Which lines a cache holds, and in what order they will leave. A line's place is `set × ways + way`. The places of a
 * set form a ring from oldest to newest, so an access takes the same few steps however many ways there are.
 */
export class Directory {
  readonly placeOf: Int16Array;
  readonly lineIn: Int32Array;
  readonly dirty: Uint8Array;
  /** The line that the last fill replaced, or ABSENT. */
  victim: number = ABSENT;
  private readonly oldest: Int16Array;
  private readonly newer: Int16Array;
  private readonly older: Int16Array;
  private readonly setMask: number;
  private readonly hitsRenew: Bit;
  private readonly storesBack: Bit;

  constructor({ sets, ways, lineWords, replacement, storePolicy }: CachePlan) {
    const length = sets * ways;
    const along = (place: number, steps: number): number => place - (place % ways) + ((place + steps) % ways);
    this.placeOf = new Int16Array(MEMORY_WORDS / lineWords).fill(ABSENT);
    this.lineIn = new Int32Array(length).fill(ABSENT);
    this.dirty = new Uint8Array(length);
    this.oldest = Int16Array.from({ length: sets }, (_, set) => set * ways);
    this.newer = Int16Array.from({ length }, (_, place) => along(place, 1));
    this.older = Int16Array.from({ length }, (_, place) => along(place, ways - 1));
    this.setMask = sets - 1;
    this.hitsRenew = bit(replacement === "lru" && ways > 1);
    this.storesBack = bit(storePolicy === "back");
  }

  access(line: number, stores: number): Lookup {
    const place = this.placeOf[line];
    if (place < 0) return stores > this.storesBack ? Lookup.passedBy : this.fill(line, stores);
    if (stores & this.storesBack) this.dirty[place] = 1;
    if (this.hitsRenew) this.renew(place, line & this.setMask);
    return Lookup.hit;
  }

  /** Empty places are the oldest, and so are used first. */
  private fill(line: number, stores: number): Lookup {
    const { placeOf, lineIn, dirty, oldest } = this;
    const set = line & this.setMask;
    const place = oldest[set];
    const victim = lineIn[place];
    const wasDirty = dirty[place];
    oldest[set] = this.newer[place];
    lineIn[place] = line;
    placeOf[line] = place;
    dirty[place] = stores;
    this.victim = victim;
    if (victim < 0) return Lookup.filled;
    placeOf[victim] = -1;
    return Lookup.evicted + wasDirty;
  }

  private renew(place: number, set: number): void {
    const { oldest, newer, older } = this;
    const first = oldest[set];
    const last = older[first];
    if (place === first) {
      oldest[set] = newer[place];
    } else if (place !== last) {
      newer[older[place]] = newer[place];
      older[newer[place]] = older[place];
      newer[last] = place;
      older[place] = last;
      newer[place] = first;
      older[first] = place;
    }
  }
}
