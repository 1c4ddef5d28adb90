// A passing core's cycles, beside those of the design that behaves most like it.
import { geometricMean } from "../experiment/analysis/speedup.js";
import { type DesignGrid, designSpace } from "../experiment/sweep/grid.js";
import { runSweep } from "../experiment/sweep/sweep.js";
import { type DesignRecord, designLabel } from "../pipeline/design.js";
import { OutOfTime } from "./bench/deadline.js";
import { hazardPairs } from "./programs/hazard-costs.js";
import type { Rules } from "./programs/test-case.js";
import type { Subject } from "./subject.js";
import type { Verdict } from "./verdict.js";

const FIRST_GRID = {
  ...designSpace,
  prediction: [...designSpace.prediction, "bimodal"],
  divider: ["single-cycle", "iterative"],
};
/** Too many to try in every combination, so these are turned one at a time from the nearest design so far. */
const FURTHER_KNOBS = {
  stages: [4, 5, 6],
  multiplyCycles: [1, 2, 3],
  floatAddCycles: [1, 2, 3],
  bypass: ["all", "accumulator", "write"],
};
const MAX_REFINEMENTS = 3;

export interface Speed {
  readonly nearest: DesignRecord;
  /** Leaves out the encoding, which is the core's. */
  readonly nearestLabel: string;
  /** The core's cycles over the nearest design's, as a geometric mean. */
  readonly ratio: number;
  readonly workloads: readonly WorkloadSpeed[];
  /** Each knob whose turning makes the nearest design faster, the greatest gain first. Earlier reports lack it. */
  readonly better?: readonly Improvement[];
}

export interface WorkloadSpeed {
  readonly name: string;
  readonly instructions: number;
  readonly cycles: number;
  readonly nearestCycles: number;
}

/** The cycles that one such hazard costs. */
export interface HazardCost {
  readonly name: string;
  readonly cycles: number;
  /** Null where there is no nearest design. */
  readonly nearestCycles: number | null;
}

export interface Improvement {
  readonly knob: string;
  readonly value: string | number | boolean;
  readonly label: string;
  /** The nearest design's cycles over this one's, as a geometric mean. */
  readonly speedup: number;
}

interface Candidate {
  readonly design: DesignRecord;
  readonly workloads: readonly WorkloadSpeed[];
  readonly ratio: number;
  readonly distance: number;
}

export async function compareSpeed(
  passes: readonly Verdict[],
  { intDivide, rightShift }: Rules,
  signal?: AbortSignal,
): Promise<Speed> {
  const around = (design: DesignRecord, knobs: Record<string, readonly unknown[]>): Promise<Candidate[]> =>
    candidates(
      passes,
      Object.entries(knobs).map(([knob, values]) => ({ ...gridOf(design), [knob]: values })),
      signal,
    );

  let nearest = nearestOf(await candidates(passes, { ...FIRST_GRID, intDivide, rightShift }, signal));
  let neighbours: Candidate[] = [];
  for (let round = 0; round <= MAX_REFINEMENTS; round++) {
    neighbours = await around(nearest.design, { ...FIRST_GRID, ...FURTHER_KNOBS });
    const nearer = nearestOf([nearest, ...neighbours]);
    if (nearer === nearest || round === MAX_REFINEMENTS) break;
    nearest = nearer;
  }
  const { design, ratio, workloads } = nearest;
  return {
    nearest: design,
    nearestLabel: labelOf(design),
    ratio,
    workloads,
    better: improvements(nearest, neighbours),
  };
}

async function candidates(
  passes: readonly Verdict[],
  grid: DesignGrid | DesignGrid[],
  signal?: AbortSignal,
): Promise<Candidate[]> {
  const { designs, runs } = await runSweep(
    passes.map(({ test }) => test.program),
    grid,
    { signal },
  );
  return designs.map(({ design }, column) => {
    const workloads = passes.map(({ run }, row) => {
      const { program, instructions, cycles } = runs[row * designs.length + column];
      return { name: program, instructions, cycles: run.cycles, nearestCycles: cycles };
    });
    const ratios = workloads.map(({ cycles, nearestCycles }) => cycles / nearestCycles);
    return {
      design,
      workloads,
      ratio: geometricMean(ratios) ?? 1,
      distance: geometricMean(ratios.map((each) => Math.max(each, 1 / each))) ?? 1,
    };
  });
}

/** The first wins a tie. */
function nearestOf(all: readonly Candidate[]): Candidate {
  return all.reduce((best, each) => (each.distance < best.distance ? each : best));
}

function improvements(nearest: Candidate, neighbours: readonly Candidate[]): Improvement[] {
  const knobs = Object.keys({ ...FIRST_GRID, ...FURTHER_KNOBS }) as (keyof typeof FIRST_GRID)[];
  const all = neighbours.flatMap(({ design, ratio }) => {
    const knob = knobs.find((each) => design[each] !== nearest.design[each]);
    return knob ? { knob, value: design[knob], label: labelOf(design), speedup: ratio / nearest.ratio } : [];
  });
  const faster = all.filter(({ speedup }) => speedup > 1).sort((a, b) => b.speedup - a.speedup);
  return faster.filter((each) => faster.find(({ knob }) => knob === each.knob) === each);
}

/** Those whose programs the core runs right. */
export async function hazardCosts(subject: Subject, speed: Speed | null, signal?: AbortSignal): Promise<HazardCost[]> {
  const pairs = hazardPairs();
  const verdicts = await subject.try(pairs.flatMap(({ listings }) => listings)).catch((error) => {
    if (error instanceof OutOfTime) return [];
    throw error;
  });
  const measured = pairs
    .map((_, index) => verdicts.slice(2 * index, 2 * index + 2).filter((verdict) => verdict !== undefined))
    .filter((pair) => pair.length === 2 && pair.every(({ failure }) => !failure));
  const [nearest] =
    speed && measured.length > 0 ? await candidates(measured.flat(), gridOf(speed.nearest), signal) : [];
  return measured.map(([having, lacking], index) => ({
    name: having.test.program.name,
    cycles: having.run.cycles - lacking.run.cycles,
    nearestCycles: nearest
      ? nearest.workloads[2 * index].nearestCycles - nearest.workloads[2 * index + 1].nearestCycles
      : null,
  }));
}

/** The programs bring the encoding. */
function gridOf({ encoding: _, ...knobs }: DesignRecord): DesignGrid {
  return knobs;
}

function labelOf(design: DesignRecord): string {
  return designLabel({ ...design, encoding: "course" });
}
