import { type InputData, withData } from "../assembler/input-data.js";
import type { Program } from "../assembler/program.js";
import { forDesign } from "../compiler/compile.js";
import { outcomeJson, runJson } from "../experiment/json.js";
import type { ValueType } from "../isa/value.js";
import { interruptible, showable } from "../jupyter/display.js";
import { checkMaxCycles } from "../machine/ending.js";
import type { Outcome } from "../machine/outcome.js";
import { readData as readWords } from "../machine/read-data.js";
import { runOnReference } from "../machine/reference.js";
import { type DesignOptions, type GivenDesign, resolveDesign } from "../pipeline/design.js";
import { buildCore, resultOf, type Run as Simulated, simulate } from "../pipeline/simulate.js";
import { type CycleRecord, traceCycle } from "../pipeline/trace.js";
import { cycleView } from "../views/cycle.js";
import { referenceView, runView } from "../views/run.js";
import { expectOptions, expectOutcome, expectProgram } from "./arguments.js";

export type { StallCause } from "../pipeline/causes.js";
export type { CacheCounts } from "../pipeline/memory/misses.js";
export { definePredictor, type Predictor, type PredictorState } from "../pipeline/predictor.js";
export type { CycleRecord, DesignOptions, GivenDesign as Design, InputData, Outcome };

export interface Run extends Simulated {
  readonly design: GivenDesign;
}

export interface StepperOptions {
  /** Numbers to put at labels of the data memory first, such as { n: 3, xs: [1, 2, 3] }. */
  readonly data?: InputData;
}

export interface RunOptions extends StepperOptions {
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
  const { loaded, maxCycles } = prepared(program, design, options);
  return presented(interruptible(() => simulate(loaded, design, maxCycles)));
}

/** Runs a program a word at a time, with no pipeline. Of the design, only the encoding and the integer options matter. */
export function runReference(program: Program, design: DesignOptions = {}, options: RunOptions = {}): Outcome {
  const { loaded, maxCycles } = prepared(program, design, options);
  const resolved = resolveDesign(design, loaded.encoding);
  const outcome = interruptible(() => runOnReference(loaded, resolved, maxCycles));
  return showable(Object.defineProperty(outcome, "toJSON", { value: () => outcomeJson(outcome) }), referenceView);
}

/** A pipeline at reset, to be stepped a cycle at a time. */
export function stepper(program: Program, design: DesignOptions = {}, options: StepperOptions = {}): Stepper {
  const core = buildCore(prepared(program, design, expectOptions(options, ["data"])).loaded, design);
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

function prepared(
  program: Program,
  design: DesignOptions,
  options: RunOptions,
): { loaded: Program; maxCycles: number } {
  const { maxCycles, data } = expectOptions(options, ["maxCycles", "data"]);
  const resolved = resolveDesign(design, expectProgram(program).encoding);
  return {
    loaded: interruptible(() => forDesign(withData(program, data), resolved)),
    maxCycles: checkMaxCycles(maxCycles),
  };
}

function presented(run: Simulated): Run {
  return showable(Object.defineProperty(run as Run, "toJSON", { value: () => runJson(run) }), runView);
}
