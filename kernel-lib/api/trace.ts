import type { Operation } from "../experiment/explanation/operations.js";
import {
  collected,
  TRACE_OPTIONS,
  type TraceData,
  type TracedWord,
  type TraceOptions,
  tracing,
} from "../experiment/explanation/trace.js";
import { type Figure, figureOf, interruptible } from "../jupyter/display.js";
import type { Run } from "../pipeline/simulate.js";
import { traceView } from "../views/trace.js";
import { expectOptions, expectRun } from "./arguments.js";

export type { Operation, TracedWord, TraceOptions };

/** A trace, with its words as plain objects. */
export interface Trace extends Figure, TraceData {}

/** Each word that a run completed, with its cycle, line, operands and results. The whole run by default. */
export function trace(run: Run, options: TraceOptions = {}): Trace {
  return interruptible(() => {
    const pending = tracing(expectRun(run), expectOptions(options, TRACE_OPTIONS));
    const data = collected(pending);
    return Object.assign(figureOf(traceView(run, data, pending.source)), data);
  });
}
