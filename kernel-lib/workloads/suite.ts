import { assemble } from "../assembler/assemble.js";
import type { Program } from "../assembler/program.js";
import { InputError } from "../common/errors.js";
import { grouped, listed } from "../common/format.js";
import { didYouMean } from "../common/suggest.js";
import type { EncodingName } from "../encoding/built-in.js";
import type { Encoding } from "../encoding/encoding.js";
import type { Outcome } from "../machine/outcome.js";
import { readData } from "../machine/read-data.js";
import { conflict, transpose } from "./cache-workloads.js";
import type { ExpectedBlock, Problem, WorkloadDefinition } from "./definition.js";
import { dot, fir, matmul, newton } from "./float-workloads.js";
import { seededRandom } from "./inputs.js";
import { crc, gcd, sieve } from "./integer-workloads.js";
import { fib, search, sort } from "./jump-workloads.js";
import { chase, copy } from "./memory-workloads.js";
import { sourceOf } from "./source.js";

const SEED = 1;

export const SUITE = { dot, matmul, fir, newton, crc, sieve, gcd, sort, search, fib, copy, chase };

/** The same problems in tuned code. They stand beside the suite, where they would count three problems twice. */
const PACKED = { "dot-packed": dot, "crc-packed": crc, "copy-packed": copy };

/** These show what a cache likes, and would only skew a mean over the suite. */
const FOR_CACHES = { conflict, transpose, "transpose-blocked": transpose };

export type WorkloadName = keyof typeof SUITE | keyof typeof PACKED | keyof typeof FOR_CACHES;

/** Each has its assembly in programs/NAME.s. */
export const DEFINITIONS: Readonly<Record<WorkloadName, WorkloadDefinition>> = { ...SUITE, ...PACKED, ...FOR_CACHES };

export const SUITE_NAMES = Object.keys(SUITE) as readonly WorkloadName[];
export const PACKED_NAMES = Object.keys(PACKED) as readonly WorkloadName[];
export const CACHE_NAMES = Object.keys(FOR_CACHES) as readonly WorkloadName[];
export const WORKLOAD_NAMES = Object.keys(DEFINITIONS) as readonly WorkloadName[];

export interface WorkloadOptions {
  /** How much work it does, in the unit that `workloads` shows. */
  readonly size?: number;
  /** `course` by default. */
  readonly encoding?: EncodingName | Encoding;
}

export interface Workload {
  readonly program: Program;
  readonly expected: readonly ExpectedBlock[];
}

export function buildWorkload(name: WorkloadName, options: WorkloadOptions = {}): Workload {
  const { size, title, inputs, expected } = problemOf(name, options.size);
  return { program: assemble(sourceOf(name, size, inputs), { name: title, encoding: options.encoding }), expected };
}

/** A workload's input and expected results, at its default size unless one is given. */
export function problemOf(name: WorkloadName, givenSize?: number): Problem & { size: number; title: string } {
  const { defaultSize, maxSize, unit, problem } = definitionNamed(name);
  const size = givenSize === undefined ? defaultSize : givenSize;
  if (!Number.isInteger(size) || size < 1 || size > maxSize) {
    const given = typeof size === "string" ? JSON.stringify(size) : String(size);
    throw new InputError(
      `The size of ${name} is its number of ${unit}: a whole number from 1 to ${grouped(maxSize)}, not ${given}.`,
    );
  }
  const title = size === defaultSize ? name : `${name} (size ${size})`;
  return { ...problem(size, seededRandom(SEED)), size, title };
}

/** A sentence for each value that a run left wrong. */
export function wrongResults(outcome: Outcome, expected: readonly ExpectedBlock[]): string[] {
  return expected.flatMap(({ label, type, values, tolerance = 0 }) =>
    readData(outcome, label, values.length, type).flatMap((actual, index) => {
      const wanted = values[index];
      const close = Math.abs(actual - wanted) <= tolerance * Math.abs(wanted);
      return close ? [] : `${label}[${index}] is ${actual}, not ${wanted}.`;
    }),
  );
}

function definitionNamed(name: WorkloadName): WorkloadDefinition {
  if (WORKLOAD_NAMES.includes(name)) return DEFINITIONS[name];
  const problem =
    typeof name === "string"
      ? `There is no workload named "${name}".${didYouMean(name, WORKLOAD_NAMES)}`
      : "Expected the name of a workload.";
  throw new InputError(`${problem} The workloads are ${listed(WORKLOAD_NAMES)}.`);
}
