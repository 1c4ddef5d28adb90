import type { DesignRecord } from "../../pipeline/design.js";
import type { Stage } from "./units.js";

/** The time that the critical path spends in one unit. */
export interface PathStep {
  readonly stage: Stage;
  readonly unit: string;
  readonly ns: number;
}

/** What the tools reported for a design on an iCE40 HX8K. */
export interface Measured {
  readonly design: DesignRecord;
  /** Of the Verilog without its comments and spacing, and of the tools' commands. */
  readonly hash: string;
  /** Their versions. */
  readonly tools: { readonly yosys: string; readonly nextpnr: string };
  /** In logic cells, each of which holds a LUT, a carry and a flip-flop. */
  readonly area: number;
  readonly luts: number;
  readonly flipFlops: number;
  readonly blockRams: number;
  /** The maximum clock with placement seed 1, 2, and so on. */
  readonly mhzBySeed: readonly number[];
  /** With the median seed. */
  readonly criticalPath: readonly PathStep[];
}

/** A design's measured area and clock rate. */
export interface Cost extends Measured {
  /** The median of the seeds. */
  readonly mhz: number;
  readonly minMhz: number;
  readonly maxMhz: number;
}

export function costFrom(measured: Measured): Cost {
  const { mhzBySeed } = measured;
  const mhz = medianBy(mhzBySeed, (each) => each);
  return { ...measured, mhz, minMhz: Math.min(...mhzBySeed), maxMhz: Math.max(...mhzBySeed) };
}

/** Of an even number, the lower of the middle two: a figure is always that of a real run. */
export function medianBy<Item>(items: readonly Item[], size: (item: Item) => number): Item {
  return items.toSorted((a, b) => size(a) - size(b))[(items.length - 1) >> 1];
}
