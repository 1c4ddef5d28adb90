// Caches in words and tables.
import { counted, grouped, percent } from "../common/format.js";
import type { Counts } from "../pipeline/counts.js";
import { MISS_KINDS } from "../pipeline/memory/misses.js";
import type { CachePlan } from "../pipeline/memory-plan.js";
import type { Table } from "./blocks.js";

export const KIND_TITLES: readonly string[] = MISS_KINDS.map((kind) => kind[0].toUpperCase() + kind.slice(1));

export function describeCache({ words, sets, ways, lineWords }: CachePlan): string {
  return `${counted(words, "word")}: ${counted(sets, "set")} of ${counted(ways, "line")} of ${counted(lineWords, "word")}`;
}

/** None for a design without caches. */
export function cacheTables({ caches }: Counts): Table[] {
  const rows = Object.entries(caches).flatMap(([name, counts]) => {
    if (counts === null) return [];
    const { accesses, hits, misses, missRate, writeBacks } = counts;
    const kinds = MISS_KINDS.map((kind) => counts[kind]);
    const rate = missRate === null ? "-" : percent(missRate);
    return [[name, ...[accesses, hits, misses].map(grouped), rate, ...[...kinds, writeBacks].map(grouped)]];
  });
  const titles = ["Accesses", "Hits", "Misses", "Miss rate", ...KIND_TITLES, "Write-backs"];
  const columns = [{ title: "Cache" }, ...titles.map((title) => ({ title, kind: "number" as const }))];
  return rows.length > 0 ? [{ columns, rows }] : [];
}
