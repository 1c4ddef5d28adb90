import { readFileSync } from "node:fs";
import type { Outcome } from "../../kernel-lib/machine/outcome.js";
import type { Counts } from "../../kernel-lib/pipeline/counts.js";
import type { DesignOptions } from "../../kernel-lib/pipeline/design.js";

const read = (name: string) => readFileSync(new URL(`../fixtures/vectors/${name}`, import.meta.url), "utf8");

interface FinalState {
  registers: string[];
  memory: Record<string, number>;
}

export const aluVectors = read("alu.tsv")
  .trim()
  .split("\n")
  .slice(1)
  .map((row) => {
    const [op, ...values] = row.split("\t");
    const [acc, reg, result] = values.map((value) => Number.parseInt(value, 16));
    return { op, acc, reg, result };
  });

export const programVectors: (FinalState & { source: string; multiCycleCycles: number })[] = JSON.parse(
  read("programs.json"),
);

/** Each case has, for each design, its cycles and its data, control and structural stalls. */
export const timingVectors: {
  designs: DesignOptions[];
  cases: (FinalState & { name: string; source: string; words: number; instructions: number; timing: number[][] })[];
} = JSON.parse(read("timing.json"));

/** Each program has, for each design, a figure for each of `columns`. */
interface Vectors {
  columns: string[];
  designs: DesignOptions[];
  programs: (FinalState & { name: string; source: string; words: number; timing: number[][] })[];
}

export const latencyVectors: Vectors = JSON.parse(read("latencies.json"));
export const cacheVectors: Vectors = JSON.parse(read("caches.json"));

export function figuresOf({ cycles, stalls, caches }: Counts, { columns }: Vectors) {
  const figures = { cycles, ...stalls, dataMisses: caches.data?.misses ?? 0, textMisses: caches.text?.misses ?? 0 };
  return columns.map((column) => figures[column]);
}

/** In the vectors' notation. */
export function finalState({ registers, memory }: Outcome): FinalState {
  return {
    registers: registers.map(({ type, bits }) => Number(type === "float") + bits.toString(16).padStart(4, "0")),
    memory,
  };
}
