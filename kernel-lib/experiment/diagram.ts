import { InputError } from "../common/errors.js";
import { grouped } from "../common/format.js";
import type { Run } from "../pipeline/simulate.js";
import { type Passage, passagesIn } from "./passage.js";
import { SourceMap } from "./source-map.js";
import { type CycleRange, type CycleWindow, rangeOf } from "./window.js";

/** A row of a pipeline diagram. */
export interface DiagramWord extends Passage {
  readonly line: number | null;
  readonly label: string | null;
  /** Its two instructions, or its one wide instruction. */
  readonly slots: readonly string[];
}

export interface Diagram extends CycleRange {
  /** In the order in which they were fetched. */
  readonly words: readonly DiagramWord[];
}

export interface WindowSize {
  readonly usual: number;
  readonly most: number;
}

export function diagramOf(run: Run, window: CycleWindow, { usual, most }: WindowSize): Diagram {
  const range = rangeOf(run, window, usual);
  const cycles = range.to - range.from + 1;
  if (cycles > most)
    throw new InputError(
      `This can show up to ${grouped(most)} cycles at once, not ${grouped(cycles)}. ` +
        `Choose a window, such as { from: ${range.from}, cycles: ${most} }.`,
    );
  const source = new SourceMap(run.program);
  const words = passagesIn(run, range).map((passage) => ({
    ...passage,
    line: source.text.lineAt(passage.address),
    label: source.labelAt(passage.address),
    slots: source.slotsAt(passage.address),
  }));
  return { ...range, words };
}
