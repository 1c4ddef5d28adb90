import { INSTRUCTIONS } from "../../isa/instructions.js";
import { NO_ADDRESS, NOTHING } from "../../machine/decoded-word.js";
import type { Core } from "../../pipeline/core.js";
import type { Latch } from "../../pipeline/latch.js";
import type { Plan } from "../../pipeline/plan.js";
import { unitFor } from "../../pipeline/rules.js";
import type { Stage, StageName } from "../../pipeline/stages.js";
import { describeStall, type Stall } from "../../pipeline/stall-ledger.js";
import { type CycleRecord, traceCycle } from "../../pipeline/trace.js";
import type { Unit } from "../../pipeline/units.js";
import { type Operation, operationsOf } from "./operations.js";
import type { SourceMap } from "./source-map.js";

/** What chose the next address to fetch. */
export type NextPc = "increment" | "predictor" | "read" | "execute";

/** An instruction on its way. Until it is `done`, only its operands mean anything. */
export interface Work extends Operation {
  readonly unit: Unit;
  readonly done: boolean;
}

export interface Snapshot extends CycleRecord {
  /** Null if the PC stays as it is. */
  readonly nextPc: NextPc | null;
  /** The jump that squashes words in this cycle, with the cause that their bubbles have so far. */
  readonly redirect: Stall | null;
  /** The live values of each stage that has any, as of the end of the cycle. */
  readonly work: Readonly<Partial<Record<StageName, readonly Work[]>>>;
}

/** Runs one cycle and describes it. The core must be running. */
export function snapshotOf(core: Core, source: SourceMap): Snapshot {
  const { plan } = core;
  const latches = [...core.latches];
  const operationsIn = (latch: Latch): Operation[] => (latch.word === NOTHING ? [] : operationsOf(latch, source));
  // The cycle fills in the values of the other latches, and reuses Write's.
  const leaving = operationsIn(core.write);
  const record = traceCycle(core);

  const work = plan.stages.slice(1).map((stage, index) => {
    const hasRead = !(record.frozen || record.waiting || record.stages[1].word?.squashed);
    const operations =
      stage.name === "write" ? leaving : stage.name !== "read" || hasRead ? operationsIn(latches[index]) : [];
    return [stage.name, operations.map((operation) => workOf(operation, stage, record.frozen, plan))];
  });
  const nextPc = nextPcOf(record, core);
  const { cause, address } = core.read;
  const redirect = nextPc === "read" || nextPc === "execute" ? describeStall(cause, address, -1, NO_ADDRESS) : null;
  return { ...record, nextPc, redirect, work: Object.fromEntries(work) };
}

function workOf(operation: Operation, { position }: Stage, frozen: boolean, plan: Plan): Work {
  const { mnemonic, operands } = operation;
  const { role, immediate } = INSTRUCTIONS[mnemonic];
  const unit = unitFor(plan, mnemonic, operands[0]?.type ?? "int");
  // Read owns `pre`, and resolves at least the jumps that have no operand.
  const isJump = role === "jump" || role === "branch";
  const inRead = role === "prefix" || (isJump && (plan.jumps.resolvedIn === "read" || (role === "jump" && immediate)));
  return { ...operation, unit, done: position + (frozen ? 0 : 1) >= (inRead ? 0 : unit.readyAt) };
}

function nextPcOf({ frozen, waiting, stages: [fetch, read] }: CycleRecord, after: Core): NextPc | null {
  if (frozen || waiting || !after.fetching) return null;
  if (fetch.word?.squashed) return read.word && !read.word.squashed ? "read" : "execute";
  return after.read.guess >= 0 ? "predictor" : "increment";
}
