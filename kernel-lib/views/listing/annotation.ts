import { counted, grouped, percent } from "../../common/format.js";
import type { AnnotatedLine } from "../../experiment/annotation.js";
import { CAUSE_NAMES, CAUSES, type StallCause } from "../../pipeline/causes.js";
import type { Run } from "../../pipeline/simulate.js";
import { type Block, blocksView, type Cell, type Table } from "../blocks.js";
import { designName, programName, runCaveats } from "../captions.js";
import { CAUSE_CODES, CAUSE_COLOURS } from "../palette.js";
import type { View } from "../view.js";
import { lineCells, lineColumns } from "./line-cells.js";

/** Of a longer program, only the lines that took the most cycles are shown. */
const MOST_LINES = 120;
const MOST_SENTENCES = 3;

export function annotationView(run: Run, lines: readonly AnnotatedLine[]): View {
  const shown = lines.length > MOST_LINES ? costliest(lines) : lines;
  const abridged = `Of ${counted(lines.length, "line")}, the ${shown.length} that took the most cycles are shown. All are in .lines.`;
  const causes = CAUSE_NAMES.filter((cause) => run.causes[cause] > 0);
  const blocks = (titleOf: (cause: StallCause) => string): Block[] => [
    { heading: `${programName(run)} on ${designName(run.design)}` },
    { paragraph: summary(run, lines) },
    ...runCaveats(run).map((paragraph) => ({ paragraph })),
    listingTable(run, shown, causes, titleOf),
    ...(shown.length < lines.length ? [{ paragraph: abridged }] : []),
  ];
  // A terminal cannot wrap a column's title, so there the causes go by their codes.
  const key = causes.map((cause) => `${CAUSE_CODES[cause]} ${CAUSES[cause].label}`).join(", ");
  return {
    html: blocksView(blocks((cause) => CAUSES[cause].label)).html,
    text: blocksView([...blocks((cause) => CAUSE_CODES[cause]), ...(key ? [{ paragraph: `${key}.` }] : [])]).text,
  };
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

function listingTable(
  run: Run,
  lines: readonly AnnotatedLine[],
  causes: readonly StallCause[],
  titleOf: (cause: StallCause) => string,
): Table {
  const start = lineCells(lines);
  const stallCells = (lost: AnnotatedLine["causes"], strong: boolean): Cell[] =>
    causes.map((cause) => (lost[cause] ? { text: grouped(lost[cause]), swatch: CAUSE_COLOURS[cause], strong } : ""));
  const why = lines.some((line) => line.why.length > 0);
  const row = (line: AnnotatedLine): Cell[] => [
    ...start(line),
    grouped(line.count),
    ...stallCells(line.causes, false),
    ...(why ? [reasons(line)] : []),
  ];
  const total = ["", { text: "total", strong: true }, "", ...stallCells(run.causes, true), ""];
  return {
    columns: [
      ...lineColumns(lines),
      { title: "Runs", kind: "number" },
      ...causes.map((cause) => ({ title: titleOf(cause), kind: "number" as const })),
      ...(why ? [{ title: "Why" }] : []),
    ],
    rows: [...lines.map(row), ...(causes.length > 0 && why ? [total] : [])],
  };
}

function reasons({ why }: AnnotatedLine): string {
  const more = why.length - MOST_SENTENCES;
  return [...why.slice(0, MOST_SENTENCES), ...(more > 0 ? [`and ${more} more`] : [])].join("; ");
}
