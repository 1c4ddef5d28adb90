// A window of a run, turned from a record of each cycle into a record of each word.
import type { Core } from "../../pipeline/core.js";
import type { StageName } from "../../pipeline/stages.js";
import type { Stall } from "../../pipeline/stall-ledger.js";
import { type CycleRecord, traceCycle } from "../../pipeline/trace.js";
import type { CycleRange } from "./window.js";

/** One lost cycle. */
export interface MarkedStall extends Stall {
  /** False if the run was stopped before this bubble reached Write, so that its totals leave it out. */
  readonly counted: boolean;
}

/** Where a word is in one cycle. */
export interface Step {
  readonly cycle: number;
  /** `bubble` is what a squashed word leaves, in the cycle after its last. */
  readonly stage: StageName | "bubble";
  /** It is in the same stage in the next cycle. */
  readonly held: boolean;
  /** Every lost cycle is marked on one step: of the word that waits, that freezes the pipeline, or that is squashed. */
  readonly stall: MarkedStall | null;
}

/** One word's way through the pipeline, as far as it lies in the window. */
export interface Passage {
  /** Counts the run's fetched words from 0. */
  readonly id: number;
  readonly address: number;
  readonly fate: "completed" | "squashed" | "in flight";
  readonly steps: readonly Step[];
  /** The operands that it gets by forwarding, each with the id of its writer. */
  readonly forwards: readonly { readonly cycle: number; readonly register: number; readonly writer: number }[];
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };
type OpenStep = Writable<Step>;
type OpenPassage = Writable<Passage> & { steps: OpenStep[]; forwards: Passage["forwards"][number][] };

/** A word that is squashed just before a window leaves its bubble inside it, so a replay starts this much earlier. */
export const RUN_UP = 2;

/** Runs a core from before the window to a little beyond it. The run's totals count up to `lastCycle`. */
export function passagesIn(core: Core, { from, to }: CycleRange, lastCycle: number): Passage[] {
  core.run(from - RUN_UP);
  const log = new PassageLog(core, lastCycle);
  while (core.cycle < to) log.observe(traceCycle(core));
  while (log.hasBubbles && core.machine.running) log.settle(traceCycle(core));
  const inside = ({ cycle }: { cycle: number }): boolean => cycle >= from && cycle <= to;
  return [...log.passages.values()]
    .map((passage) => ({ ...passage, steps: passage.steps.filter(inside), forwards: passage.forwards.filter(inside) }))
    .filter(({ steps }) => steps.length > 0)
    .sort((a, b) => a.id - b.id);
}

class PassageLog {
  readonly passages = new Map<number, OpenPassage>();
  /** The step of each bubble in flight, oldest first. A jump can still change a bubble's cause, so Write has the say. */
  private bubbles: (OpenStep | null)[] | undefined;

  constructor(
    private readonly core: Core,
    private readonly lastCycle: number,
  ) {}

  get hasBubbles(): boolean {
    return Boolean(this.bubbles?.length);
  }

  observe(record: CycleRecord): void {
    const { cycle, stages, frozen, waiting, lost } = record;
    this.bubbles ??= stages.filter(({ bubble }) => bubble).map(() => null);
    this.settle(record);
    for (const { stage, word } of stages.toReversed()) {
      if (!word) continue;
      const passage = this.passageOf(word.id, word.address);
      const held = frozen || (waiting !== null && (stage === "fetch" || stage === "read"));
      const step: OpenStep = { cycle, stage, held, stall: null };
      passage.steps.push(step);
      if (frozen && lost?.id === word.id) step.stall = this.marked(lost, cycle);
      if (waiting?.id === word.id) this.bubbles.push(step);
      if (stage === "write" && !frozen) passage.fate = "completed";
      if (word.squashed) this.squash(passage, cycle);
    }
    this.addForwards(record);
  }

  settle({ frozen, lost, cycle }: CycleRecord): void {
    if (frozen || !lost) return;
    const step = this.bubbles?.shift();
    if (step) step.stall = this.marked(lost, cycle);
  }

  private marked({ cause, address, register, writer }: Stall, cycle: number): MarkedStall {
    return { cause, address, register, writer, counted: cycle <= this.lastCycle };
  }

  private passageOf(id: number, address: number): OpenPassage {
    const passage = this.passages.get(id) ?? { id, address, fate: "in flight", steps: [], forwards: [] };
    this.passages.set(id, passage);
    return passage;
  }

  private squash(passage: OpenPassage, cycle: number): void {
    // The word behind the one that ends the run costs nothing.
    if (!this.core.fetching) {
      this.passages.delete(passage.id);
      return;
    }
    const bubble: OpenStep = { cycle: cycle + 1, stage: "bubble", held: false, stall: null };
    passage.fate = "squashed";
    passage.steps.push(bubble);
    this.bubbles?.push(bubble);
  }

  private addForwards(record: CycleRecord): void {
    const idIn = (name: StageName): number => record.stages.find(({ stage }) => stage === name)?.word?.id ?? -1;
    for (const { register, from, to } of record.forwards)
      this.passages.get(idIn(to))?.forwards.push({ cycle: record.cycle, register, writer: idIn(from) });
  }
}
