// What the evidence for a decision says, in words.
import { listed, percent } from "../../common/format.js";
import type { Alternative, Comparison, DecisionOption, Evidence } from "../../experiment/analysis/decision.js";
import { MEASURES, type Reading } from "../../experiment/analysis/measures.js";

const MOST_NAMED = 4;

type Sorted = Readonly<Record<Comparison, readonly Alternative[]>>;

export function verdictOf(evidence: Evidence): string {
  const { measure, chosen, alternatives } = evidence;
  if (alternatives.length === 0) return "Every alternative is the same machine as the chosen one.";
  if (!chosen.readings[measure])
    return `No verdict by ${MEASURES[measure].name}: the chosen option ${absence(chosen)}.`;
  const sorted: Record<Comparison, Alternative[]> = { better: [], worse: [], equal: [], unclear: [], unknown: [] };
  for (const option of bestFirst(alternatives, evidence)) sorted[option.comparison].push(option);
  return [finding(sorted, evidence), ...caveats(sorted, evidence)].join(" ");
}

function finding({ better, worse, equal, unclear, unknown }: Sorted, evidence: Evidence): string {
  const by = `by ${MEASURES[evidence.measure].name}`;
  const among = unknown.length > 0 ? ", of those that have a figure" : "";
  if (better.length > 0) return `The chosen option is not the best ${by}: ${margin(better[0], evidence)}.`;
  if (equal.length + unclear.length > 0) return `No alternative is clearly better ${by}${among}.`;
  if (worse.length > 0) return `The chosen option is the best ${by}${among}: ${margin(worse[0], evidence)}.`;
  return `No verdict ${by}.`;
}

function caveats({ equal, unclear, unknown }: Sorted, evidence: Evidence): string[] {
  const about = (options: readonly Alternative[], sentence: (names: string) => string): string[] =>
    options.length > 0 ? [sentence(namesOf(options))] : [];
  const open = unclear.filter((option) => hasOneSeed(option, evidence));
  const close = unclear.filter((option) => !open.includes(option));
  return [
    ...about(equal, (names) => `The chosen option ties with ${names}.`),
    ...about(close, (names) => `The difference from ${names} is within the spread of the placement seeds.`),
    ...about(open, (names) => `The difference from ${names} is not settled, as one placement seed shows no spread.`),
    ...about(
      unknown.filter(({ failure }) => !failure),
      (names) => `Not measured: ${names}.`,
    ),
    ...unknown.filter(({ failure }) => failure).map((option) => `“${option.label}” ${absence(option)}.`),
    ...(evidence.toolsDiffer ? ["Different releases of the tools measured these options, so compare with care."] : []),
  ];
}

export function hasOneSeed(option: DecisionOption, { chosen, measure }: Evidence): boolean {
  return [option, chosen].some(({ readings }) => readings[measure]?.seeds === 1);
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
  return `“${option.label}” ${MEASURES[evidence.measure].margin(share(change), change > 0)}`;
}

function absence({ failure }: DecisionOption): string {
  return failure ? `does not complete the programs (${failure})` : "has not been measured";
}

function namesOf(options: readonly Alternative[]): string {
  const quoted = options.map(({ label }) => `“${label}”`);
  const shown = MOST_NAMED - 1;
  return listed(quoted.length > MOST_NAMED ? [...quoted.slice(0, shown), `${quoted.length - shown} more`] : quoted);
}
