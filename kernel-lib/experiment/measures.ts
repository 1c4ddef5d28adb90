// What a decision can be judged by.
import { grouped } from "../common/format.js";

/** A figure. One that depends on the placement seed has the range of the seeds; in an exact one all three are equal. */
export interface Reading {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

interface MeasureInfo {
  /** In a sentence, and over a column. */
  readonly name: string;
  readonly title: string;
  readonly more: "better" | "worse";
  format(value: number): string;
}

const whole = (value: number): string => grouped(Math.round(value));

export const MEASURES = {
  cycles: { name: "cycles", title: "Cycles", more: "worse", format: whole },
  ipc: { name: "IPC", title: "IPC", more: "better", format: (value) => value.toFixed(3) },
  codeSize: { name: "code size", title: "Code words", more: "worse", format: whole },
} as const satisfies Record<string, MeasureInfo>;

export type Measure = keyof typeof MEASURES;

export const MEASURE_NAMES = Object.keys(MEASURES) as readonly Measure[];

export function exactly(value: number): Reading {
  return { value, low: value, high: value };
}
