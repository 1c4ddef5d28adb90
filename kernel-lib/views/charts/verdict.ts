// What a chart of a sweep shows, said in words.
import { grouped, listed, percent } from "../../common/format.js";
import type { Breakdown } from "../../experiment/analysis/breakdown.js";
import { CAUSE_NAMES, CAUSES } from "../../pipeline/causes.js";
import { type Lineup, type Panel, ranking, sameCycles } from "./lineup.js";

export function whoWins(summary: Panel): string[] {
  const ranked = ranking(summary);
  if (ranked.length < 2) return [];
  const [fastest, slowest] = [ranked[0], ranked[ranked.length - 1]];
  if (sameCycles(fastest, slowest)) return ["These designs take the same number of cycles."];
  const tie = sameCycles(fastest, ranked[1]) ? " (tied)" : "";
  const ratio = (slowest.cycles / fastest.cycles).toFixed(2);
  return [`Fewest cycles${tie}: ${fastest.label}. The slowest design takes ${ratio}× as many.`];
}

export function whyItWins(summary: Panel): string[] {
  const ranked = ranking(summary);
  if (ranked.length === 0) return [];
  const [fastest, slowest] = [ranked[0], ranked[ranked.length - 1]];
  if (sameCycles(fastest, slowest)) return ranked.length === 1 ? [`It ${losses(fastest)}.`] : [];
  return [`The fastest ${losses(fastest)}; the slowest ${losses(slowest, "")}.`];
}

export function cyclesText({ cycles }: Breakdown): string {
  return grouped(Math.round(cycles));
}

/** What stands beside an IPC that could mislead. */
export function ipcRemark(entry: Breakdown, { acrossEncodings }: Lineup): string {
  if (entry.shortfall) return ` (${entry.shortfall})`;
  return acrossEncodings ? ` · ${cyclesText(entry)} cycles` : "";
}

function losses({ shares }: Breakdown, ofWhat: string = " of its cycles"): string {
  const lost = CAUSE_NAMES.reduce((sum, cause) => sum + shares[cause], 0);
  if (lost === 0) return "never stalls";
  const most = Math.max(...CAUSE_NAMES.map((cause) => shares[cause]));
  const worst = CAUSE_NAMES.filter((cause) => shares[cause] === most).map((cause) => CAUSES[cause].label);
  return `stalls in ${percent(lost, lost < 0.01 ? 2 : 0)}${ofWhat} (chiefly ${listed(worst)})`;
}
