// Why one cycle stalls, or that it does not, in plain words.
import { counted } from "../../common/format.js";
import { isJump } from "../../machine/decoded-word.js";
import { CAUSES, type StallCause } from "../../pipeline/causes.js";
import type { Plan } from "../../pipeline/plan.js";
import type { Stall } from "../../pipeline/stall-ledger.js";
import type { CycleRecord } from "../../pipeline/trace.js";
import type { Snapshot } from "./snapshot.js";
import type { SourceMap } from "./source-map.js";
import { awaitedOperand, FREEZE_REASONS, TRANSFERS } from "./stall-sentences.js";

export interface CycleStory {
  /** Of the stall that arises in this cycle, or else of the bubble that reaches Write. */
  readonly cause: StallCause | null;
  readonly sentence: string;
}

const JUMP_FATES: Partial<Record<StallCause, string>> = {
  takenJump: "sends Fetch to its target",
  wrongGuess: "was guessed wrongly",
  waitingForJump: "is not guessed at all",
};

export function storyOf(snapshot: Snapshot, plan: Plan, source: SourceMap): CycleStory {
  const { frozen, lost, waiting, redirect, completed, stages } = snapshot;
  const word = ({ address }: { address: number }): string => `the word ${source.whereIs(address)}`;
  const told = (stall: Stall | null, sentence: string): CycleStory => ({
    cause: stall?.cause ?? null,
    sentence: sentence[0].toUpperCase() + sentence.slice(1),
  });

  if (frozen && lost) {
    const transfer = TRANSFERS[lost.cause];
    if (!transfer) return told(lost, `${word(lost)} freezes the pipeline${FREEZE_REASONS[lost.cause]}.`);
    return told(lost, `${word(lost)} ${transfer}, and everything waits ${counted(plan.memory.delay, "cycle")} for it.`);
  }
  if (waiting) return told(waiting, `${word(waiting)} waits in Read for ${awaitedOperand(waiting, source)}.`);
  if (redirect) return told(redirect, `${squashing(redirect, stages, source)}.`);
  if (lost)
    return told(lost, `no word completes: Write holds the bubble of ${word(lost)} (${CAUSES[lost.cause].label}).`);
  return told(null, completed ? `no stall: ${word(completed)} completes.` : "no stall: the pipeline is filling.");
}

function squashing({ cause, address }: Stall, stages: CycleRecord["stages"], source: SourceMap): string {
  const squashed = stages.filter(({ word }) => word?.squashed).length;
  const why = isJump(source.text.fetch(address))
    ? `the jump ${source.whereIs(address)} ${JUMP_FATES[cause]}`
    : `the word ${source.whereIs(address)} was taken for a jump`;
  return `${why}, so ${squashed === 1 ? "the word behind it is" : `the ${squashed} words behind it are`} squashed`;
}
