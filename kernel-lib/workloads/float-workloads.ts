// A TACKY float has 8 significant bits and truncates. Except in Newton's iteration, the inputs keep every product and
// every partial sum within 8 bits, so ordinary arithmetic gives the very result to expect.
import { floats, type Problem, type WorkloadDefinition } from "./definition.js";
import { listOf, sumOf } from "./inputs.js";

/** If each sum from the start stays within this, the sum of any stretch fits 8 bits, in either direction. */
const DOT_BOUND = 127;

export const dot: WorkloadDefinition = {
  description: "Float dot product",
  unit: "elements",
  defaultSize: 512,
  maxSize: 32_000,
  problem(size, random): Problem {
    const xs = listOf(size, () => random(1, 7));
    let sum = 0;
    const ys = xs.map((x) => {
      const drawn = random(1, 7) * (random(0, 1) ? 1 : -1);
      const y = Math.abs(sum + x * drawn) > DOT_BOUND ? -drawn : drawn;
      sum += x * y;
      return y;
    });
    return { inputs: [floats("xs", xs), floats("ys", ys)], expected: [floats("result", [sum])] };
  },
};

const COLUMNS = 8;

export const matmul: WorkloadDefinition = {
  description: "Float matrix times an 8 × 8 matrix",
  unit: "rows",
  defaultSize: 10,
  maxSize: 4_000,
  problem(size, random): Problem {
    const matrix = (rows: number): number[][] => listOf(rows, () => listOf(COLUMNS, () => random(-5, 5)));
    const [b, a] = [matrix(COLUMNS), matrix(size)];
    const c = a.map((row) => listOf(COLUMNS, (column) => sumOf(row.map((value, k) => value * b[k][column]))));
    return { inputs: [floats("a", a.flat()), floats("b", b.flat())], expected: [floats("c", c.flat())] };
  },
};

const TAPS = [1 / 16, 4 / 16, 6 / 16, 4 / 16, 1 / 16];

export const fir: WorkloadDefinition = {
  description: "Five-tap float FIR filter",
  unit: "samples",
  defaultSize: 200,
  maxSize: 32_000,
  problem(size, random): Problem {
    const xs = listOf(size + TAPS.length - 1, () => random(-15, 15));
    const ys = listOf(size, (i) => sumOf(TAPS.map((tap, k) => tap * xs[i + k])));
    return { inputs: [floats("xs", xs)], expected: [floats("ys", ys)] };
  },
};

/** Two units in the last place of a float, at their largest. */
const ROOT_TOLERANCE = 2 / 128;

export const newton: WorkloadDefinition = {
  description: "Float square roots by Newton's iteration, with div",
  unit: "roots",
  defaultSize: 100,
  maxSize: 32_000,
  problem(size, random): Problem {
    const squares = listOf(size, () => random(1, 255));
    return {
      inputs: [floats("squares", squares)],
      expected: [{ ...floats("roots", squares.map(Math.sqrt)), tolerance: ROOT_TOLERANCE }],
    };
  },
};
