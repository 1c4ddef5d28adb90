import { hex } from "../common/format.js";
import { NOTHING } from "../machine/decoded-word.js";
import { Reference } from "../machine/reference.js";
import { describeEffects, type Retirement, retirementOf, sameEffects } from "../machine/retirement.js";
import { Core, Motion } from "./core.js";

/** The first word whose effects differ from the reference's. */
export interface Divergence {
  /** Counts completed words from 1. */
  readonly word: number;
  readonly cycle: number;
  readonly address: number;
  readonly line: number | null;
  readonly expected: Retirement;
  readonly actual: Retirement;
  readonly message: string;
}

/** Replays a run, up to the cycle that it has reached, in step with the reference. */
export function findDivergence({ machine: { program, text }, design, cycle: lastCycle }: Core): Divergence | null {
  const core = new Core(program, design);
  const reference = new Reference(program, design);
  while (core.cycle < lastCycle) {
    const { write } = core;
    const holdsWord = write.word !== NOTHING;
    if (holdsWord) reference.step();
    // The tick reuses Write's latch, so the comparison comes first.
    const wrong = holdsWord && !sameEffects(write, reference.execution) ? retirementOf(write) : undefined;
    while (core.tick() === Motion.frozen) {
      if (core.cycle === lastCycle) return null;
    }
    if (wrong === undefined) continue;

    const expected = retirementOf(reference.execution);
    const line = text.lineAt(wrong.address);
    const place = `0x${hex(wrong.address)}${line === null ? "" : ` (line ${line})`}`;
    const message = `Word ${reference.words} of the run, at ${place}, used a stale value: it ${describeEffects(wrong)}, where the reference ${describeEffects(expected)}.`;
    return { word: reference.words, cycle: core.cycle, address: wrong.address, line, expected, actual: wrong, message };
  }
  return null;
}
