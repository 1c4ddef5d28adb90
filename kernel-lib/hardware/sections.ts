import type { Plan } from "../pipeline/plan.js";
import { ITERATIVE_DIVIDE_CYCLES } from "../pipeline/units.js";
import type { Sections } from "./template.js";

/** The names that the `ifdef sections of verilog/ test, and which of them a design has. */
export function sectionsOf({ writeThrough, jumps, memory, units }: Plan): Sections {
  const associative = [memory.dataCache, memory.textCache].filter((cache) => cache && cache.ways > 1);
  return {
    WRITE_THROUGH: writeThrough,
    BIMODAL: jumps.prediction === "bimodal",
    ITERATIVE_DIVIDER: units.some(({ freeze }) => freeze === ITERATIVE_DIVIDE_CYCLES),
    ONE_PORT: memory.ports === 1,
    SLOW_MEMORY: memory.delay > 0,
    WRITE_BACK: memory.dataCache?.storePolicy === "back",
    ASSOCIATIVE: associative.length > 0,
    LRU: associative.some((cache) => cache?.replacement === "lru"),
  };
}
