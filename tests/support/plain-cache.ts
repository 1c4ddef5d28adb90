// A cache as a textbook tells it, with lists and no tricks, to check the real ones against.
import type { CachePlan } from "../../kernel-lib/pipeline/memory-plan.js";

export type Access = readonly [address: number, stores: boolean];

function plainCache({ sets, ways, replacement, storePolicy }: CachePlan) {
  const oldestFirst = Array.from({ length: sets }, () => [] as { line: number; dirty: boolean }[]);
  return (line: number, stores: boolean) => {
    const set = oldestFirst[line % sets];
    const dirty = stores && storePolicy === "back";
    const found = set.find((entry) => entry.line === line);
    if (found) {
      found.dirty ||= dirty;
      if (replacement === "lru") set.push(...set.splice(set.indexOf(found), 1));
      return { hit: true, writesBack: false };
    }
    if (!stores || storePolicy === "back") set.push({ line, dirty });
    return { hit: false, writesBack: set.length > ways && set.shift().dirty };
  };
}

export function plainCounts(plan: CachePlan, accesses: readonly Access[]) {
  const real = plainCache(plan);
  const ideal = plainCache({ ...plan, sets: 1, ways: plan.words / plan.lineWords });
  const seen = new Set<number>();
  const counts = { accesses: accesses.length, hits: 0, compulsory: 0, capacity: 0, conflict: 0, writeBacks: 0 };
  for (const [address, stores] of accesses) {
    const line = Math.floor(address / plan.lineWords);
    const { hit, writesBack } = real(line, stores);
    const kind = ideal(line, stores).hit ? "conflict" : seen.has(line) ? "capacity" : "compulsory";
    counts[hit ? "hits" : kind]++;
    counts.writeBacks += Number(writesBack);
    seen.add(line);
  }
  return counts;
}
