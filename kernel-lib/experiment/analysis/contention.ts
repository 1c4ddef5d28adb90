// Who throws whom out of a cache, found by replaying a run. What is kept follows the program's size, not the run's.
import { hex } from "../../common/format.js";
import { MEMORY_WORDS } from "../../isa/value.js";
import { Core } from "../../pipeline/core.js";
import type { Cache, CacheWatcher } from "../../pipeline/memory/cache.js";
import { ABSENT, Lookup } from "../../pipeline/memory/directory.js";
import { MISS_KINDS, type Miss } from "../../pipeline/memory/misses.js";
import type { CachePlan } from "../../pipeline/memory-plan.js";
import { stageNamed } from "../../pipeline/plan.js";
import type { Run } from "../../pipeline/simulate.js";
import { type Region, regionsOf } from "./regions.js";

export type CacheName = "data" | "text";

/** What the addresses under one label did in a cache. */
export interface LabelUse {
  readonly label: string;
  accesses: number;
  compulsory: number;
  capacity: number;
  conflict: number;
  /** For each set: the accesses, and the misses that were not compulsory. */
  readonly accessesBySet: number[];
  readonly lossesBySet: number[];
}

/** The misses of one label's lines, at one line of the program, because another label's lines had evicted them. */
export interface Fight {
  readonly label: string;
  readonly evictedBy: string;
  /** Of the source. */
  readonly line: number | null;
  misses: number;
  /** In order. */
  readonly sets: number[];
  /** The first time, such as "xs+1 by ys". */
  readonly example: string;
}

export interface Contention {
  readonly cache: CacheName;
  readonly geometry: CachePlan;
  /** In order of address. */
  readonly labels: readonly LabelUse[];
  /** The costliest first. */
  readonly fights: readonly Fight[];
}

/** The run's design has that cache. */
export function contentionIn({ program, design, cycles }: Run, name: CacheName): Contention {
  const core = new Core(program, design);
  const cache = core.caches[name] as Cache;
  const { position } = stageNamed(core.plan, name === "data" ? core.plan.memory.stage : "read");
  const lineNow = (): number | null => core.machine.text.lineAt(core.latchAt(position).address);
  const referee = new Referee(cache.plan, regionsOf(program, name), lineNow);
  cache.watcher = referee;
  core.run(cycles);
  return { cache: name, geometry: cache.plan, ...referee.findings() };
}

class Referee implements CacheWatcher {
  private readonly uses = new Map<Region, LabelUse>();
  private readonly fights = new Map<string, Omit<Fight, "sets"> & { readonly sets: Set<number> }>();
  /** For the first address of each line, the address whose access last threw it out. */
  private readonly evictors = new Int32Array(MEMORY_WORDS).fill(ABSENT);

  constructor(
    private readonly geometry: CachePlan,
    private readonly regions: readonly Region[],
    private readonly lineNow: () => number | null,
  ) {}

  accessed(address: number, lookup: Lookup, kind: Miss, victim: number): void {
    const { sets, lineWords } = this.geometry;
    const set = Math.floor(address / lineWords) % sets;
    const use = this.useOf(this.regions[address]);
    use.accesses++;
    use.accessesBySet[set]++;
    if (lookup === Lookup.hit) return;
    use[MISS_KINDS[kind]]++;
    if (MISS_KINDS[kind] !== "compulsory") use.lossesBySet[set]++;
    const evictor = this.evictors[address & -lineWords];
    if (evictor !== ABSENT) this.noteFight(address, evictor, set);
    if (victim !== ABSENT) this.evictors[victim] = address;
  }

  findings(): Pick<Contention, "labels" | "fights"> {
    const fights = [...this.fights.values()].map((fight) => ({
      ...fight,
      sets: [...fight.sets].sort((a, b) => a - b),
    }));
    return {
      labels: [...this.uses].sort(([a], [b]) => a.start - b.start).map(([, use]) => use),
      fights: fights.sort((a, b) => b.misses - a.misses),
    };
  }

  private useOf(region: Region): LabelUse {
    const known = this.uses.get(region);
    if (known) return known;
    const [accessesBySet, lossesBySet] = [0, 0].map((none) => new Array<number>(this.geometry.sets).fill(none));
    const use = {
      label: region.name,
      accesses: 0,
      compulsory: 0,
      capacity: 0,
      conflict: 0,
      accessesBySet,
      lossesBySet,
    };
    this.uses.set(region, use);
    return use;
  }

  private noteFight(address: number, evictor: number, set: number): void {
    const label = this.regions[address].name;
    const evictedBy = this.regions[evictor].name;
    const line = this.lineNow();
    const key = `${label} ${evictedBy} ${line}`;
    let fight = this.fights.get(key);
    if (fight === undefined) {
      const example = `${this.nameOf(address)} by ${this.nameOf(evictor)}`;
      fight = { label, evictedBy, line, misses: 0, sets: new Set(), example };
      this.fights.set(key, fight);
    }
    fight.misses++;
    fight.sets.add(set);
  }

  private nameOf(address: number): string {
    const { name, start } = this.regions[address];
    if (name.startsWith("0x")) return `0x${hex(address)}`;
    return address === start ? name : `${name}+${address - start}`;
  }
}
