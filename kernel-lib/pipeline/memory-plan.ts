import type { ParsedDesign } from "./design.js";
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

export function memoryOf(design: ParsedDesign, executeStages: number): MemoryPlan {
  return {
    stage: executeStages > 1 && design.memoryStage === "late" ? "execute2" : "execute",
    ports: design.memoryPorts,
    delay: 0,
    dataCache: null,
    textCache: null,
  };
}
