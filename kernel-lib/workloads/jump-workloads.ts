import { signed16 } from "../isa/value.js";
import { ints, type Problem, type WorkloadDefinition } from "./definition.js";
import { listOf } from "./inputs.js";

const ROW_LENGTH = 16;

export const sort: WorkloadDefinition = {
  description: "Insertion sort of rows of 16 integers",
  unit: "rows",
  defaultSize: 6,
  maxSize: 4_000,
  problem(size, random): Problem {
    const rows = listOf(size, () => listOf(ROW_LENGTH, () => random(-999, 999)));
    const sorted = rows.flatMap((row) => [...row].sort((a, b) => a - b));
    return { inputs: [ints("rows", rows.flat())], expected: [ints("rows", sorted)] };
  },
};

const TABLE_ENTRIES = 128;

export const search: WorkloadDefinition = {
  description: "Binary search in a table of 128",
  unit: "keys",
  defaultSize: 50,
  maxSize: 32_000,
  problem(size, random): Problem {
    // One number of each pair is in the table, so about half of the keys are found.
    const table = listOf(TABLE_ENTRIES, (place) => 2 * place + random(0, 1));
    const keys = listOf(size, () => random(-1, 2 * TABLE_ENTRIES));
    const places = keys.map((key) => table.indexOf(key));
    return { inputs: [ints("table", table), ints("keys", keys)], expected: [ints("places", places)] };
  },
};

const TENTH_FIBONACCI = 55;

export const fib: WorkloadDefinition = {
  description: "Recursive fib(10), through jr and the stack",
  unit: "calls",
  defaultSize: 2,
  maxSize: 10_000,
  problem: (size) => ({ inputs: [], expected: [ints("total", [signed16(size * TENTH_FIBONACCI)])] }),
};
