// Why a line stalls, in plain words.
import { counted } from "../../common/format.js";
import { groupBy } from "../../common/group-by.js";
import { isJump } from "../../machine/decoded-word.js";
import { CAUSES, type StallCause } from "../../pipeline/causes.js";
import type { Plan } from "../../pipeline/plan.js";
import { controlBubbles } from "../../pipeline/rules.js";
import type { Stall, StallSite } from "../../pipeline/stall-ledger.js";
import type { SourceMap } from "./source-map.js";

export function cyclesIn(sites: readonly StallSite[]): number {
  return sites.reduce((sum, { cycles }) => sum + cycles, 0);
}

/** The cycles that a line loses in one way. */
export interface Reason {
  readonly cause: StallCause;
  readonly cycles: number;
  readonly sentence: string;
}

/** Why a unit freezes the pipeline, to follow "freezes the pipeline". */
export const FREEZE_REASONS: Partial<Record<StallCause, string>> = {
  divider: " to divide",
  floatAdder: " in the float adder",
  multiplier: " to multiply",
  memoryPort: ", as two accesses share one port",
};

/** What a word does that takes a transfer to or from main memory. */
export const TRANSFERS: Partial<Record<StallCause, string>> = {
  dataMiss: "misses the data cache",
  textMiss: "misses the text cache",
  writeBack: "evicts a dirty line",
  storeThrough: "stores through to main memory",
  uncachedAccess: "goes to main memory",
};

const ORIGINS: Partial<Record<StallCause, string>> = { multiplyUse: "multiplied", floatAddUse: "from the float adder" };

/** The costliest first. The line ran `count` times. */
export function explainStalls(sites: readonly StallSite[], count: number, plan: Plan, source: SourceMap): Reason[] {
  const alike = groupBy(sites, (site) => `${site.cause} ${site.writer === null ? "" : awaitedOperand(site, source)}`);
  return [...alike.values()]
    .map((own) => ({ cause: own[0].cause, cycles: cyclesIn(own), sentence: sentence(own, count, plan, source) }))
    .sort((a, b) => b.cycles - a.cycles);
}

function sentence(sites: readonly StallSite[], count: number, plan: Plan, source: SourceMap): string {
  const [{ cause }] = sites;
  const cycles = cyclesIn(sites);
  const cost = cycles % count === 0 ? counted(cycles / count, "cycle") : `${counted(cycles, "cycle")} in all`;
  const { kind } = CAUSES[cause];
  if (kind === "data") return `waits ${cost} for ${awaitedOperand(sites[0], source)}`;
  if (kind === "structural") return `freezes the pipeline for ${cost}${FREEZE_REASONS[cause]}`;
  if (kind === "memory") return timesOver(`${TRANSFERS[cause]}`, cycles, plan.memory.delay);
  if (cause === "takenJump") return `loses ${cost} before its target is fetched`;
  if (cause === "waitingForJump") return `holds up Fetch for ${cost}, until it is resolved`;
  // Only a user's predictor can guess a target for a word that is no jump. Read sees that at once.
  if (!isJump(source.text.fetch(sites[0].address))) return timesOver("is taken for a jump", cycles, 1);
  const wrongGuess = controlBubbles(plan, { kind: "conditional", taken: true, backward: false, foreseen: false });
  return timesOver("is guessed wrongly", cycles, wrongGuess.cycles);
}

function timesOver(event: string, cycles: number, each: number): string {
  // A run can be stopped in the middle of one.
  if (cycles % each !== 0) return `${event}, which costs ${counted(cycles, "cycle")} in all`;
  if (cycles === each) return `${event} once, which costs ${counted(each, "cycle")}`;
  return `${event} ${counted(cycles / each, "time")}, at ${counted(each, "cycle")} each`;
}

/** "$2, loaded on line 7". */
export function awaitedOperand(stall: Stall, source: SourceMap): string {
  const [register, writer] = [Number(stall.register), Number(stall.writer)];
  const { loadWrites, divideWrites } = source.text.fetch(writer);
  const made = (loadWrites >> register) & 1 ? "loaded" : (divideWrites >> register) & 1 ? "divided" : "written";
  const early = stall.cause === "jumpOperand" ? " and needed in Read" : "";
  return `$${register}, ${ORIGINS[stall.cause] ?? made} ${source.whereIs(writer)}${early}`;
}
