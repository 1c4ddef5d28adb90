import { groupBy } from "../../common/group-by.js";
import { CAUSE_NAMES, type StallCause } from "../../pipeline/causes.js";
import { planOf } from "../../pipeline/plan.js";
import type { Run } from "../../pipeline/simulate.js";
import type { Language } from "./language.js";
import { SourceMap } from "./source-map.js";
import { cyclesIn, explainStalls, type Reason } from "./stall-sentences.js";

/** A source line that holds instructions, or one word of a program that has no source. */
export interface AnnotatedLine {
  readonly line: number | null;
  /** Of its first word. A macro has two. */
  readonly address: number;
  readonly label: string | null;
  /** Without its label and its comment. */
  readonly source: string;
  /** How often it ran. */
  readonly count: number;
  /** One for each word completed, and its stalls. With the filling of the pipeline, they add up to the run's. */
  readonly cycles: number;
  readonly stalls: number;
  /** Only the causes that occur. */
  readonly causes: Readonly<Partial<Record<StallCause, number>>>;
  /** Such as "waits 1 cycle for $2, loaded on line 7". */
  readonly why: readonly string[];
  /** The sentences about stalls, each with its cause and its cycles. */
  readonly reasons: readonly Reason[];
}

/** In the order of their source, and then those words that have none. */
export function annotatedLines(run: Run, language?: Language): AnnotatedLine[] {
  const source = new SourceMap(run.program, language);
  const plan = planOf(run.design);
  const sitesAt = groupBy(run.stallSites, ({ address }) => address);
  const addresses = run.program.text.map(({ address }) => address);
  const { language: spoken } = source;
  const byLine = groupBy(addresses, (address) => source.lineAt(address) ?? (spoken === "c" ? Infinity : -1 - address));
  const groups = spoken === "c" ? [...byLine].sort(([a], [b]) => a - b) : [...byLine];

  return groups.map(([, words]) => {
    const counts = words.map((word) => run.executions[word] ?? 0);
    const sites = words.flatMap((word) => sitesAt.get(word) ?? []);
    const byCause = CAUSE_NAMES.map(
      (cause) => [cause, cyclesIn(sites.filter((site) => site.cause === cause))] as const,
    );
    const count = counts.reduce((most, one) => Math.max(most, one));
    const stalls = cyclesIn(sites);
    const reasons = explainStalls(sites, count, plan, source);
    const stale = run.divergence !== null && words.includes(run.divergence.address);
    return {
      ...source.nameOf(words[0]),
      count,
      cycles: counts.reduce((sum, one) => sum + one, stalls),
      stalls,
      causes: Object.fromEntries(byCause.filter(([, cycles]) => cycles > 0)),
      why: [
        ...reasons.map(({ sentence }) => sentence),
        ...(stale ? ["is the first to go wrong on a stale value"] : []),
      ],
      reasons,
    };
  });
}
