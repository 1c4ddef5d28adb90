// What the evidence for a decision says, in words.
import { listed, percent } from "../../common/format.js";
import type { Alternative, Comparison, DecisionOption, Evidence } from "../../experiment/decision.js";
import { MEASURES, type Reading } from "../../experiment/measures.js";

const MOST_NAMED = 4;

export function verdictOf(evidence: Evidence): string {
  const { measure, chosen, alternatives } = evidence;
  const { name } = MEASURES[measure];
  if (alternatives.length === 0) return "Every alternative is the same machine as the chosen one.";
  if (!chosen.readings[measure]) return `No verdict by ${name}: the chosen option ${absence(chosen)}.`;
  const those = (comparison: Comparison): Alternative[] =>
    alternatives.filter((each) => each.comparison === comparison);
  const [better, worse, equal, unclear, unknown] = (["better", "worse", "equal", "unclear", "unknown"] as const).map(
    (comparison) => bestFirst(those(comparison), evidence),
  );
  const sentences: string[] = [];
  if (better.length > 0) {
    sentences.push(`The chosen option is not the best by ${name}: ${margin(better[0], evidence)}.`);
  } else if (equal.length + unclear.length > 0) {
    sentences.push(`No ${unknown.length > 0 ? "measured " : ""}alternative is clearly better by ${name}.`);
  } else if (worse.length > 0) {
    const among = unknown.length > 0 ? ", of those that have a figure" : "";
    sentences.push(`The chosen option is the best by ${name}${among}: ${margin(worse[0], evidence)}.`);
  } else sentences.push(`No verdict by ${name}.`);
  if (equal.length > 0) sentences.push(`It ties with ${names(equal)}.`);
  if (unclear.length > 0)
    sentences.push(`The difference from ${names(unclear)} is within the spread of the placement seeds.`);
  if (unknown.length > MOST_NAMED) sentences.push(`There is no figure for ${names(unknown)}.`);
  else sentences.push(...unknown.map((option) => `“${option.label}” ${absence(option)}.`));
  return sentences.join(" ");
}

/** An option's figure over the chosen one's, less 1. */
export function changeOf({ readings }: DecisionOption, { chosen, measure }: Evidence): number {
  return (readings[measure] as Reading).value / (chosen.readings[measure] as Reading).value - 1;
}

/** With as many decimals as it takes for a small difference not to read as none. */
export function share(change: number): string {
  const size = Math.abs(change);
  return size > 0 && size < 0.00005 ? "under 0.01%" : percent(size, size > 0 && size < 0.001 ? 2 : 1);
}

function bestFirst(options: readonly Alternative[], { measure }: Evidence): Alternative[] {
  const sign = MEASURES[measure].more === "better" ? -1 : 1;
  const rank = ({ readings }: Alternative): number => sign * (readings[measure]?.value ?? 0);
  return options.toSorted((a, b) => rank(a) - rank(b));
}

function margin(option: Alternative, evidence: Evidence): string {
  const change = changeOf(option, evidence);
  return `the figure for “${option.label}” is ${share(change)} ${change > 0 ? "higher" : "lower"}`;
}

function absence({ failure }: DecisionOption): string {
  return failure ? `does not complete the programs (${failure})` : "has not been measured";
}

function names(options: readonly Alternative[]): string {
  const quoted = options.map(({ label }) => `“${label}”`);
  const shown = MOST_NAMED - 1;
  return listed(quoted.length > MOST_NAMED ? [...quoted.slice(0, shown), `${quoted.length - shown} more`] : quoted);
}
