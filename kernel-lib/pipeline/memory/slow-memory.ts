import { Op } from "../../isa/alu.js";
import { Mask } from "../../isa/value.js";
import { Cause } from "../causes.js";
import type { Freezer } from "../freezer.js";
import type { Latch } from "../latch.js";
import type { MemoryPlan } from "../memory-plan.js";
import { Cache } from "./cache.js";
import { DataCache } from "./data-cache.js";
import { Lookup } from "./directory.js";

/** Main memory behind whatever caches the plan has. It serves an access at once, and tells the freezer what that costs. */
export class SlowMemory {
  readonly data: DataCache | null;
  readonly text: Cache | null;
  private readonly delay: number;
  /** Held until the freeze is over. */
  private loaded0 = 0;
  private loaded1 = 0;
  private lastFetched = -1;

  constructor(
    { delay, dataCache, textCache }: MemoryPlan,
    private readonly main: Uint16Array,
    private readonly freezer: Freezer,
  ) {
    this.delay = delay;
    this.data = dataCache && new DataCache(dataCache, main);
    this.text = textCache && new Cache(textCache);
  }

  /** Loads come first, so that they see the memory from before the word; slot 1 stores last, and so wins. */
  serve({ word: { op0, op1 }, acc0, acc1, reg0, reg1 }: Latch): void {
    this.loaded0 = op0 === Op.li || op0 === Op.lf ? this.load(acc0 & Mask.bits) : 0;
    this.loaded1 = op1 === Op.li || op1 === Op.lf ? this.load(acc1 & Mask.bits) : 0;
    if (op0 === Op.st) this.store(reg0 & Mask.bits, acc0);
    if (op1 === Op.st) this.store(reg1 & Mask.bits, acc1);
  }

  deliver(latch: Latch): void {
    latch.result0 |= this.loaded0;
    latch.result1 |= this.loaded1;
  }

  /** For a word in Read that is sure to complete. It counts once, however long it waits there. */
  fetch({ id, address }: Latch): void {
    if (id === this.lastFetched) return;
    this.lastFetched = id;
    if (this.text?.access(address, 0) !== Lookup.hit) this.freezer.owe(Cause.textMiss, this.delay);
  }

  private load(address: number): number {
    const { data } = this;
    if (data === null) {
      this.freezer.owe(Cause.uncachedAccess, this.delay);
      return this.main[address];
    }
    this.payFor(data.access(address, 0));
    return data.peek(address);
  }

  private store(address: number, bits: number): void {
    const { data } = this;
    if (data === null) {
      this.freezer.owe(Cause.uncachedAccess, this.delay);
      this.main[address] = bits;
      return;
    }
    this.payFor(data.access(address, 1));
    data.write(address, bits);
    if (data.plan.storePolicy === "through") this.freezer.owe(Cause.storeThrough, this.delay);
  }

  private payFor(lookup: Lookup): void {
    if (lookup >= Lookup.filled) this.freezer.owe(Cause.dataMiss, this.delay);
    if (lookup === Lookup.wroteBack) this.freezer.owe(Cause.writeBack, this.delay);
  }
}
