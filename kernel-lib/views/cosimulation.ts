import { counted, grouped } from "../common/format.js";
import type { ComparedRun } from "../hardware/cosimulation/comparison.js";
import type { Cosimulation } from "../hardware/cosimulation/cosimulate.js";
import type { Status } from "../machine/ending.js";
import { designLabel, recordOf } from "../pipeline/design.js";
import { type Block, blocksView, type Cell, type Column } from "./blocks.js";
import type { View } from "./view.js";

const MAX_RUNS_SHOWN = 30;
const MAX_DIFFERENCES_SHOWN = 3;
const LINES_BEFORE = 3;

const COLUMNS: readonly Column[] = [
  { title: "Program" },
  { title: "Cycles", kind: "number" },
  { title: "Words alike", kind: "number" },
  { title: "Result" },
];

const AGREEMENTS: Readonly<Record<Status, string>> = {
  halted: "the same",
  limit: "the same, as far as maxCycles",
  "ran-off": "the same, until it runs off the program",
  illegal: "the same, until an illegal word",
};

export function cosimulationView({ design, simulator, runs }: Cosimulation): View {
  const differing = runs.filter(({ difference }) => difference);
  const cycles = runs.reduce((sum, run) => sum + run.cycles, 0);
  const programs = counted(runs.length, "program");
  const verdict =
    differing.length === 0
      ? `The Verilog matches the model, cycle for cycle: ${programs}, ${counted(cycles, "cycle")}.`
      : `The Verilog differs from the model in ${grouped(differing.length)} of ${programs}.`;
  const shown = [...differing, ...runs.filter(({ difference }) => !difference)].slice(0, MAX_RUNS_SHOWN);
  const hidden = runs.length - shown.length;
  return blocksView([
    { heading: `${designLabel(recordOf(design))}, under ${simulator === "icarus" ? "Icarus" : "Verilator"}` },
    { paragraph: verdict },
    { columns: COLUMNS, rows: shown.map(row) },
    ...(hidden > 0 ? [{ paragraph: `The result's runs hold ${grouped(hidden)} more.` }] : []),
    ...differing.slice(0, MAX_DIFFERENCES_SHOWN).flatMap(differenceBlocks),
  ]);
}

function row({ program, status, cycles, words, difference }: ComparedRun): Cell[] {
  const place = difference?.word ? `word ${grouped(difference.word)}` : "the end";
  const result = difference ? { text: `differs at ${place}`, strong: true } : AGREEMENTS[status];
  return [program.name, grouped(cycles), grouped(words), result];
}

function differenceBlocks({ program: { name, source }, difference }: ComparedRun): Block[] {
  if (difference === null) return [];
  const { line, message } = difference;
  return [{ paragraph: `${name}: ${message}` }, ...(source && line ? [{ code: excerpt(source, line) }] : [])];
}

/** With the lines before it, where the value that went astray is likely to come from. */
function excerpt(source: string, line: number): string {
  const first = Math.max(line - LINES_BEFORE, 1);
  const numbered = (text: string, offset: number): string =>
    `${first + offset === line ? ">" : " "} ${String(first + offset).padStart(String(line).length)} | ${text}`.trimEnd();
  return source
    .split("\n")
    .slice(first - 1, line)
    .map(numbered)
    .join("\n");
}
