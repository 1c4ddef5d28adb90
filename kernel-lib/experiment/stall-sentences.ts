// Why a line stalls, in plain words.
import { counted } from "../common/format.js";
import { groupBy } from "../common/group-by.js";
import type { Run } from "../pipeline/simulate.js";
import type { StallSite } from "../pipeline/stall-ledger.js";
import type { SourceMap } from "./source-map.js";

export function cyclesIn(sites: readonly StallSite[]): number {
  return sites.reduce((sum, { cycles }) => sum + cycles, 0);
}

/** One sentence for each thing that a line waits for, the costliest first. The line ran `count` times. */
export function explainStalls(sites: readonly StallSite[], count: number, run: Run, source: SourceMap): string[] {
  const reasons = groupBy(sites, ({ cause, register, writer }) => (writer === null ? cause : `${register} ${writer}`));
  return [...reasons.values()]
    .sort((a, b) => cyclesIn(b) - cyclesIn(a))
    .map((alike) => sentence(alike, count, run, source));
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
    default: {
      const early = sites.some(({ cause }) => cause === "jumpOperand") ? " and needed in Read" : "";
      return `waits ${cost} for ${operand(sites[0], source)}${early}`;
    }
  }
}

function operand(site: StallSite, source: SourceMap): string {
  const [register, writer] = [Number(site.register), Number(site.writer)];
  const { loadWrites, divideWrites } = source.text.fetch(writer);
  const origin = (loadWrites >> register) & 1 ? "loaded" : (divideWrites >> register) & 1 ? "divided" : "written";
  return `$${register}, ${origin} ${source.text.lineAt(writer) === null ? "at" : "on"} ${source.placeOf(writer)}`;
}
