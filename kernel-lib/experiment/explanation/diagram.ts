import { InputError } from "../../common/errors.js";
import { grouped } from "../../common/format.js";
import type { Run } from "../../pipeline/simulate.js";
import { type Passage, passagesIn } from "./passage.js";
import { replayed } from "./replay.js";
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
  return diagramFrom(passagesIn(replayed(run, 0), range, run.cycles), range, new SourceMap(run.program));
}

export function diagramFrom(passages: readonly Passage[], range: CycleRange, source: SourceMap): Diagram {
  const addresses = new Set(passages.map(({ address }) => address));
  const slots = new Map([...addresses].map((address) => [address, source.slotsAt(address)]));
  const words = passages.map(({ id, address, fate, steps, forwards }) => {
    const [line, label] = [source.lineAt(address), source.labelAt(address)];
    return { id, address, line, label, slots: slots.get(address) ?? [], fate, steps, forwards };
  });
  return { ...range, words };
}
