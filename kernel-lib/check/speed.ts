// A passing core's cycles, beside those of the design that behaves most like it.
import { designSpace } from "../experiment/sweep/grid.js";
import { runSweep } from "../experiment/sweep/sweep.js";
import { type DesignRecord, designLabel } from "../pipeline/design.js";
import type { Rules } from "./programs/test-case.js";
import type { Verdict } from "./verdict.js";

export interface Speed {
  readonly nearest: DesignRecord;
  /** Leaves out the encoding, which is the core's. */
  readonly nearestLabel: string;
  /** The core's cycles over the nearest design's, as a geometric mean. */
  readonly ratio: number;
  readonly workloads: readonly {
    readonly name: string;
    readonly instructions: number;
    readonly cycles: number;
    readonly nearestCycles: number;
  }[];
}

export async function compareSpeed(
  passes: readonly Verdict[],
  { intDivide, rightShift }: Rules,
  signal?: AbortSignal,
): Promise<Speed> {
  const grid = {
    ...designSpace,
    prediction: [...designSpace.prediction, "bimodal"],
    divider: ["single-cycle", "iterative"],
    intDivide,
    rightShift,
  };
  const { designs, runs } = await runSweep(
    passes.map(({ test }) => test.program),
    grid,
    { signal },
  );
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const candidates = designs.map(({ design }, column) => {
    const workloads = passes.map(({ run }, row) => {
      const { program, instructions, cycles } = runs[row * designs.length + column];
      return { name: program, instructions, cycles: run.cycles, nearestCycles: cycles };
    });
    const logRatios = workloads.map(({ cycles, nearestCycles }) => Math.log(cycles / nearestCycles));
    return { design, workloads, ratio: Math.exp(mean(logRatios)), distance: mean(logRatios.map(Math.abs)) };
  });
  const { design, workloads, ratio } = candidates.reduce((best, each) => (each.distance < best.distance ? each : best));
  return { nearest: design, nearestLabel: designLabel({ ...design, encoding: "course" }), ratio, workloads };
}
