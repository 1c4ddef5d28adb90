import type { DataBlock } from "../assembler/program.js";
import type { Random } from "./inputs.js";

export interface ExpectedBlock extends DataBlock {
  /** The relative error allowed to an approximate algorithm. Without it, values must be equal. */
  readonly tolerance?: number;
}

export interface Problem {
  /** Each takes the place of the `.space` at its label. */
  readonly inputs: readonly DataBlock[];
  /** Worked out in plain TypeScript, never by one of the machines. */
  readonly expected: readonly ExpectedBlock[];
}

export interface WorkloadDefinition {
  readonly description: string;
  /** What the size counts. The work grows about in proportion to it. */
  readonly unit: string;
  readonly defaultSize: number;
  readonly maxSize: number;
  problem(size: number, random: Random): Problem;
}

export function ints(label: string, values: readonly number[]): DataBlock {
  return { label, type: "int", values };
}

export function floats(label: string, values: readonly number[]): DataBlock {
  return { label, type: "float", values };
}
