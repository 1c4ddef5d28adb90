// Runs are deterministic, so a trace is never stored: any window of cycles is replayed on demand.

import { REGISTER_COUNT } from "../isa/value.js";
import { endsRun, isConditional, NO_ADDRESS, NOTHING } from "../machine/decoded-word.js";
import { type Retirement, retirementOf } from "../machine/retirement.js";
import { Cause } from "./causes.js";
import { type Core, Motion } from "./core.js";
import type { Latch } from "./latch.js";
import { stageNamed } from "./plan.js";
import type { StageName } from "./stages.js";
import { describeStall, type Stall } from "./stall-ledger.js";

/** A stall, with the id of the word that it is blamed on. */
export interface TracedStall extends Stall {
  readonly id: number;
}

/** What one stage holds in one cycle. With neither a word nor a bubble, the pipeline is filling or draining. */
export interface StageRecord {
  readonly stage: StageName;
  /** Ids count fetched words from 0. A squashed word is thrown away at the end of this cycle. */
  readonly word: { readonly id: number; readonly address: number; readonly squashed: boolean } | null;
  readonly bubble: TracedStall | null;
}

/** A value that bypasses the register file. */
export interface Forward {
  readonly register: number;
  readonly from: StageName;
  readonly to: "read" | "execute";
}

export interface CycleRecord {
  readonly cycle: number;
  /** From Fetch to Write. */
  readonly stages: readonly StageRecord[];
  /** Nothing moves in a frozen cycle; `lost` says why. */
  readonly frozen: boolean;
  /** The data stall that keeps the word in Read in this cycle. */
  readonly waiting: TracedStall | null;
  readonly forwards: readonly Forward[];
  /** Once the pipeline is full, each cycle either completes a word or is lost: to a freeze, or a bubble in Write. */
  readonly completed: Retirement | null;
  readonly lost: TracedStall | null;
}

/** Runs one cycle and describes it. The core must be running. */
export function traceCycle(core: Core): CycleRecord {
  const { read, write, plan, freezer } = core;
  const held = plan.stages.map(({ name, position }) =>
    name === "fetch" ? fetchRecord(core) : latchRecord(name, core.latchAt(position)),
  );
  const forwards = forwardsIn(core);
  const completing = write.word === NOTHING ? null : retirementOf(write);
  const endsFetching = endsRun(read.word);

  const motion = core.tick();
  const { cycle } = core;
  if (motion === Motion.frozen) {
    const blamed = core.latchAt(freezer.position);
    const lost = { ...describeStall(freezer.cause, blamed.address, -1, NO_ADDRESS), id: blamed.id };
    return { cycle, stages: held, frozen: true, waiting: null, forwards: [], completed: null, lost };
  }

  const squashed = motion === Motion.bothSquashed ? 2 : Number(motion === Motion.fetchSquashed || endsFetching);
  const waitsOrIsSquashed = motion === Motion.stalled || motion === Motion.bothSquashed;
  return {
    cycle,
    stages: held.map((record, index) =>
      index < squashed && record.word ? { ...record, word: { ...record.word, squashed: true } } : record,
    ),
    frozen: false,
    waiting: motion === Motion.stalled ? bubbleIn(core.execute) : null,
    forwards: forwards.filter(({ to }) => to === "execute" || !waitsOrIsSquashed),
    completed: completing,
    lost: held[held.length - 1].bubble,
  };
}

function fetchRecord({ fetching, fetchId, pc }: Core): StageRecord {
  return { stage: "fetch", word: fetching ? { id: fetchId, address: pc, squashed: false } : null, bubble: null };
}

function latchRecord(stage: StageName, latch: Latch): StageRecord {
  const { id, address, word } = latch;
  return { stage, word: word === NOTHING ? null : { id, address, squashed: false }, bubble: bubbleIn(latch) };
}

function bubbleIn({ word, cause, address, awaited, writer, id }: Latch): TracedStall | null {
  return word === NOTHING && cause !== Cause.none ? { ...describeStall(cause, address, awaited, writer), id } : null;
}

/** Write reaches a jump in Read through the write-through register file, which is no forward. */
function forwardsIn(core: Core): Forward[] {
  const { plan, read, execute } = core;
  // A conditional jump that was resolved a stage ago has no more use for its operand.
  const { accumulatorReads, namedReads } =
    plan.jumps.resolvedIn === "read" && isConditional(execute.word) ? NOTHING : execute.word;
  const wanted = { execute: { acc: accumulatorReads, reg: namedReads }, read: { acc: 0, reg: read.word.jumpReads } };
  return (["execute", "read"] as const).flatMap((to) =>
    plan.stages.flatMap(({ name: from }) => {
      let registers = 0;
      for (const path of plan.paths.filter((each) => each.from === from && each.to === to)) {
        const { position } = stageNamed(plan, from);
        const latch = core.latchAt(position);
        const carried = latch.readyAt(position) & (path.ownSlotOnly ? latch.word.ownWrites : ~0);
        registers |= wanted[to][path.operand] & carried;
        wanted[to][path.operand] &= ~carried;
      }
      const all = Array.from({ length: REGISTER_COUNT }, (_, register) => ({ register, from, to }));
      return all.filter(({ register }) => (registers >> register) & 1);
    }),
  );
}
