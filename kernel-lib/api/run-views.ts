import { type AnnotatedLine, annotatedLines } from "../experiment/annotation.js";
import { type ComparedRuns, compareRuns } from "../experiment/comparison.js";
import { type Diagram, diagramOf } from "../experiment/diagram.js";
import { type CycleWindow, WINDOW_OPTIONS } from "../experiment/window.js";
import { type Figure, figureOf, interruptible, shown } from "../jupyter/display.js";
import type { Run } from "../pipeline/simulate.js";
import { diagramView } from "../views/diagram/view.js";
import { annotationView } from "../views/listing/annotation.js";
import { comparisonView } from "../views/listing/comparison.js";
import { expectOptions, expectRun } from "./arguments.js";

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

/** Words against cycles, with every stall and forward, for a window of a run. The first 20 cycles by default. */
export function pipelineDiagram(run: Run, window: CycleWindow = {}): PipelineDiagram {
  const diagram = interruptible(() => diagramOf(expectRun(run), expectOptions(window, WINDOW_OPTIONS), DIAGRAM_CYCLES));
  return Object.assign(shown(diagramView(run, diagram)), diagram);
}

/** Each line of a run's program with how often it ran, its stall cycles by cause, and why it stalled. */
export function annotate(run: Run): Annotation {
  const lines = annotatedLines(expectRun(run));
  return Object.assign(figureOf(annotationView(run, lines)), { lines });
}

/** Two runs of one program: their totals, and the lines that take more or fewer cycles in the second. */
export function compare(a: Run, b: Run): Comparison {
  const compared = compareRuns(expectRun(a), expectRun(b));
  return Object.assign(figureOf(comparisonView(a, b, compared)), compared);
}
