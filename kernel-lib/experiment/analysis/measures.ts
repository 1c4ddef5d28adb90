// What a decision can be judged by.
import { grouped } from "../../common/format.js";

/** A figure. One that depends on the placement seed has the range of the seeds; in an exact one all three are equal. */
export interface Reading {
  readonly value: number;
  readonly low: number;
  readonly high: number;
  /** How many seeds the range is over. An exact figure has none. */
  readonly seeds?: number;
}

interface MeasureInfo {
  /** In a sentence, and over a column. */
  readonly name: string;
  readonly title: string;
  readonly more: "better" | "worse";
  format(value: number): string;
  /** What is said of an option whose figure is up or down by a percentage. */
  margin(by: string, up: boolean): string;
}

const whole = (value: number): string => grouped(Math.round(value));

export const MEASURES = {
  cycles: {
    name: "cycles",
    title: "Cycles",
    more: "worse",
    format: whole,
    margin: (by, up) => `takes ${by} ${up ? "more" : "fewer"} cycles`,
  },
  ipc: {
    name: "IPC",
    title: "IPC",
    more: "better",
    format: (value) => value.toFixed(3),
    margin: (by, up) => `has ${by} ${up ? "higher" : "lower"} IPC`,
  },
  codeSize: {
    name: "code size",
    title: "Code words",
    more: "worse",
    format: whole,
    margin: (by, up) => `needs ${by} ${up ? "more" : "fewer"} words`,
  },
  area: {
    name: "area",
    title: "Logic cells",
    more: "worse",
    format: whole,
    margin: (by, up) => `is ${by} ${up ? "larger" : "smaller"}`,
  },
  clock: {
    name: "clock rate",
    title: "MHz",
    more: "better",
    format: (value) => value.toFixed(1),
    margin: (by, up) => `clocks ${by} ${up ? "faster" : "slower"}`,
  },
  runTime: {
    name: "run time",
    title: "Time (µs)",
    more: "worse",
    format: (value) => (value >= 100 ? whole(value) : value.toPrecision(3)),
    margin: (by, up) => `takes ${by} ${up ? "more" : "less"} time`,
  },
} as const satisfies Record<string, MeasureInfo>;

export type Measure = keyof typeof MEASURES;

export const MEASURE_NAMES = Object.keys(MEASURES) as readonly Measure[];

export function exactly(value: number): Reading {
  return { value, low: value, high: value };
}
