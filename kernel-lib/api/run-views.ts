import { type Diagram, diagramOf } from "../experiment/diagram.js";
import { type CycleWindow, WINDOW_OPTIONS } from "../experiment/window.js";
import { type Figure, interruptible, shown } from "../jupyter/display.js";
import type { Run } from "../pipeline/simulate.js";
import { diagramView } from "../views/diagram/view.js";
import { expectOptions, expectRun } from "./arguments.js";

export type { CycleWindow };

/** A pipeline diagram, with what it shows as plain objects. */
export interface PipelineDiagram extends Figure, Diagram {}

const DIAGRAM_CYCLES = { usual: 20, most: 256 };

/** Words against cycles, with every stall and forward, for a window of a run. The first 20 cycles by default. */
export function pipelineDiagram(run: Run, window: CycleWindow = {}): PipelineDiagram {
  const diagram = interruptible(() => diagramOf(expectRun(run), expectOptions(window, WINDOW_OPTIONS), DIAGRAM_CYCLES));
  return Object.assign(shown(diagramView(run, diagram)), diagram);
}
