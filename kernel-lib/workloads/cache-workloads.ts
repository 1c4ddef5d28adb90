import { ints, type Problem, type WorkloadDefinition } from "./definition.js";
import { listOf } from "./inputs.js";

export const conflict: WorkloadDefinition = {
  description: "The sum of two arrays that share their sets",
  unit: "elements",
  defaultSize: 256,
  maxSize: 4_096,
  problem(size, random): Problem {
    const [xs, ys] = listOf(2, () => listOf(size, () => random(1, 9_999)));
    const sums = xs.map((x, index) => x + ys[index]);
    return { inputs: [ints("xs", xs), ints("ys", ys)], expected: [ints("ys", sums)] };
  },
};

/** As in transpose.s. */
const [BAND, COLUMNS] = [4, 32];

export const transpose: WorkloadDefinition = {
  description: "Matrix transpose",
  unit: "bands of four rows",
  defaultSize: 8,
  maxSize: 250,
  problem(size, random): Problem {
    const rows = listOf(BAND * size, () => listOf(COLUMNS, () => random(1, 9_999)));
    const columns = listOf(COLUMNS, (column) => rows.map((row) => row[column]));
    return { inputs: [ints("source", rows.flat())], expected: [ints("target", columns.flat())] };
  },
};
