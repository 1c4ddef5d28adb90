// A chosen design weighed against its alternatives.
import type { DesignRecord } from "../pipeline/design.js";
import { exactly, MEASURES, type Measure, type Reading } from "./measures.js";
import { type SweepResults, type SweptDesign, shortfall } from "./results.js";
import { standingsOf } from "./standings.js";

/** How an alternative stands to the chosen design. "unclear": the ranges of their seeds overlap. */
export type Comparison = "better" | "worse" | "equal" | "unclear" | "unknown";

export interface DecisionOption {
  readonly label: string;
  readonly design: DesignRecord;
  /** A measure is missing where there is no figure for it. */
  readonly readings: Partial<Record<Measure, Reading>>;
  /** Why it has no cycles: a program that it does not complete. */
  readonly failure?: string;
}

export interface Alternative extends DecisionOption {
  readonly comparison: Comparison;
}

export interface Evidence {
  readonly measure: Measure;
  /** Those that the figures are over, and those left out because no option completes them. */
  readonly programs: readonly string[];
  readonly leftOut: readonly string[];
  readonly chosen: DecisionOption;
  readonly alternatives: readonly Alternative[];
}

/** The sweep's first design is the chosen one. */
export function weigh(results: SweepResults, measure: Measure): Evidence {
  const { programs, designs: standings } = standingsOf(results);
  const [chosen, ...others] = results.designs.map((swept): DecisionOption => {
    const standing = standings.find(({ label }) => label === swept.label);
    if (!standing) return { ...swept, readings: {}, failure: failureOf(results, swept, programs) };
    const runs = results.runs.filter(({ label, program }) => label === swept.label && programs.includes(program));
    const codeSize = exactly(runs.reduce((sum, { codeWords }) => sum + codeWords, 0));
    return { ...swept, readings: { cycles: exactly(standing.cycles), ipc: exactly(standing.ipc), codeSize } };
  });
  const alternatives = others.map((other) => ({
    ...other,
    comparison: compared(other.readings[measure], chosen.readings[measure], measure),
  }));
  const leftOut = results.programs.filter((program) => !programs.includes(program));
  return { measure, programs, leftOut, chosen, alternatives };
}

export function compared(other: Reading | undefined, chosen: Reading | undefined, measure: Measure): Comparison {
  if (!other || !chosen) return "unknown";
  const isExact = other.low === other.high && chosen.low === chosen.high;
  // Means that are equal can differ in their last bits.
  if (isExact && Math.abs(other.value - chosen.value) <= 1e-12 * chosen.value) return "equal";
  if (other.low <= chosen.high && chosen.low <= other.high) return "unclear";
  return other.value > chosen.value === (MEASURES[measure].more === "better") ? "better" : "worse";
}

function failureOf(results: SweepResults, { label }: SweptDesign, counted: readonly string[]): string | undefined {
  for (const program of counted.length > 0 ? counted : results.programs) {
    const run = results.runs.find((each) => each.label === label && each.program === program);
    const reason = run ? shortfall(run) : "does not assemble";
    if (reason) return `${program}: ${reason}`;
  }
  return undefined;
}
