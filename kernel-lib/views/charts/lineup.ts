// Which designs and programs a chart of a sweep shows, however large the sweep is.
import { counted } from "../../common/format.js";
import { groupBy } from "../../common/group-by.js";
import { type Breakdown, breakdownOf, meanBreakdowns } from "../../experiment/analysis/breakdown.js";
import { isComplete, type SweepResults } from "../../experiment/sweep/results.js";
import { shortened } from "../typography.js";

/** Beyond these, a chart has no panel for each program. */
const MAX_PANEL_DESIGNS = 8;
const MAX_PANELS = 24;
/** Of a long ranking, only the two ends are shown. */
const FASTEST_SHOWN = 16;
const SLOWEST_SHOWN = 4;

export interface Panel {
  readonly title: string;
  /** One for each row; missing where the design has no figure. */
  readonly entries: readonly (Breakdown | undefined)[];
}

export interface Lineup {
  readonly rows: readonly string[];
  /** The first is the summary: the mean, or the only program. */
  readonly panels: readonly Panel[];
  /** What was left out, in sentences. */
  readonly notes: readonly string[];
  readonly acrossEncodings: boolean;
}

/** For a chart with a panel of bars for each program, if they fit. */
export function lineupOf(results: SweepResults, byProgram: boolean = true): Lineup {
  const fit = results.designs.length <= MAX_PANEL_DESIGNS && results.programs.length <= MAX_PANELS;
  return lineupWith(results, byProgram && fit ? MAX_PANELS : 0);
}

/** For a chart in which a program takes only a column. */
export function wholeLineupOf(results: SweepResults): Lineup {
  const lineup = lineupWith(results, MAX_PANELS);
  const { length } = results.programs;
  const note = `Of ${counted(length, "program")}, the first ${MAX_PANELS} are shown.`;
  return length > MAX_PANELS ? { ...lineup, notes: [note, ...lineup.notes] } : lineup;
}

function lineupWith(results: SweepResults, mostPrograms: number): Lineup {
  const programs = programPanels(results);
  const summary = programs.length === 1 ? programs[0] : meanPanel(results);
  const all = results.designs.map((_, index) => index);
  const ranked = all.length > MAX_PANEL_DESIGNS;
  const order = ranked ? all.toSorted((a, b) => rankOf(summary.entries[a]) - rankOf(summary.entries[b])) : all;
  const shown = ranked ? bothEnds(order, summary) : order;
  return {
    rows: shown.map((index) => {
      const rank = shown.length < order.length ? `#${order.indexOf(index) + 1}: ` : "";
      return rank + shortened(results.designs[index].label, 130);
    }),
    panels: [summary, ...(programs.length > 1 ? programs.slice(0, mostPrograms) : [])].map(({ title, entries }) => ({
      title,
      entries: shown.map((index) => entries[index]),
    })),
    notes: [
      ...(shown.length < order.length
        ? [`Of ${counted(order.length, "design")}, the two ends of the ranking are shown.`]
        : []),
      ...incompleteNote(results),
    ],
    acrossEncodings: results.knobs.includes("encoding"),
  };
}

function programPanels({ programs, designs, runs }: SweepResults): Panel[] {
  const byProgram = groupBy(runs, ({ program }) => program);
  return programs.map((title) => {
    const own = new Map((byProgram.get(title) ?? []).map((run) => [run.label, breakdownOf(run)]));
    return { title, entries: designs.map(({ label }) => own.get(label)) };
  });
}

function meanPanel(results: SweepResults): Panel {
  const { programs, designs } = meanBreakdowns(results);
  const byLabel = new Map(designs.map((mean) => [mean.label, mean]));
  const outOf = programs.length < results.programs.length ? `${programs.length} of ` : "";
  return {
    title: `Mean of ${outOf}${counted(results.programs.length, "program")}`,
    entries: results.designs.map(({ label }) => byLabel.get(label)),
  };
}

/** A panel's complete entries, fewest cycles first. */
export function ranking({ entries }: Panel): Breakdown[] {
  return entries.flatMap((entry) => (entry && !entry.shortfall ? entry : [])).sort((a, b) => a.cycles - b.cycles);
}

/** Means that are equal can differ in their last bits. */
export function sameCycles(a: Breakdown, b: Breakdown): boolean {
  return Math.abs(a.cycles - b.cycles) <= 1e-12 * a.cycles;
}

export function isFastest(entry: Breakdown, panel: Panel): boolean {
  const [fastest] = ranking(panel);
  return !entry.shortfall && sameCycles(entry, fastest);
}

export function incompleteNote({ runs, failures }: SweepResults): string[] {
  const count = runs.filter((run) => !isComplete(run)).length;
  const failed = new Set(failures.map(({ program }) => program)).size;
  return [
    ...(count > 0 ? [`Not complete, so marked and left out of the means: ${counted(count, "run")}.`] : []),
    ...(failed > 0 ? [`${counted(failed, "program")} could not be assembled in every encoding.`] : []),
  ];
}

function rankOf(entry: Breakdown | undefined): number {
  return entry && !entry.shortfall ? entry.cycles : Number.MAX_VALUE;
}

function bothEnds(order: readonly number[], summary: Panel): readonly number[] {
  const room = FASTEST_SHOWN + SLOWEST_SHOWN;
  if (order.length <= room + SLOWEST_SHOWN) return order;
  const ranks = Math.max(ranking(summary).length, room);
  return [...order.slice(0, FASTEST_SHOWN), ...order.slice(ranks - SLOWEST_SHOWN, ranks)];
}
