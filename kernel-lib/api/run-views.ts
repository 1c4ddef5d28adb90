import { InputError } from "../common/errors.js";
import { grouped } from "../common/format.js";
import { type AnnotatedLine, annotatedLines } from "../experiment/explanation/annotation.js";
import { type ComparedRuns, compareRuns } from "../experiment/explanation/comparison.js";
import { type Diagram, diagramOf } from "../experiment/explanation/diagram.js";
import { languageFor } from "../experiment/explanation/language.js";
import { phasesOf } from "../experiment/explanation/phases.js";
import { type CycleWindow, checkWholeNumber, WINDOW_OPTIONS } from "../experiment/explanation/window.js";
import { type Figure, figureOf, interruptible, shown } from "../jupyter/display.js";
import { type DesignOptions, resolveDesign } from "../pipeline/design.js";
import type { Run } from "../pipeline/simulate.js";
import { timelineView } from "../views/charts/timeline.js";
import { datapathCycleView, datapathView } from "../views/datapath/view.js";
import { diagramView } from "../views/diagram/view.js";
import { kanataLog } from "../views/kanata.js";
import { annotationView } from "../views/listing/annotation.js";
import { comparisonView } from "../views/listing/comparison.js";
import { expectOptions, expectRun } from "./arguments.js";

export * from "./player.js";
export * from "./trace.js";
export type { AnnotatedLine, CycleWindow };

/** A pipeline diagram, with what it shows as plain objects. */
export interface PipelineDiagram extends Figure, Diagram {}

/** An annotated listing, with its lines as plain objects. */
export interface Annotation extends Figure {
  readonly lines: readonly AnnotatedLine[];
}

/** A comparison of two runs, with its totals and lines as plain objects. */
export interface Comparison extends Figure, ComparedRuns {}

const DIAGRAM_CYCLES = { usual: 20, most: 256 };
const KANATA_CYCLES = { usual: Number.POSITIVE_INFINITY, most: 100_000 };
const TIMELINE_STEPS = { usual: 60, most: 1000 };

/** Words against cycles, with every stall and forward, for a window of a run. The first 20 cycles by default. */
export function pipelineDiagram(run: Run, window: CycleWindow = {}): PipelineDiagram {
  const diagram = interruptible(() => diagramOf(expectRun(run), expectOptions(window, WINDOW_OPTIONS), DIAGRAM_CYCLES));
  return Object.assign(shown(diagramView(run, diagram)), diagram);
}

/** Each line of a run's program with how often it ran, its stall cycles by cause, and why it stalled. */
export function annotate(run: Run, options: { readonly source?: "c" | "assembly" } = {}): Annotation {
  const lines = annotatedLines(run, languageFor(expectRun(run).program, expectOptions(options, ["source"]).source));
  return Object.assign(figureOf(annotationView(run, lines)), { lines });
}

/** Two runs of one program, or of two versions of it: their totals, and the lines that take more or fewer cycles in the second. */
export function compare(a: Run, b: Run): Comparison {
  const compared = compareRuns(expectRun(a), expectRun(b));
  return Object.assign(figureOf(comparisonView(a, b, compared)), compared);
}

/** The stages, units, bypasses and ports of a design. With a run and a `cycle`, also what they are doing then. */
export function datapath(subject: DesignOptions | Run = {}, options: { readonly cycle?: number } = {}): Figure {
  const { cycle } = expectOptions(options, ["cycle"]);
  checkWholeNumber("cycle", cycle);
  if (!(typeof subject === "object" && subject !== null && "program" in subject)) {
    if (cycle !== undefined) throw new InputError("A design has no cycles. To see one, give a run of a program on it.");
    return shown(datapathView(resolveDesign(subject)));
  }
  const run = expectRun(subject);
  if (cycle === undefined) return shown(datapathView(run.design));
  return shown(interruptible(() => datapathCycleView(run, cycle)));
}

/** A run's IPC and its stalls over time, in about 60 steps, or in steps of `step` cycles. */
export async function ipcTimeline(run: Run, options: { readonly step?: number } = {}): Promise<Figure> {
  const { cycles } = expectRun(run);
  if (cycles === 0) throw new InputError("The run has no cycles yet.");
  const { step = Math.ceil(cycles / TIMELINE_STEPS.usual) } = expectOptions(options, ["step"]);
  checkWholeNumber("step", step);
  const shortest = Math.ceil(cycles / TIMELINE_STEPS.most);
  if (step < shortest)
    throw new InputError(`In a run of ${grouped(cycles)} cycles, step must be at least ${grouped(shortest)}.`);
  const phases = interruptible(() => phasesOf(run, step));
  return shown(await timelineView(run, phases));
}

/** A run, or a window of it, as a log for the Konata viewer. */
export function toKanata(run: Run, window: CycleWindow = {}): string {
  return interruptible(() =>
    kanataLog(diagramOf(expectRun(run), expectOptions(window, WINDOW_OPTIONS), KANATA_CYCLES)),
  );
}
