// The path that a program takes does not depend on timing, so one run of the reference serves any number of designs.
import type { Program } from "../../assembler/program.js";
import { Op } from "../../isa/alu.js";
import { isJump } from "../../machine/decoded-word.js";
import type { Ending } from "../../machine/ending.js";
import type { Profile } from "../../machine/profile.js";
import { Reference } from "../../machine/reference.js";
import { Cause } from "../../pipeline/causes.js";
import { type Counts, countsOf } from "../../pipeline/counts.js";
import { type Design, designKey, normalised } from "../../pipeline/design.js";
import { type MemoryPlan, memoryOf } from "../../pipeline/memory-plan.js";
import { type Plan, planOf } from "../../pipeline/plan.js";
import { TargetBuffer } from "../../pipeline/target-buffer.js";
import { taggedWords, tagsOf } from "./block.js";
import { BlockTimer } from "./block-timer.js";
import { CacheBank, cacheKey } from "./cache-bank.js";
import { PathGraph } from "./path-graph.js";

/** The event of a block that ends in no jump. */
const NO_JUMP = -1;

/**
 * Each design's exact counts for the whole run, or undefined if the program does not end within `maxWords`. The designs
 * have interlocks and built-in prediction, and share the program's encoding and their integer options.
 */
export function deriveCounts(
  program: Program,
  designs: readonly Design[],
  maxWords: number,
): (Ending & Counts)[] | undefined {
  const timers = timersFor(designs);
  const memories = designs.map(memoryOf);
  const dataCaches = memories.flatMap(({ dataCache }) => dataCache ?? []);
  const dataBank = new CacheBank(dataCaches);
  const textBank = new CacheBank(memories.flatMap(({ textCache }) => textCache ?? []));
  const reference = new Reference(program, designs[0], dataCaches.length > 0 ? dataBank : undefined);
  const { machine } = reference;
  followPath(reference, [...new Set(timers)], textBank, maxWords);
  if (machine.running) return undefined;

  const work = machine.profile.work();
  const traffic = trafficIn(machine.profile);
  const ending = machine.ending(reference.pc, work.words);
  const [dataCounts, textCounts] = [dataBank.counts(), textBank.counts()];
  return designs.map((design, index) => {
    const { plan, wrongGuesses } = timers[index];
    const { dataCache, textCache } = memories[index];
    const caches = {
      data: (dataCache && dataCounts.get(cacheKey(dataCache))) ?? null,
      text: (textCache && textCounts.get(cacheKey(textCache))) ?? null,
    };
    const stallCycles = timers[index].stallCycles.slice();
    addMemoryStalls(stallCycles, memories[index], traffic, caches);
    const fill = plan.stages.length - 1;
    const cycles = stallCycles.reduce((sum, lost) => sum + lost, work.words + fill);
    return Object.assign({}, ending, countsOf(cycles, work, { fill, stallCycles, wrongGuesses, caches }, design));
  });
}

/** One for each design. Memory only freezes the pipeline, so designs that differ in nothing else share a timer. */
function timersFor(designs: readonly Design[]): BlockTimer[] {
  const timers = new Map<string, BlockTimer>();
  return designs.map((design) => {
    const { key, plan } = pipelineOf(design);
    const timer = timers.get(key) ?? new BlockTimer(plan);
    timers.set(key, timer);
    return timer;
  });
}

/** Every program of a sweep meets the same designs. */
const pipelines = new WeakMap<Design, { key: string; plan: Plan }>();

function pipelineOf(design: Design): { key: string; plan: Plan } {
  const known = pipelines.get(design);
  if (known) return known;
  const fast = normalised({ ...design, memoryDelay: 0, memoryPorts: 2 as const });
  const pipeline = { key: designKey(fast), plan: planOf(fast) };
  pipelines.set(design, pipeline);
  return pipeline;
}

function followPath(reference: Reference, timers: readonly BlockTimer[], textBank: CacheBank, maxWords: number): void {
  const { machine, execution } = reference;
  const graph = new PathGraph(timers, tagsOf(machine.registers));
  const sizes = [...new Set(timers.map(({ plan }) => plan.jumps.entries))].filter((entries) => entries > 0);
  const buffers = sizes.map((entries) => new TargetBuffer(entries));

  while (machine.running && reference.words < maxWords) {
    const { pc: start, words: wordsBefore } = reference;
    reference.runBlock(maxWords);
    const length = reference.words - wordsBefore;
    const { address, constant: target, jumpedTo } = execution;
    textBank.fetch(start, length);

    // The event packs the outcome, whether the target lies backward, and a bit for each buffer that guessed rightly.
    let event = NO_JUMP;
    if (isJump(execution.word)) {
      event = 2 * (jumpedTo + 1) + (target <= address ? 1 : 0);
      for (let index = buffers.length - 1; index >= 0; index--) {
        event = 2 * event + (buffers[index].guess(address) === jumpedTo ? 1 : 0);
        buffers[index].learn(address, jumpedTo);
      }
    }
    if (graph.follow(event)) continue;
    const words = taggedWords(machine.text, start, length, graph.tags);
    const block = { words, jumpedTo, backward: target <= address, foreseenBy: chosen(sizes, event) };
    graph.extend(event, block, reference.pc, tagsOf(machine.registers));
  }
  graph.settle();
}

function chosen(items: readonly number[], bits: number): number[] {
  return items.filter((_, index) => (bits >> index) & 1);
}

interface Traffic {
  readonly accesses: number;
  readonly stores: number;
  /** Words with two accesses. */
  readonly pairs: number;
}

function trafficIn(profile: Profile): Traffic {
  return {
    accesses: profile.total((word) => word.memoryAccesses),
    stores: profile.total(({ op0, op1 }) => Number(op0 === Op.st) + Number(op1 === Op.st)),
    pairs: profile.total((word) => Number(word.memoryAccesses === 2)),
  };
}

function addMemoryStalls(
  stallCycles: Float64Array,
  { ports, delay, dataCache }: MemoryPlan,
  { accesses, stores, pairs }: Traffic,
  { data, text }: Counts["caches"],
): void {
  stallCycles[Cause.memoryPort] = ports === 1 ? pairs : 0;
  stallCycles[Cause.uncachedAccess] = data ? 0 : delay * accesses;
  stallCycles[Cause.dataMiss] = delay * (data?.fills ?? 0);
  stallCycles[Cause.writeBack] = delay * (data?.writeBacks ?? 0);
  stallCycles[Cause.storeThrough] = dataCache?.storePolicy === "through" ? delay * stores : 0;
  stallCycles[Cause.textMiss] = delay * (text?.fills ?? 0);
}
