import type { Tagged } from "../isa/value.js";
import type { CoreRun, CoreState } from "./bench/batch.js";
import { shadowOf, type TestCase } from "./programs/test-case.js";
import { dataPlace, type Place } from "./programs/trace.js";

export type FailureKind = "wrong-state" | "unknown-values" | "never-halts" | "hangs";

export interface Difference {
  readonly place: Place;
  /** Bit 16 is a register's float tag. */
  readonly expected: Tagged;
  /** Null if it has x or z bits. */
  readonly actual: Tagged | null;
}

/** How a core did on one program. */
export interface Verdict {
  readonly test: TestCase;
  readonly run: CoreRun;
  /** Absent if it passed. */
  readonly failure?: FailureKind;
  readonly differences: readonly Difference[];
}

export function judge(test: TestCase, run: CoreRun): Verdict {
  if (run.ending === "hung") return { test, run, failure: "hangs", differences: [] };
  const overTime = run.states.slice(mayRunOn(test) ? 0 : -1).map((state) => differencesIn(test, state));
  if (run.ending === "halted" && overTime.some(({ length }) => length === 0)) return { test, run, differences: [] };
  const differences = overTime[overTime.length - 1];
  const unknown = run.ending === "halt-unknown" || differences.some(({ actual }) => actual === null);
  const failure = run.ending === "running" ? "never-halts" : unknown ? "unknown-values" : "wrong-state";
  return { test, run, failure, differences };
}

/** A core may run on after it raises halt. With words behind sys, the state need only be right at some moment. */
export function mayRunOn(test: TestCase): boolean {
  return shadowOf(test, test.steps[test.steps.length - 1]).length > 0;
}

/** Whether the core ended in the state that another program should leave. */
export function matches({ run }: Verdict, other: TestCase): boolean {
  return run.ending === "halted" && judge(other, run).failure === undefined;
}

/** The data words that were given, or that either machine touched. */
export function memoryAfter(test: TestCase, { stored }: CoreState): Map<number, number | null> {
  const given = new Map(test.program.data.map(({ address, bits }) => [address, bits]));
  const addresses = [...new Set([...test.memory.keys(), ...stored.keys()])].sort((a, b) => a - b);
  return new Map(
    addresses.map((address) => [
      address,
      stored.has(address) ? (stored.get(address) ?? null) : (given.get(address) ?? 0),
    ]),
  );
}

function differencesIn(test: TestCase, state: CoreState): Difference[] {
  const registers = state.registers.map((actual, index) => ({
    place: `$${index}`,
    expected: test.registers[index],
    actual,
  }));
  const memory = Array.from(memoryAfter(test, state), ([address, actual]) => ({
    place: dataPlace(address),
    expected: test.memory.get(address) ?? (test.unified ? test.text.get(address) : undefined) ?? 0,
    actual,
  }));
  return [...registers, ...memory].filter(({ expected, actual }) => expected !== actual);
}
