import { counted, grouped, percent } from "../common/format.js";
import { groupBy } from "../common/group-by.js";
import type { KnobEffect } from "../experiment/analysis/knob-effects.js";
import type { CostedResults } from "../experiment/analysis/run-time.js";
import { arithmeticMean, completeRuns, type Speedups } from "../experiment/analysis/speedup.js";
import { standingsOf } from "../experiment/analysis/standings.js";
import { isComplete, type SweepResults, type SweepRun, shortfall } from "../experiment/sweep/results.js";
import { describeKnob } from "../pipeline/knobs.js";
import { type Block, blocksView, type Cell, type Table } from "./blocks.js";
import { runTimeBlocks } from "./cost.js";
import type { View } from "./view.js";

/** With more designs than this, they go down the page and not across. */
const MAX_DESIGN_COLUMNS = 8;
const MAX_WARNINGS_SHOWN = 20;
const MAX_PROGRAM_COLUMNS = 4;

interface Measure {
  readonly title: string;
  best(...values: number[]): number;
  format(value: number): string;
  ofRun(run: SweepRun): number | null | undefined;
  /** Where a geometric mean over programs makes sense. */
  readonly mean?: "ipc" | "cycles";
}

const IPC: Measure = {
  title: "IPC (higher is better, for the same words)",
  best: Math.max,
  format: (ipc) => ipc.toFixed(3),
  ofRun: ({ ipc }) => ipc,
  mean: "ipc",
};

const CYCLES: Measure = {
  title: "Cycles (lower is better)",
  best: Math.min,
  format: (cycles) => grouped(Math.round(cycles)),
  ofRun: ({ cycles }) => cycles,
  mean: "cycles",
};

const CODE_SIZE: Measure = {
  title: "Code size in words",
  best: Math.min,
  format: grouped,
  ofRun: (run) => run.codeWords,
};

const MISS_RATES = (["data", "text"] as const).map(
  (cache): Measure => ({
    title: `Miss rate of the ${cache} cache`,
    best: Math.min,
    format: (rate) => percent(rate),
    ofRun: ({ caches }) => caches[cache]?.missRate,
  }),
);

export function sweepView(results: CostedResults): View {
  return blocksView([...tables(results), ...caveats(results)]);
}

/** The two halves of that view, for a terminal's standard output and standard error. */
export function sweepTables(results: CostedResults): View {
  return blocksView(tables(results));
}

export function sweepCaveats(results: SweepResults): View {
  return blocksView(caveats(results));
}

export function speedupView({ baseline, designs }: Speedups): View {
  const programs = [...new Set(designs.flatMap(({ byProgram }) => [...byProgram.keys()]))];
  const shown = programs.length > MAX_PROGRAM_COLUMNS ? [] : programs;
  const rows = designs.map(({ label, byProgram, mean }) => {
    const all = [...byProgram.values()];
    const spread =
      shown.length > 0
        ? shown.map((program) => byProgram.get(program))
        : all.length > 0
          ? [Math.min(...all), Math.max(...all)]
          : [null, null];
    return [label, ...[mean, ...spread].map(times), grouped(all.length)];
  });
  const titles = ["Geometric mean", ...(shown.length > 0 ? shown : ["Least", "Most"]), "Programs"];
  return blocksView([{ heading: `Speed-up in cycles over ${baseline.label}` }, numberTable("Design", titles, rows)]);
}

export function knobEffectsView(effects: readonly KnobEffect[]): View {
  if (effects.length === 0)
    return blocksView([{ paragraph: "No two designs in this sweep differ in one knob alone." }]);
  const rows = effects.map(({ knob, from, to, pairs, speedup, least, most }) => {
    const { label } = describeKnob(knob);
    return [`${label(from)} to ${label(to)}`, ...[speedup, least, most].map(times), grouped(pairs)];
  });
  return blocksView([
    { heading: "Speed-up in cycles from one knob, with the others held equal" },
    numberTable("Change", ["Geometric mean", "Least", "Most", "Pairs of designs"], rows),
  ]);
}

function tables(results: CostedResults): Block[] {
  return [...cycleBlocks(results), ...runTimeBlocks(results)];
}

function cycleBlocks(results: SweepResults): Block[] {
  if (results.designs.length > MAX_DESIGN_COLUMNS) return rankingBlocks(results);
  // IPC alone misleads: an encoding or a version of a program with fewer words can finish sooner at a lower IPC.
  const measures = [IPC, CYCLES, ...(results.knobs.includes("encoding") ? [CODE_SIZE] : []), ...missRatesIn(results)];
  return measures.flatMap((measure) => matrixBlocks(results, measure));
}

function missRatesIn({ runs }: SweepResults): Measure[] {
  return MISS_RATES.filter(({ ofRun }) => runs.some((run) => typeof ofRun(run) === "number"));
}

function matrixBlocks(results: SweepResults, { title, best, format, ofRun, mean }: Measure): Block[] {
  const labels = results.designs.map(({ label }) => label);
  const cellsFor = (figures: readonly { label: string; value?: number | null; note?: string }[]): Cell[] => {
    const values = figures.flatMap(({ value, note }) => (note ? [] : (value ?? [])));
    const winner = new Set(values).size > 1 ? best(...values) : undefined;
    return labels.map((label) => {
      const { value, note } = figures.find((figure) => figure.label === label) ?? {};
      if (typeof value !== "number") return "-";
      return note ? `${format(value)} (${note})` : { text: format(value), strong: value === winner };
    });
  };
  const rows = [...groupBy(results.runs, ({ program }) => program)].map(([program, runs]) => [
    program,
    ...cellsFor(runs.map((run) => ({ label: run.label, value: ofRun(run), note: shortfall(run) }))),
  ]);
  if (rows.length > 1 && mean) {
    const means = standingsOf(results).designs.map((standing) => ({ label: standing.label, value: standing[mean] }));
    rows.push([{ text: "geometric mean", strong: true }, ...cellsFor(means)]);
  }
  return [{ heading: title }, numberTable("Program", labels, rows)];
}

function rankingBlocks(results: SweepResults): Block[] {
  const { programs, designs } = standingsOf(results);
  const runs = completeRuns(results);
  const single = programs.length > 1 && programs.length <= MAX_PROGRAM_COLUMNS ? programs : [];
  const missRates = missRatesIn(results);
  const ranked = designs.toSorted((a, b) => a.cycles - b.cycles);
  const rows = ranked.map(({ label, ipc, cycles }) => {
    const own = (names: readonly string[]): SweepRun[] => names.flatMap((name) => runs.get(label)?.get(name) ?? []);
    const rates = missRates.map(({ ofRun }) => arithmeticMean(own(programs).flatMap((run) => ofRun(run) ?? [])));
    return [
      label,
      IPC.format(ipc),
      ...[cycles, ...own(single).map((run) => run.cycles)].map(CYCLES.format),
      ...rates.map((rate) => (rate === null ? "-" : percent(rate))),
    ];
  });
  const titles = [
    "IPC",
    "Cycles",
    ...single.map((name) => `Cycles of ${name}`),
    ...missRates.map(({ title }) => title),
  ];
  return [
    {
      heading: `${counted(ranked.length, "design")}, fewest cycles first: geometric means over ${counted(programs.length, "program")}`,
    },
    numberTable("Design", titles, rows),
  ];
}

function caveats({ runs, failures, warnings }: SweepResults): Block[] {
  const incomplete = groupBy(
    runs.filter((run) => !isComplete(run)),
    (run) => `${run.program}\0${shortfall(run)}`,
  );
  return [
    ...[...incomplete.values()].map((group) => ({ paragraph: describeIncomplete(group) })),
    ...failures.flatMap(({ program, encoding, message, designs }) => [
      {
        paragraph: `${program} did not run ${designs ? `on ${counted(designs.length, "design")}` : `in the ${encoding} encoding`}:`,
      },
      { code: message },
    ]),
    ...warnings.slice(0, MAX_WARNINGS_SHOWN).map((code) => ({ code })),
    ...(warnings.length > MAX_WARNINGS_SHOWN ? [{ paragraph: "The rest are in the results' warnings." }] : []),
  ];
}

/** About runs of one program that fell short in one way. */
function describeIncomplete(runs: readonly SweepRun[]): string {
  const [{ program, diverged, end }] = runs;
  const reason = diverged ? "Without interlocks it uses stale values, and its results are wrong." : end.message;
  return `${program} is left out of the means on ${counted(runs.length, "design")}. ${reason}`;
}

function numberTable(first: string, titles: readonly string[], rows: Table["rows"]): Table {
  return { columns: [{ title: first }, ...titles.map((title) => ({ title, kind: "number" as const }))], rows };
}

function times(ratio: number | null | undefined): string {
  return ratio === null || ratio === undefined ? "-" : `${ratio.toFixed(3)}×`;
}
