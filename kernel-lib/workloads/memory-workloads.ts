import { signed16 } from "../isa/value.js";
import { ints, type Problem, type WorkloadDefinition } from "./definition.js";
import { listOf, shuffled, sumOf } from "./inputs.js";

export const copy: WorkloadDefinition = {
  description: "Block copy",
  unit: "words",
  defaultSize: 640,
  maxSize: 32_000,
  problem(size, random): Problem {
    const words = listOf(size, () => random(1, 9_999));
    return { inputs: [ints("source", words)], expected: [ints("source", words), ints("target", words)] };
  },
};

/** The address of `nodes` in chase.s. */
export const FIRST_NODE = 2;

export const chase: WorkloadDefinition = {
  description: "Pointer chasing: the sum of a scattered linked list",
  unit: "nodes",
  defaultSize: 600,
  maxSize: 32_000,
  problem(size, random): Problem {
    const values = listOf(size, () => random(1, 99));
    const addresses = listOf(size, (index) => FIRST_NODE + 2 * index);
    const route = shuffled(addresses, random);
    const links = new Map(route.map((address, step) => [address, route[step + 1] ?? 0]));
    const nodes = addresses.flatMap((address, index) => [values[index], signed16(links.get(address) as number)]);
    return {
      inputs: [ints("head", [signed16(route[0])]), ints("nodes", nodes)],
      expected: [ints("result", [signed16(sumOf(values))])],
    };
  },
};
