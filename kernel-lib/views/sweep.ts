import { counted, grouped } from "../common/format.js";
import { groupBy } from "../common/group-by.js";
import type { KnobEffect } from "../experiment/analysis/knob-effects.js";
import type { CostedResults } from "../experiment/analysis/run-time.js";
import type { Speedups } from "../experiment/analysis/speedup.js";
import { standingsOf } from "../experiment/analysis/standings.js";
import {
  isComplete,
  type SweepResults,
  type SweepRun,
  type SweptDesign,
  shortfall,
} from "../experiment/sweep/results.js";
import { describeKnob } from "../pipeline/knobs.js";
import { type Block, blocksView, type Cell, type Table } from "./blocks.js";
import { runTimeBlocks } from "./cost.js";
import type { View } from "./view.js";

/** With more designs than this, they go down the page and not across. */
const MAX_DESIGN_COLUMNS = 8;
const MAX_WARNINGS_SHOWN = 20;
const MAX_PROGRAM_COLUMNS = 4;

type Measure = "ipc" | "cycles" | "codeWords";

const MEASURES: Readonly<
  Record<Measure, { title: string; best: (...values: number[]) => number; format: (value: number) => string }>
> = {
  ipc: { title: "IPC (higher is better)", best: Math.max, format: (ipc) => ipc.toFixed(3) },
  cycles: { title: "Cycles (lower is better)", best: Math.min, format: (cycles) => grouped(Math.round(cycles)) },
  codeWords: { title: "Code size in words", best: Math.min, format: grouped },
};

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
  // IPC misleads across encodings: one that needs fewer words can finish sooner at a lower IPC.
  const measures: Measure[] = results.knobs.includes("encoding") ? ["ipc", "cycles", "codeWords"] : ["ipc"];
  return measures.flatMap((measure) => matrixBlocks(results, measure));
}

function matrixBlocks(results: SweepResults, measure: Measure): Block[] {
  const { title, best, format } = MEASURES[measure];
  const cellsFor = (
    figures: readonly (Partial<Record<Measure, number>> & SweptDesign)[],
    note: (index: number) => string | undefined,
  ): Cell[] => {
    const values = figures.flatMap((figure, index) => (note(index) ? [] : (figure[measure] ?? [])));
    const winner = new Set(values).size > 1 ? best(...values) : undefined;
    return results.designs.map(({ label }) => {
      const index = figures.findIndex((figure) => figure.label === label);
      const value = figures[index]?.[measure];
      if (value === undefined) return "-";
      return note(index) ? `${format(value)} (${note(index)})` : { text: format(value), strong: value === winner };
    });
  };
  const rows = [...groupBy(results.runs, ({ program }) => program)].map(([program, runs]) => [
    program,
    ...cellsFor(runs, (index) => shortfall(runs[index])),
  ]);
  if (rows.length > 1 && measure !== "codeWords") {
    rows.push([{ text: "geometric mean", strong: true }, ...cellsFor(standingsOf(results).designs, () => undefined)]);
  }
  return [
    { heading: title },
    numberTable(
      "Program",
      results.designs.map(({ label }) => label),
      rows,
    ),
  ];
}

function rankingBlocks(results: SweepResults): Block[] {
  const { programs, designs } = standingsOf(results);
  const ranked = designs.toSorted((a, b) => a.cycles - b.cycles);
  const rows = ranked.map(({ label, ipc, cycles }) => [
    label,
    MEASURES.ipc.format(ipc),
    MEASURES.cycles.format(cycles),
  ]);
  return [
    {
      heading: `${counted(ranked.length, "design")}, fewest cycles first: geometric means over ${counted(programs.length, "program")}`,
    },
    numberTable("Design", ["IPC", "Cycles"], rows),
  ];
}

function caveats({ runs, failures, warnings }: SweepResults): Block[] {
  const incomplete = groupBy(
    runs.filter((run) => !isComplete(run)),
    (run) => `${run.program}\0${shortfall(run)}`,
  );
  return [
    ...[...incomplete.values()].map((group) => ({ paragraph: describeIncomplete(group) })),
    ...failures.flatMap(({ program, encoding, message }) => [
      { paragraph: `${program} did not run in the ${encoding} encoding:` },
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
