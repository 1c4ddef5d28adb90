import { counted, grouped, printable } from "../common/format.js";
import type { SourceMap, WordName } from "../experiment/explanation/source-map.js";
import type { TraceData, TracedWord, Tracing } from "../experiment/explanation/trace.js";
import type { Run } from "../pipeline/simulate.js";
import { blocksView, type Cell, type Column, type Table } from "./blocks.js";
import { programName, runCaveats } from "./captions.js";
import { lineCells, lineColumns } from "./listing/line-cells.js";
import { columnsIn } from "./typography.js";
import { spellOperation } from "./values.js";
import type { View } from "./view.js";

const MOST_ROWS = 100;
const SLOTS = [0, 1];
const SLOT_WIDTH = 38;

export function traceView(run: Run, trace: TraceData, source: SourceMap): View {
  const { from, to, words, met, complete } = trace;
  const shown = met ? words.slice(-MOST_ROWS) : words.slice(0, MOST_ROWS);
  const remarks = [
    ...(met === null ? [] : [verdictOn(met, words.at(-1))]),
    ...(words.length === 0 ? ["No word of these cycles is among those asked for."] : []),
    ...(shown.length < words.length
      ? [
          `Of ${counted(words.length, "word")}, the ${met ? "last" : "first"} ${MOST_ROWS} are shown. All are in .words.`,
        ]
      : []),
    ...(complete ? [] : [`That is as many as a trace keeps. For the next, start from cycle ${grouped(to + 1)}.`]),
    ...(to === run.cycles ? runCaveats(run) : []),
  ];
  return blocksView([
    { heading: `${programName(run)}: trace of cycles ${grouped(from)} to ${grouped(to)} of ${grouped(run.cycles)}` },
    ...(shown.length > 0 ? [traceTable(shown, source, met === true)] : []),
    ...remarks.map((paragraph) => ({ paragraph })),
  ]);
}

/** The same for a terminal, a line at a time. The columns are as wide as the program's lines could need. */
export function* traceLines(run: Run, { words, source }: Tracing): Generator<string> {
  const names = Object.keys(run.executions).map((address) => source.nameOf(Number(address)));
  const [titles, start] = [columnsOf(names).map(({ title }) => title), lineCells(names)];
  const widest = (column: number): number =>
    names.reduce((most, name) => Math.max(most, columnsIn(start(name)[column])), 7);
  const widths = [Math.max(grouped(run.cycles).length, 5), widest(0), widest(1), SLOT_WIDTH, 0];
  const line = (cells: readonly string[]): string =>
    cells
      .map((cell, column) => (column < 2 ? cell.padStart(widths[column]) : cell.padEnd(widths[column])))
      .join("  ")
      .trimEnd();

  yield line(titles);
  let [next, last] = [words.next(), undefined as TracedWord | undefined];
  for (; !next.done; next = words.next()) {
    last = next.value;
    yield printable(line([grouped(last.cycle), ...start(last), ...slotCells(last, source)]));
  }
  if (next.value !== null) yield verdictOn(next.value, last);
}

function verdictOn(met: boolean, last: TracedWord | undefined): string {
  if (!met || !last) return "The condition is never met in these cycles.";
  return `The condition is first met in cycle ${grouped(last.cycle)}${last.line === null ? "" : `, on line ${last.line}`}.`;
}

function traceTable(words: readonly TracedWord[], source: SourceMap, marksLast: boolean): Table {
  const start = lineCells(words);
  const rows = words.map((word): Cell[] => {
    const cells = [grouped(word.cycle), ...start(word), ...slotCells(word, source)];
    return marksLast && word === words.at(-1) ? cells.map((text) => ({ text, strong: true })) : cells;
  });
  return { columns: columnsOf(words), rows };
}

function columnsOf(words: readonly WordName[]): Column[] {
  const slots = SLOTS.map((slot): Column => ({ title: `Slot ${slot}`, kind: "code" }));
  return [{ title: "Cycle", kind: "number" }, ...lineColumns(words), ...slots];
}

function slotCells({ address, operations }: TracedWord, source: SourceMap): string[] {
  return SLOTS.map((slot) => {
    const operation = operations.find((candidate) => candidate.slot === slot);
    if (operation) return spellOperation(operation, source);
    return source.text.fetch(address).packed ? "nop" : "";
  });
}
