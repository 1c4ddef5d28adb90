import type { CachePlan } from "../memory-plan.js";
import { Cache } from "./cache.js";
import { Lookup } from "./directory.js";

/** A cache with copies of main memory's words. A dirty line has the only true copy. */
export class DataCache extends Cache {
  private readonly words: Uint16Array;

  constructor(
    plan: CachePlan,
    private readonly main: Uint16Array,
  ) {
    super(plan);
    this.words = new Uint16Array(plan.words);
  }

  /** Also moves the lines that the access calls for. */
  override access(address: number, stores: number): Lookup {
    const lookup = super.access(address, stores);
    if (lookup < Lookup.filled) return lookup;
    const first = address & -this.plan.lineWords;
    const start = this.indexOf(first);
    if (lookup === Lookup.wroteBack) this.copy(this.words, start, this.main, this.directory.victim << this.lineShift);
    this.copy(this.main, first, this.words, start);
    return lookup;
  }

  /** The word as the program sees it. */
  peek(address: number): number {
    return this.holds(address) ? this.words[this.indexOf(address)] : this.main[address];
  }

  /** Follows `access`. */
  write(address: number, bits: number): void {
    if (this.holds(address)) this.words[this.indexOf(address)] = bits;
    if (this.plan.storePolicy === "through") this.main[address] = bits;
  }

  /** Main memory with the dirty lines laid over it. */
  image(): Uint16Array {
    const image = this.main.slice();
    for (const { address, dirty } of this.contents()) {
      if (dirty) this.copy(this.words, this.indexOf(address), image, address);
    }
    return image;
  }

  private indexOf(address: number): number {
    return (
      (this.directory.placeOf[address >> this.lineShift] << this.lineShift) | (address & (this.plan.lineWords - 1))
    );
  }

  private copy(from: Uint16Array, start: number, to: Uint16Array, at: number): void {
    for (let offset = 0; offset < this.plan.lineWords; offset++) to[at + offset] = from[start + offset];
  }
}
