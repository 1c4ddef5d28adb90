// Why a line stalls, in plain words.
import { counted } from "../../common/format.js";
import { groupBy } from "../../common/group-by.js";
import type { StallCause } from "../../pipeline/causes.js";
import type { Run } from "../../pipeline/simulate.js";
import type { StallSite } from "../../pipeline/stall-ledger.js";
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

/** The costliest first. The line ran `count` times. */
export function explainStalls(sites: readonly StallSite[], count: number, run: Run, source: SourceMap): Reason[] {
  return [...groupBy(sites, ({ cause, register, writer }) => `${cause} ${register} ${writer}`).values()]
    .map((alike) => ({ cause: alike[0].cause, cycles: cyclesIn(alike), sentence: sentence(alike, count, run, source) }))
    .sort((a, b) => b.cycles - a.cycles);
}

function sentence(sites: readonly StallSite[], count: number, { design }: Run, source: SourceMap): string {
  const cycles = cyclesIn(sites);
  const cost = cycles % count === 0 ? counted(cycles / count, "cycle") : `${counted(cycles, "cycle")} in all`;
  switch (sites[0].cause) {
    case "takenJump":
      return `loses ${cost} before its target is fetched`;
    case "wrongGuess": {
      const penalty = design.branchStage === "read" ? 1 : 2;
      // A run can be stopped between the two bubbles of a guess.
      if (cycles % penalty !== 0) return `loses ${cost} to wrong guesses`;
      if (cycles === penalty) return `is guessed wrongly once, which costs ${counted(penalty, "cycle")}`;
      return `is guessed wrongly ${counted(cycles / penalty, "time")}, at ${counted(penalty, "cycle")} each`;
    }
    case "waitingForJump":
      return `holds up Fetch for ${cost}, until it is resolved`;
    case "divider":
      return `freezes the pipeline for ${cost} to divide`;
    case "memoryPort":
      return `freezes the pipeline for ${cost}, as two accesses share one port`;
    case "jumpOperand":
      return `waits ${cost} for ${operand(sites[0], source)} and needed in Read`;
    default:
      return `waits ${cost} for ${operand(sites[0], source)}`;
  }
}

function operand(site: StallSite, source: SourceMap): string {
  const [register, writer] = [Number(site.register), Number(site.writer)];
  const { loadWrites, divideWrites } = source.text.fetch(writer);
  const origin = (loadWrites >> register) & 1 ? "loaded" : (divideWrites >> register) & 1 ? "divided" : "written";
  return `$${register}, ${origin} ${source.text.lineAt(writer) === null ? "at" : "on"} ${source.placeOf(writer)}`;
}
