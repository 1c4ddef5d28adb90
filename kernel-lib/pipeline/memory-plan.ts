import type { ParsedDesign } from "./design.js";
import { fitted, hasEffect } from "./normalise.js";
import type { StageName } from "./stages.js";

export interface CachePlan {
  /** words = sets × ways × lineWords, and each is a power of two. */
  readonly words: number;
  readonly sets: number;
  readonly ways: number;
  readonly lineWords: number;
  readonly replacement: "lru" | "fifo";
  readonly storePolicy: "back" | "through";
}

export interface MemoryPlan {
  /** Where loads and stores happen. */
  readonly stage: StageName;
  readonly ports: number;
  /** Cycles for a transfer to or from main memory; 0 where memory is fast. */
  readonly delay: number;
  readonly dataCache: CachePlan | null;
  readonly textCache: CachePlan | null;
}

export function memoryOf(design: ParsedDesign): MemoryPlan {
  return {
    stage: hasEffect("memoryStage", design) && design.memoryStage === "late" ? "execute2" : "execute",
    ports: design.memoryPorts,
    delay: design.memoryDelay,
    dataCache: cacheOf(design, design.dataCacheWords, design.storePolicy),
    // Nothing stores to it, so one policy will do for all.
    textCache: cacheOf(design, design.textCacheWords, "back"),
  };
}

function cacheOf(design: ParsedDesign, words: number, storePolicy: CachePlan["storePolicy"]): CachePlan | null {
  if (words === 0) return null;
  const { lineWords, ways } = fitted(design, words);
  const replacement = ways === 1 ? "lru" : design.replacement;
  return { words, sets: words / (lineWords * ways), ways, lineWords, replacement, storePolicy };
}
