// A cell can pass anything, so the public functions check what they are given.
import type { Program } from "../assembler/program.js";
import { InputError } from "../common/errors.js";
import { listed } from "../common/format.js";
import type { SweepResults } from "../experiment/sweep/results.js";
import type { Outcome } from "../machine/outcome.js";
import type { Run } from "../pipeline/simulate.js";

function has(value: unknown, ...keys: string[]): boolean {
  return typeof value === "object" && value !== null && keys.every((key) => key in value);
}

export function expectText(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  throw new InputError(`Expected ${what}, as a string, but got ${value === null ? "null" : typeof value}.`);
}

export function expectProgram(value: unknown): Program {
  if (has(value, "text", "data", "encoding")) return value as Program;
  throw new InputError(`Expected a program, as assemble() gives${typeof value === "string" ? ", not its text" : ""}.`);
}

export function expectOutcome(value: unknown): Outcome {
  if (has(value, "program", "memory")) return value as Outcome;
  throw new InputError("Expected a run, as run() or runReference() gives.");
}

export function expectRun(value: unknown): Run {
  if (has(value, "program", "design", "stallSites")) return value as Run;
  throw new InputError("Expected a run on a pipeline, as run() gives.");
}

export function expectSweep(value: unknown): SweepResults {
  if (has(value, "runs", "designs")) return value as SweepResults;
  throw new InputError(`Expected the results of sweep()${has(value, "then") ? ": put await before it" : ""}.`);
}

/** Refuses an option that does not exist, which would otherwise be ignored in silence. */
export function expectOptions<Options extends object>(
  options: Options,
  known: readonly (keyof Options & string)[],
): Options {
  const accepted = `The options are ${listed(known)}.`;
  if (!has(options)) throw new InputError(`Expected an object of options. ${accepted}`);
  const unknown = Object.keys(options).find((name) => !(known as readonly string[]).includes(name));
  if (unknown !== undefined) throw new InputError(`There is no option "${unknown}". ${accepted}`);
  return options;
}
