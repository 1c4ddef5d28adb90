// A chosen design weighed against its alternatives.
import type { DesignRecord } from "../../pipeline/design.js";
import { type SweepResults, type SweptDesign, shortfall } from "../sweep/results.js";
import { exactly, MEASURES, type Measure, type Reading } from "./measures.js";
import type { AreaAndClock, CostedResults } from "./run-time.js";
import { standingsOf } from "./standings.js";

/** How an alternative stands to the chosen design. "unclear": the ranges of their seeds overlap, or are not known. */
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
  /** The options' costs come from different releases of the tools. */
  readonly toolsDiffer: boolean;
}

/** The sweep's first design is the chosen one. */
export function weigh(results: CostedResults, measure: Measure): Evidence {
  const { programs, designs: standings } = standingsOf(results);
  const [chosen, ...others] = results.designs.map((swept): DecisionOption => {
    const standing = standings.find(({ label }) => label === swept.label);
    if (!standing) return { ...swept, readings: {}, failure: failureOf(results, swept, programs) };
    const runs = results.runs.filter(({ label, program }) => label === swept.label && programs.includes(program));
    const codeSize = exactly(runs.reduce((sum, { codeWords }) => sum + codeWords, 0));
    const { cycles, ipc } = standing;
    const cost = results.costs.get(swept.label);
    const readings = { cycles: exactly(cycles), ipc: exactly(ipc), codeSize, ...(cost && costReadings(cost, cycles)) };
    return { ...swept, readings };
  });
  const alternatives = others.map((other) => ({
    ...other,
    comparison: compared(other.readings[measure], chosen.readings[measure], measure),
  }));
  const leftOut = results.programs.filter((program) => !programs.includes(program));
  const toolsDiffer = new Set([...results.costs.values()].map(({ tools }) => JSON.stringify(tools))).size > 1;
  return { measure, programs, leftOut, chosen, alternatives, toolsDiffer };
}

function costReadings(
  { area, mhz, minMhz, maxMhz, mhzBySeed }: AreaAndClock,
  cycles: number,
): DecisionOption["readings"] {
  const seeds = mhzBySeed.length;
  return {
    area: exactly(area),
    clock: { value: mhz, low: minMhz, high: maxMhz, seeds },
    runTime: { value: cycles / mhz, low: cycles / maxMhz, high: cycles / minMhz, seeds },
  };
}

function compared(other: Reading | undefined, chosen: Reading | undefined, measure: Measure): Comparison {
  if (!other || !chosen) return "unknown";
  if (other.seeds === 1 || chosen.seeds === 1) return "unclear";
  // Means that are equal can differ in their last bits.
  if (!chosen.seeds && Math.abs(other.value - chosen.value) <= 1e-12 * chosen.value) return "equal";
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
