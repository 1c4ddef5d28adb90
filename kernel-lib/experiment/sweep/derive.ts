// The path that a program takes does not depend on timing, so one run of the reference serves any number of designs.
import type { Program } from "../../assembler/program.js";
import { isJump } from "../../machine/decoded-word.js";
import type { Ending } from "../../machine/ending.js";
import { Reference } from "../../machine/reference.js";
import { Cause } from "../../pipeline/causes.js";
import { type Counts, countsOf } from "../../pipeline/counts.js";
import type { Design } from "../../pipeline/design.js";
import { TargetBuffer } from "../../pipeline/target-buffer.js";
import { timingOf } from "../../pipeline/timing.js";
import { BlockTimer } from "./block-timer.js";
import { PathGraph } from "./path-graph.js";

/** The event of a block that ends in no jump. */
const NO_JUMP = -1;

/**
 * Each design's exact counts for the whole run, or undefined if the program does not end within `maxWords`.
 * The designs have interlocks, and share the program's encoding and their integer options.
 */
export function deriveCounts(
  program: Program,
  designs: readonly Design[],
  maxWords: number,
): (Ending & Counts)[] | undefined {
  const reference = new Reference(program, designs[0]);
  const { machine } = reference;
  const timers = designs.map((design) => new BlockTimer(design, machine.text));
  timePath(reference, timers, maxWords);
  if (machine.running) return undefined;

  const { profile } = machine;
  const work = profile.work();
  const twoAccesses = profile.total((word) => Number(word.memoryAccesses === 2));
  const floatDivides = profile.total((word) => Number(word.divides)) - profile.integerDivides;
  const ending = machine.ending(reference.pc, work.words);
  return timers.map(({ design, stallCycles, wrongGuesses }) => {
    // A freeze stops everything, so it hides no other stall and is simply added.
    const timing = timingOf(design);
    stallCycles[Cause.memoryPort] = twoAccesses * timing.twoAccessFreeze;
    stallCycles[Cause.divider] =
      floatDivides * timing.floatDivideFreeze + profile.integerDivides * timing.integerDivideFreeze;
    const fill = design.stages - 1;
    const cycles = stallCycles.reduce((sum, lost) => sum + lost, work.words + fill);
    return { ...ending, ...countsOf(cycles, work, { fill, stallCycles, wrongGuesses }, design) };
  });
}

function timePath(reference: Reference, timers: readonly BlockTimer[], maxWords: number): void {
  const { machine, execution } = reference;
  const graph = new PathGraph(timers);
  const sizes = [
    ...new Set(
      timers.filter(({ design }) => design.prediction === "bimodal").map(({ design }) => design.predictorEntries),
    ),
  ];
  const buffers = sizes.map((entries) => new TargetBuffer(entries));
  const guesses = new Int32Array(sizes.length);

  while (machine.running && reference.words < maxWords) {
    const { pc: start, words: wordsBefore } = reference;
    reference.runBlock(maxWords);
    const { address, constant: target, jumpedTo } = execution;

    // The event packs the outcome, whether the target lies backward, and whether each buffer guessed rightly.
    let event = NO_JUMP;
    if (isJump(execution.word)) {
      event = 2 * (jumpedTo + 1) + (target <= address ? 1 : 0);
      for (let index = 0; index < buffers.length; index++) {
        guesses[index] = buffers[index].guess(address);
        buffers[index].learn(address, jumpedTo);
        event = 2 * event + (guesses[index] === jumpedTo ? 1 : 0);
      }
    }
    if (graph.follow(event)) continue;
    const block = { start, length: reference.words - wordsBefore, target, jumpedTo, guesses: bySize(sizes, guesses) };
    graph.extend(event, block, reference.pc);
  }
  graph.settle();
}

function bySize(sizes: readonly number[], guesses: Int32Array): Map<number, number> {
  return new Map(sizes.map((entries, index) => [entries, guesses[index]]));
}
