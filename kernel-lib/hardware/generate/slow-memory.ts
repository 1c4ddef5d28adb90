// What stands between the core and a slow main memory.
import type { CachePlan, MemoryPlan } from "../../pipeline/memory-plan.js";
import { instance, type Parameters, renamed } from "../builder/instance.js";
import type { Block } from "../builder/module.js";
import type { Blueprint } from "./blueprint.js";

/** The text and the data each have a main memory, whose signals are named like `text_memory_done`. */
export type Side = "text" | "data";

/** How many words one transfer moves. */
export interface Transfers {
  readonly readWords: number;
  readonly writeWords: number;
}

const MEMORY_PORTS = "memory_read memory_write memory_address memory_stored memory_loaded memory_done";
const CORE_PORTS = "read write address stored loaded word needed busy";

/** The text has a slow memory only behind a cache. */
export function isSlow({ delay, textCache }: MemoryPlan, side: Side): boolean {
  return side === "text" ? textCache !== null : delay > 0;
}

export function transfersOf(memory: MemoryPlan, side: Side): Transfers {
  const cache = cacheOf(memory, side);
  const readWords = cache?.lineWords ?? 1;
  return { readWords, writeWords: side === "data" && cache?.storePolicy === "back" ? readWords : 1 };
}

/** The side's cache, or without one, the port that makes each access a transfer. */
export function frontOfMemory({ plan, source }: Blueprint, side: Side): Block {
  const cache = cacheOf(plan.memory, side);
  const connections = renamed(`${CORE_PORTS} ${MEMORY_PORTS}`, (port) => `${side}_${port}`);
  if (cache === null) return instance(source("uncached_port"), "data_port", connections);
  const shape: Parameters = { SETS: cache.sets, WAYS: cache.ways, LINE_WORDS: cache.lineWords };
  return instance(source(`${side}_cache`), `${side}_cache`, connections, shape);
}

export function mainMemory({ plan, source }: Blueprint, side: Side): Block {
  const { readWords, writeWords } = transfersOf(plan.memory, side);
  const addressBits = `${side.toUpperCase()}_ADDRESS_BITS`;
  return instance(
    source("main_memory"),
    side,
    {
      ...renamed("read write stored loaded done", (port) => `${side}_memory_${port}`),
      address: `${side}_memory_address[${addressBits}-1:0]`,
      ...(side === "text" && { write: "1'b0", stored: "16'd0" }),
    },
    {
      ...(side === "text" && { FILE: '"text.vmem"' }),
      ADDRESS_BITS: addressBits,
      DELAY: plan.memory.delay,
      READ_WORDS: readWords,
      ...(side === "data" && { WRITE_WORDS: writeWords }),
    },
  );
}

function cacheOf({ textCache, dataCache }: MemoryPlan, side: Side): CachePlan | null {
  return side === "text" ? textCache : dataCache;
}
