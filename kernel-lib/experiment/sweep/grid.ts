import { InputError } from "../../common/errors.js";
import { grouped } from "../../common/format.js";
import { sameEncoding } from "../../encoding/built-in.js";
import type { Encoding } from "../../encoding/encoding.js";
import { checkKnobNames, type DesignOptions, type ParsedDesign, parseDesign } from "../../pipeline/design.js";
import { isPredictor } from "../../pipeline/predictor.js";

/** A design in which any knob may have a list of values. It stands for every combination. */
export type DesignGrid = {
  readonly [Knob in keyof DesignOptions]?: DesignOptions[Knob] | readonly DesignOptions[Knob][];
};

const MAX_COMBINATIONS = 100_000;

/** Every combination of the static timing knobs: 90 distinct designs. */
export const designSpace = {
  stages: [4, 5],
  forwarding: [true, false],
  writeThrough: [true, false],
  memoryStage: ["late", "early"],
  memoryPorts: [2, 1],
  branchStage: ["execute", "read"],
  prediction: ["not-taken", "none", "backward-taken"],
} as const satisfies DesignGrid;

/** The designs of a grid or a list of grids, equal ones included. A grid's first knob varies slowest. */
export function expandGrids(input: unknown): ParsedDesign[] {
  const grids = (Array.isArray(input) ? input : [input]).map(axesOf);
  if (grids.length === 0) throw new InputError("A sweep needs at least one design.");
  const size = grids.reduce((sum, axes) => sum + axes.reduce((product, [, values]) => product * values.length, 1), 0);
  if (size > MAX_COMBINATIONS) {
    throw new InputError(
      `These knobs give ${grouped(size)} combinations; a sweep takes at most ${grouped(MAX_COMBINATIONS)}.`,
    );
  }
  return grids.flatMap(combinations).map((options) => parseDesign(options));
}

/** Results tell encodings apart by name. */
export function checkEncodingNames(encodings: Iterable<Encoding>): void {
  const byName = new Map<string, Encoding>();
  for (const encoding of new Set(encodings)) {
    if (!sameEncoding(byName.get(encoding.name) ?? encoding, encoding)) {
      throw new InputError(
        `Two different encodings in this sweep are named "${encoding.name}". Give each its own name.`,
      );
    }
    byName.set(encoding.name, encoding);
  }
}

/** And predictors. */
export function checkPredictorNames(designs: readonly ParsedDesign[]): void {
  const names = [...new Set(designs.map(({ prediction }) => prediction).filter(isPredictor))].map(({ name }) => name);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined)
    throw new InputError(`Two different predictors in this sweep are named "${twice}". Give each its own name.`);
}

type Axis = readonly [knob: string, values: readonly unknown[]];

function axesOf(grid: unknown): Axis[] {
  checkKnobNames(grid);
  return Object.entries(grid).map(([knob, values]): Axis => {
    if (!Array.isArray(values)) return [knob, [values]];
    if (values.length === 0) throw new InputError(`The knob ${knob} has an empty list of values.`);
    return [knob, values];
  });
}

function combinations(axes: readonly Axis[]): object[] {
  return axes.reduce<object[]>(
    (designs, [knob, values]) => designs.flatMap((design) => values.map((value) => ({ ...design, [knob]: value }))),
    [{}],
  );
}
