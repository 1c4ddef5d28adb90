// Runs are deterministic, so a trace is never stored: any window of cycles is replayed on demand.

import { bit } from "../common/bit.js";
import { REGISTER_COUNT } from "../isa/value.js";
import { endsRun, isConditional, NO_ADDRESS, NOTHING } from "../machine/decoded-word.js";
import { type Retirement, retirementOf } from "../machine/retirement.js";
import { Cause } from "./causes.js";
import { type Core, Motion } from "./core.js";
import type { ParsedDesign } from "./design.js";
import { readyAfterExecute } from "./forwarding.js";
import type { Latch } from "./latch.js";
import { type StageName, stagesOf } from "./stages.js";
import { describeStall, type Stall } from "./stall-ledger.js";

export { STAGE_TITLES, type StageName } from "./stages.js";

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
  readonly from: "execute2" | "write";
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

export function stageNames({ stages }: Pick<ParsedDesign, "stages">): StageName[] {
  return stagesOf(stages - 3).map(({ name }) => name);
}

/** Runs one cycle and describes it. The core must be running. */
export function traceCycle(core: Core): CycleRecord {
  const { read, execute, execute2, write } = core;
  const held = stageNames(core.design).map((stage) =>
    stage === "fetch" ? fetchRecord(core) : latchRecord(stage, core[stage as "read"]),
  );
  const forwards = forwardsIn(core);
  const completing = write.word === NOTHING ? null : retirementOf(write);
  const endsFetching = endsRun(read.word);

  const motion = core.tick();
  const { cycle } = core;
  if (motion === Motion.frozen) {
    const blamed = core.frozenBy === Cause.memoryPort && core.timing.lateMemory ? execute2 : execute;
    const lost = { ...describeStall(core.frozenBy, blamed.address, -1, NO_ADDRESS), id: blamed.id };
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

/** With 4 stages, Write reaches a jump in Read through the write-through register file, which is no forward. */
function forwardsIn({ design, timing, read, execute, execute2, write }: Core): Forward[] {
  if (!design.forwarding) return [];
  const afterExecute = design.stages === 5 ? readyAfterExecute(execute2.word, bit(timing.lateMemory)) : 0;
  const resolvedInRead = design.branchStage === "read";
  // A conditional jump that was resolved a stage ago has no more use for its operand.
  const operands = resolvedInRead && isConditional(execute.word) ? 0 : execute.word.reads;
  const paths = [
    { from: "execute2", to: "execute", registers: operands & afterExecute },
    { from: "write", to: "execute", registers: operands & write.word.writes & ~afterExecute },
    { from: "execute2", to: "read", registers: resolvedInRead ? read.word.jumpReads & afterExecute : 0 },
  ] as const;
  return paths.flatMap(({ from, to, registers }) => {
    const all = Array.from({ length: REGISTER_COUNT }, (_, register) => ({ register, from, to }));
    return all.filter(({ register }) => (registers >> register) & 1);
  });
}
