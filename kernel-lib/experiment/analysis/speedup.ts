import { InputError } from "../../common/errors.js";
import { groupBy } from "../../common/group-by.js";
import { didYouMean } from "../../common/suggest.js";
import {
  type DesignOptions,
  type DesignRecord,
  designKey,
  designLabel,
  normalised,
  parseDesign,
} from "../../pipeline/design.js";
import type { KnobName } from "../../pipeline/knobs.js";
import { isPredictor } from "../../pipeline/predictor.js";
import { isComplete, type SweepResults, type SweepRun, type SweptDesign } from "../sweep/results.js";

/** A design of a sweep: its label, or the knobs in which it differs from the sweep's first design. */
export type DesignChoice = string | DesignOptions;

export interface Speedup extends SweptDesign {
  /** The baseline's cycles over this design's, for each program that is complete on both. */
  readonly byProgram: ReadonlyMap<string, number>;
  /** Their geometric mean, or null if there are none. */
  readonly mean: number | null;
}

export interface Speedups {
  readonly baseline: SweptDesign;
  readonly designs: readonly Speedup[];
}

export function geometricMean(values: readonly number[]): number | null {
  return values.length === 0 ? null : Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** For rates, which can be 0. */
export function arithmeticMean(values: readonly number[]): number | null {
  return values.length === 0 ? null : values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The runs that count in means, by design label and then by program. */
export function completeRuns({ runs }: SweepResults): Map<string, Map<string, SweepRun>> {
  const byDesign = groupBy(runs.filter(isComplete), ({ label }) => label);
  return new Map([...byDesign].map(([label, group]) => [label, new Map(group.map((run) => [run.program, run]))]));
}

/** How many times faster each program is after than before. */
export function ratios(
  before: ReadonlyMap<string, SweepRun> = new Map(),
  after: ReadonlyMap<string, SweepRun> = new Map(),
): Map<string, number> {
  const shared = [...after.values()].filter(({ program }) => before.has(program));
  return new Map(shared.map(({ program, cycles }) => [program, (before.get(program) as SweepRun).cycles / cycles]));
}

export function speedupsOver(results: SweepResults, choice: DesignChoice = {}): Speedups {
  const baseline = findDesign(results, choice);
  const runs = completeRuns(results);
  const designs = results.designs.map(({ label, design }) => {
    const byProgram = ratios(runs.get(baseline.label), runs.get(label));
    return { label, design, byProgram, mean: geometricMean([...byProgram.values()]) };
  });
  return { baseline, designs };
}

function findDesign({ designs }: SweepResults, choice: DesignChoice): SweptDesign {
  const key = typeof choice === "string" ? undefined : designKey(withChanges(designs[0].design, choice));
  const found = designs.find(({ label, design }) => label === choice || designKey(design) === key);
  if (found) return found;
  if (typeof choice !== "string")
    throw new InputError(`This sweep has no design with ${designLabel(withChanges(designs[0].design, choice))}.`);
  throw new InputError(
    `This sweep has no design "${choice}".${didYouMean(
      choice,
      designs.map(({ label }) => label),
    )}`,
  );
}

function withChanges(design: DesignRecord, changes: DesignOptions): DesignRecord {
  const { encoding, memoryDelay } = parseDesign(changes);
  const given = Object.entries(changes).filter(([, value]) => value !== undefined) as [KnobName, unknown][];
  return normalised({
    ...design,
    // A cache brings slow memory with it.
    memoryDelay: design.memoryDelay || memoryDelay,
    ...Object.fromEntries(given.map(([knob, value]) => [knob, isPredictor(value) ? value.name : value])),
    encoding: encoding?.name ?? design.encoding,
  });
}
