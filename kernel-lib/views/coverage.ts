import { counted, grouped, listed, percent } from "../common/format.js";
import { groupBy } from "../common/group-by.js";
import type { LineCoverage } from "../hardware/coverage/lines.js";
import { COVERAGE_GROUPS, type CoverageGroup } from "../hardware/coverage/points.js";
import type { Coverage } from "../hardware/coverage/report.js";
import { designLabel, recordOf } from "../pipeline/design.js";
import { type Block, blocksView, type Cell, type Column } from "./blocks.js";
import type { View } from "./view.js";

const MAX_PROGRAMS_NAMED = 4;

const TITLES: Readonly<Record<CoverageGroup, string>> = {
  instructions: "Instruction × slot × type",
  pairs: "Pairs in one word",
  jumps: "Jump outcomes",
  forwarding: "Forwarding paths",
  units: "Results of slow units",
  stalls: "Stall causes",
  squashes: "Squashes",
  caches: "Caches",
};

const COLUMNS: readonly Column[] = [
  { title: "Covers" },
  { title: "Reached", kind: "number" },
  { title: "Of", kind: "number" },
  { title: "Share", kind: "number" },
];

export function coverageView({ design, runs, points, missed, lines }: Coverage): View {
  const names = runs.map(({ program }) => program.name);
  const subject = names.length > MAX_PROGRAMS_NAMED ? counted(names.length, "program") : listed(names);
  const groups = COVERAGE_GROUPS.map((group) => ({
    group,
    title: group === "forwarding" && !design.forwarding ? "Write-through of the register file" : TITLES[group],
    total: points.filter((point) => point.group === group).length,
    gaps: missed.filter((point) => point.group === group).map(({ name }) => name),
  })).filter(({ total }) => total > 0);
  const rows = groups.map(({ title, total, gaps }) => row(title, total, gaps.length));
  if (lines) rows.push(row("Lines of tacky.v", lines.total, lines.missed.length));
  return blocksView([
    { heading: `Coverage of ${designLabel(recordOf(design))}, by ${subject}` },
    {
      paragraph: `${grouped(points.length - missed.length)} of the design's ${counted(points.length, "point")} are reached.`,
    },
    { columns: COLUMNS, rows },
    ...runs
      .filter(({ exitCode }) => exitCode !== 0)
      .map(({ program, end }) => ({ paragraph: `${program.name}: ${end.message}` })),
    ...groups.flatMap(({ group, title, gaps }) => gapBlocks(group, title, gaps)),
    ...(lines ? lineBlocks(lines) : []),
  ]);
}

function row(title: string, total: number, missed: number): Cell[] {
  const share = { text: percent((total - missed) / total), strong: missed > 0 };
  return [title, grouped(total - missed), grouped(total), share];
}

function gapBlocks(group: CoverageGroup, title: string, gaps: readonly string[]): Block[] {
  if (gaps.length === 0) return [];
  const lines = group === "instructions" ? byMnemonic(gaps) : gaps;
  return [{ heading: `Not covered: ${title.toLowerCase()}` }, { code: lines.join("\n") }];
}

/** "mul   slot 0 on int, slot 1 on float". */
function byMnemonic(gaps: readonly string[]): string[] {
  const parted = gaps.map((name) => name.split(" in "));
  return [...groupBy(parted, ([mnemonic]) => mnemonic)].map(
    ([mnemonic, all]) => `${mnemonic.padEnd(5)} ${all.map(([, place]) => place).join(", ")}`,
  );
}

function lineBlocks({ missed, agrees }: LineCoverage): Block[] {
  const listing = missed.map(({ line, text }) => `${String(line).padStart(4)} | ${text}`).join("\n");
  return [
    ...(missed.length > 0 ? [{ heading: "Not covered: lines of tacky.v" }, { code: listing }] : []),
    ...(agrees ? [] : [{ paragraph: "The Verilog differed from the model in these runs: cosimulate() shows where." }]),
  ];
}
