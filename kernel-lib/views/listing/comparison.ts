import { counted, grouped, hex, listed } from "../../common/format.js";
import { CYCLE_USES, type CycleUse } from "../../experiment/analysis/breakdown.js";
import type { Change, ComparedLine, ComparedRuns } from "../../experiment/explanation/comparison.js";
import { CAUSES } from "../../pipeline/causes.js";
import type { Run } from "../../pipeline/simulate.js";
import { type Block, blocksView, type Cell, type Column, type Table } from "../blocks.js";
import { designName, programName, runCaveats } from "../captions.js";
import { cyclePart } from "../charts/stacks.js";
import { shortened } from "../typography.js";
import type { View } from "../view.js";
import { lineCells, lineColumns } from "./line-cells.js";

const MOST_LINES = 20;
const FIGURES: readonly Column[] = ["A", "B", "Change"].map((title) => ({ title, kind: "number" }));

export function comparisonView(a: Run, b: Run, compared: ComparedRuns): View {
  const { versions, differences } = compared;
  const about = (name: string, run: Run): Block => ({
    paragraph: [
      `${name}: ${versions ? `${programName(run)} on ` : ""}${designName(run.design)}.`,
      ...runCaveats(run),
    ].join(" "),
  });
  const names = [...new Set([a, b].map(programName))];
  const different = `A and B leave different data at ${listed(differences.slice(0, 10).map((name) => shortened(name, 30)))}.`;
  return blocksView([
    { heading: `${versions ? listed(names) : names[0]}: ${verdict(compared)}` },
    about("A", a),
    about("B", b),
    ...(differences.length > 0 ? [{ paragraph: different }] : []),
    totalsTable(compared),
    ...lineBlocks(compared),
  ]);
}

function verdict({ speedup, totals: { cycles } }: ComparedRuns): string {
  if (speedup === null) return "no speed-up can be given, as a run did not halt with the right results";
  if (cycles.change === 0) return "A and B take the same number of cycles";
  const difference = counted(Math.abs(cycles.change), cycles.change < 0 ? "fewer cycle" : "more cycle");
  return `B takes ${difference} than A, a speed-up of ${speedup.toFixed(3)}×`;
}

function totalsTable({ totals }: ComparedRuns): Table {
  const useRow = (use: CycleUse): Cell[] => {
    const { label, colour } = cyclePart(use);
    return [{ text: label, swatch: colour }, ...figures(totals[use])];
  };
  return {
    columns: [{ title: "" }, ...FIGURES],
    rows: [
      ...CYCLE_USES.filter((use) => totals[use].a + totals[use].b > 0).map(useRow),
      ["cycles", ...figures(totals.cycles)].map((text) => ({ text, strong: true })),
      ["instructions", ...figures(totals.instructions)],
      ["IPC", ...figures(totals.ipc, (ipc) => ipc.toFixed(3))],
    ],
  };
}

function lineBlocks({ lines, versions }: ComparedRuns): Block[] {
  if (lines.length === 0) return [{ paragraph: "Every line spends its cycles in the same way in both." }];
  const shown = lines.slice(0, MOST_LINES);
  const [placeColumn, sourceColumn] = lineColumns(shown);
  const places = versions ? ["A", "B"].map((side) => ({ ...placeColumn, title: `In ${side}` })) : [placeColumn];
  const cells = lineCells(shown);
  const start = (line: ComparedLine): string[] => {
    const spelled = (at: number | null): string => (at === null ? "–" : line.line === null ? hex(at) : String(at));
    return versions ? [spelled(line.at.a), spelled(line.at.b), cells(line)[1]] : cells(line);
  };
  const rest = lines.slice(MOST_LINES);
  const restChange = signed(rest.reduce((sum, { change }) => sum + change, 0));
  const remainder = `And ${counted(rest.length, "more line")}, with a change of ${restChange} together. All are in .lines.`;
  return [
    { heading: "Cycles by line, the largest change first" },
    {
      columns: [...places, sourceColumn, ...FIGURES, { title: "Made of" }],
      rows: shown.map((line) => [...start(line), ...figures(line), madeOf(line)]),
    },
    ...(rest.length > 0 ? [{ paragraph: remainder }] : []),
  ];
}

function madeOf({ changes }: ComparedLine): string {
  const parts = Object.entries(changes) as [keyof ComparedLine["changes"], number][];
  return parts.map(([use, change]) => `${use === "word" ? "words" : CAUSES[use].label} ${signed(change)}`).join(", ");
}

function figures({ a, b, change }: Change, format: (value: number) => string = grouped): string[] {
  return [format(a), format(b), signed(change, format)];
}

function signed(change: number, format: (value: number) => string = grouped): string {
  return (change > 0 ? "+" : change < 0 ? "−" : "") + format(Math.abs(change));
}
