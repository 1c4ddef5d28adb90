import type { Program } from "../../assembler/program.js";
import { forDesign } from "../../compiler/compile.js";
import type { Ending } from "../../machine/ending.js";
import type { Design } from "../../pipeline/design.js";
import { observeRun } from "./observe.js";
import { type Point, reachablePoints } from "./points.js";

export interface CoveragePoint extends Point {
  /** How often the programs reach it. */
  readonly count: number;
}

export interface FunctionalCoverage {
  readonly design: Design;
  readonly runs: readonly (Ending & { readonly program: Program; readonly cycles: number })[];
  /** All that the design can reach. */
  readonly points: readonly CoveragePoint[];
  /** Those of them that no program reaches. */
  readonly missed: readonly CoveragePoint[];
}

export function functionalCoverage(
  programs: readonly Program[],
  design: Design,
  maxCycles: number,
): FunctionalCoverage {
  const counts = new Map<string, number>();
  const reach = ({ name }: Point, times: number = 1): void => void counts.set(name, (counts.get(name) ?? 0) + times);
  const runs = programs.map((given) => {
    const program = forDesign(given, design);
    const { status, exitCode, end, cycles } = observeRun(program, design, maxCycles, reach);
    return { program, status, exitCode, end, cycles };
  });
  const points = reachablePoints(design).map((point) => ({ ...point, count: counts.get(point.name) ?? 0 }));
  return { design, runs, points, missed: points.filter(({ count }) => count === 0) };
}
