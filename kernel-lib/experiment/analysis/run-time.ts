// Cycles become time once a design's clock has been measured.
import type { SweepResults } from "../sweep/results.js";
import { type Standing, standingsOf } from "./standings.js";

/** What a sweep uses of a synthesised design's figures. */
export interface AreaAndClock {
  readonly area: number;
  readonly luts: number;
  readonly flipFlops: number;
  readonly mhz: number;
  readonly minMhz: number;
  readonly maxMhz: number;
  readonly mhzBySeed: readonly number[];
  readonly tools: Readonly<Record<string, string>>;
}

export interface CostedResults extends SweepResults {
  /** By label, for the designs that have been measured. */
  readonly costs: ReadonlyMap<string, AreaAndClock>;
}

/** A measured design's mean run time, with the median seed, the best and the worst. */
export interface TimedDesign extends Standing {
  readonly cost: AreaAndClock;
  readonly runTimeUs: number;
  readonly minUs: number;
  readonly maxUs: number;
  /** No other design is as small and as fast, and better in one of the two. */
  readonly onFrontier: boolean;
}

export interface RunTimes {
  /** Those that the means are over. */
  readonly programs: readonly string[];
  /** Fastest first. */
  readonly designs: readonly TimedDesign[];
}

export function runTimesOf(results: CostedResults): RunTimes {
  const { programs, designs } = standingsOf(results);
  const timed = designs.flatMap((standing) => {
    const cost = results.costs.get(standing.label);
    if (cost === undefined) return [];
    const { cycles } = standing;
    return {
      ...standing,
      cost,
      runTimeUs: cycles / cost.mhz,
      minUs: cycles / cost.maxMhz,
      maxUs: cycles / cost.minMhz,
    };
  });
  const ranked = timed.toSorted((a, b) => a.runTimeUs - b.runTimeUs || a.cost.area - b.cost.area);
  return {
    programs,
    designs: ranked.map((design) => ({ ...design, onFrontier: !ranked.some((other) => beats(other, design)) })),
  };
}

/** Whether the seeds leave it open which of two designs is faster. One seed shows no spread, and so settles nothing. */
export function withinSpread(a: TimedDesign, b: TimedDesign): boolean {
  return [a, b].some(({ cost }) => cost.mhzBySeed.length < 2) || (a.minUs <= b.maxUs && b.minUs <= a.maxUs);
}

function beats(a: Omit<TimedDesign, "onFrontier">, b: Omit<TimedDesign, "onFrontier">): boolean {
  const [time, area] = [a.runTimeUs - b.runTimeUs, a.cost.area - b.cost.area];
  return time <= 0 && area <= 0 && (time < 0 || area < 0);
}
