// A scheduled program beside its original.
import { counted, grouped } from "../common/format.js";
import { CYCLE_USES, cyclesSpent } from "../experiment/analysis/breakdown.js";
import type { Design } from "../pipeline/design.js";
import { type Run, simulate } from "../pipeline/simulate.js";
import { type CodeLine, pairLines } from "../scheduler/movement.js";
import { placed } from "../scheduler/note.js";
import type { Scheduled } from "../scheduler/schedule.js";
import { type Block, blocksView, type Column, type Table } from "./blocks.js";
import { designName, programName } from "./captions.js";
import { cyclePart } from "./charts/stacks.js";
import { clipped } from "./typography.js";
import type { View } from "./view.js";

const CODE_WIDTH = 40;

/** Shows at most `mostRows` rows of the listing. */
export function scheduleView(scheduled: Scheduled, design: Design, mostRows: number = Number.POSITIVE_INFINITY): View {
  const { original, program, origins, notes } = scheduled;
  // Without interlocks the original may well be wrong, so it is measured with them.
  const before = simulate(original, { ...design, interlocks: true });
  const after = simulate(program, design);
  const rows = pairLines(before, after, origins);
  const hidden = rows.length - mostRows;
  const side = (title: string): Column[] => [
    { title, kind: "code" },
    { title: "Cycles", kind: "number" },
  ];
  const cells = (line?: CodeLine): string[] =>
    line ? [clipped(line.text, CODE_WIDTH), grouped(line.cycles)] : ["", ""];
  const blocks: Block[] = [
    { heading: `${programName(before)}: ${gain(scheduled)}` },
    { paragraph: `Scheduled for ${designName(design)}.` },
    ...notes.map((note) => ({ code: placed(note, original) })),
    totals(before, after),
    {
      columns: [
        { title: "Line", kind: "number" },
        ...side("Original"),
        ...side("Scheduled"),
        { title: "From", kind: "term" },
        { title: "Change", kind: "term" },
      ],
      rows: rows
        .slice(0, mostRows)
        .map(({ before, after, movements }) => [
          String(before?.line ?? ""),
          ...cells(before),
          ...cells(after),
          [...new Set(after?.from)].join(", "),
          movements.join(", "),
        ]),
    },
    ...(hidden > 0 ? [{ paragraph: `And ${counted(hidden, "more row")}: sideBySide() shows everything.` }] : []),
  ];
  return blocksView(blocks);
}

/** What was gained, and at what size. */
export function gain({ original, program, cycles }: Scheduled): string {
  if (program === original) return "left as it is";
  const size = `in ${counted(program.text.length, "word")} instead of ${grouped(original.text.length)}`;
  if (!cycles) return `${size}. It did not end within the limit, so no cycles were compared`;
  const { before, after } = cycles;
  return `${counted(after, "cycle")} instead of ${grouped(before)}, a speed-up of ${(before / after).toFixed(2)}×, ${size}`;
}

function totals(before: Run, after: Run): Table {
  const titles = [after.design.interlocks ? "Original" : "Original, with interlocks", "Scheduled"];
  return {
    columns: [{ title: "" }, ...titles.map((title): Column => ({ title, kind: "number" }))],
    rows: [
      ...CYCLE_USES.filter((use) => cyclesSpent(before, use) + cyclesSpent(after, use) > 0).map((use) => [
        { text: cyclePart(use).label, swatch: cyclePart(use).colour },
        grouped(cyclesSpent(before, use)),
        grouped(cyclesSpent(after, use)),
      ]),
      ["cycles", grouped(before.cycles), grouped(after.cycles)].map((text) => ({ text, strong: true })),
    ],
  };
}
