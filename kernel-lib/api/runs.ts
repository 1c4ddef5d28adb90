import { inEncoding } from "../assembler/assemble.js";
import type { Program } from "../assembler/program.js";
import { outcomeJson, runJson } from "../experiment/json.js";
import type { ValueType } from "../isa/value.js";
import { interruptible, showable } from "../jupyter/display.js";
import { checkMaxCycles } from "../machine/ending.js";
import type { Outcome } from "../machine/outcome.js";
import { readData as readWords } from "../machine/read-data.js";
import { runOnReference } from "../machine/reference.js";
import { type DesignOptions, resolveDesign } from "../pipeline/design.js";
import { buildCore, type Run, resultOf, simulate } from "../pipeline/simulate.js";
import { type CycleRecord, traceCycle } from "../pipeline/trace.js";
import { cycleView } from "../views/cycle.js";
import { referenceView, runView } from "../views/run.js";
import { expectOptions, expectOutcome, expectProgram } from "./arguments.js";

export type { StallCause } from "../pipeline/causes.js";
export type { Design } from "../pipeline/design.js";
export type { CycleRecord, DesignOptions, Outcome, Run };

export interface RunOptions {
  /** Where a run that has not ended is stopped. 10,000,000 by default. */
  readonly maxCycles?: number;
}

/** A pipeline that advances when told to. */
export interface Stepper {
  readonly ended: boolean;
  /** Runs one cycle and says what happened in it. Null once the run has ended. */
  step(): CycleRecord | null;
  /** The run so far. */
  result(): Run;
}

/** Runs a program on a pipeline. */
export function run(program: Program, design: DesignOptions = {}, options: RunOptions = {}): Run {
  const maxCycles = limitIn(options);
  return presented(interruptible(() => simulate(expectProgram(program), design, maxCycles)));
}

/** Runs a program a word at a time, with no pipeline. Of the design, only the encoding and the integer options matter. */
export function runReference(program: Program, design: DesignOptions = {}, options: RunOptions = {}): Outcome {
  const maxCycles = limitIn(options);
  const resolved = resolveDesign(design, expectProgram(program).encoding);
  const outcome = interruptible(() => runOnReference(inEncoding(program, resolved.encoding), resolved, maxCycles));
  return showable(Object.defineProperty(outcome, "toJSON", { value: () => outcomeJson(outcome) }), referenceView);
}

/** A pipeline at reset, to be stepped a cycle at a time. */
export function stepper(program: Program, design: DesignOptions = {}): Stepper {
  const core = buildCore(expectProgram(program), design);
  return {
    get ended(): boolean {
      return !core.machine.running;
    },
    step: () => (core.machine.running ? showable(traceCycle(core), (record) => cycleView(record, core.machine)) : null),
    result: () => presented(resultOf(core)),
  };
}

/** The numbers that a run left in data memory, from a label or an address. Ints are signed. */
export function readData(
  run: Outcome,
  at: string | number,
  options: { count?: number; type?: ValueType } = {},
): number[] {
  const { count, type } = expectOptions(options, ["count", "type"]);
  return readWords(expectOutcome(run), at, count, type);
}

function limitIn(options: RunOptions): number {
  return checkMaxCycles(expectOptions(options, ["maxCycles"]).maxCycles);
}

function presented(run: Run): Run {
  return showable(Object.defineProperty(run, "toJSON", { value: () => runJson(run) }), runView);
}
