import { counted, grouped, percent } from "../../common/format.js";
import type { AnnotatedLine } from "../../experiment/explanation/annotation.js";
import { CAUSE_NAMES, CAUSES, type StallCause } from "../../pipeline/causes.js";
import type { Run } from "../../pipeline/simulate.js";
import { blocksView, type Cell, type Column, type Table } from "../blocks.js";
import { designName, programName, runCaveats } from "../captions.js";
import { CAUSE_COLOURS } from "../palette.js";
import type { View } from "../view.js";
import { lineCells, lineColumns } from "./line-cells.js";

/** Of a longer program, only the lines that took the most cycles are shown. */
const MOST_LINES = 120;

export function annotationView(run: Run, lines: readonly AnnotatedLine[]): View {
  const shown = lines.length > MOST_LINES ? costliest(lines) : lines;
  const abridged = `Of ${counted(lines.length, "line")}, the ${shown.length} that took the most cycles are shown. All are in .lines.`;
  return blocksView([
    { heading: `${programName(run)} on ${designName(run.design)}` },
    { paragraph: summary(run, lines) },
    ...runCaveats(run).map((paragraph) => ({ paragraph })),
    listingTable(run, shown),
    ...(shown.length < lines.length ? [{ paragraph: abridged }] : []),
  ]);
}

function costliest(lines: readonly AnnotatedLine[]): AnnotatedLine[] {
  return lines
    .filter(({ cycles }) => cycles > 0)
    .sort((a, b) => b.cycles - a.cycles)
    .slice(0, MOST_LINES)
    .sort((a, b) => a.address - b.address);
}

function summary({ cycles }: Run, lines: readonly AnnotatedLine[]): string {
  const stalls = lines.reduce((sum, line) => sum + line.stalls, 0);
  if (stalls === 0) return `${counted(cycles, "cycle")}, and no stalls.`;
  return (
    `Stalls take ${grouped(stalls)} of ${counted(cycles, "cycle")} (${percent(stalls / cycles)}). ` +
    'A wait is for each run of its line, unless it says "in all".'
  );
}

/** A line takes a row for each of its reasons. */
function listingTable(run: Run, lines: readonly AnnotatedLine[]): Table {
  const start = lineCells(lines);
  const columns: Column[] = [...lineColumns(lines), { title: "Runs", kind: "number" }];
  if (lines.every(({ why }) => why.length === 0))
    return { columns, rows: lines.map((line) => [...start(line), grouped(line.count)]) };

  const under = (first: readonly Cell[], rows: readonly Cell[][]): Cell[][] =>
    rows.map((cells, index) => [...(index === 0 ? first : ["", "", ""]), ...cells]);
  const totals = CAUSE_NAMES.filter((cause) => run.causes[cause] > 0).map((cause) => [
    { text: grouped(run.causes[cause]), strong: true },
    causeCell(cause),
    `${percent(run.causes[cause] / run.cycles)} of the run's cycles`,
  ]);
  return {
    columns: [...columns, { title: "Stalls", kind: "number" }, { title: "Cause", kind: "term" }, { title: "Why" }],
    rows: [
      ...lines.flatMap((line) => under([...start(line), grouped(line.count)], reasonRows(line))),
      ...under(["", { text: "total", strong: true }, ""], totals),
    ],
  };
}

function reasonRows({ why, reasons }: AnnotatedLine): Cell[][] {
  if (why.length === 0) return [["", "", ""]];
  return why.map((sentence, index) => {
    const reason = reasons.at(index);
    return reason ? [grouped(reason.cycles), causeCell(reason.cause), sentence] : ["", "", sentence];
  });
}

function causeCell(cause: StallCause): Cell {
  return { text: CAUSES[cause].label, swatch: CAUSE_COLOURS[cause] };
}
