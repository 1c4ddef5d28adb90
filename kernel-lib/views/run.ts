import { formatWarnings } from "../assembler/diagnostics.js";
import { counted, grouped, hex, percent } from "../common/format.js";
import { REGISTER_NAMES } from "../isa/value.js";
import type { Outcome } from "../machine/outcome.js";
import type { RunWarning } from "../machine/warnings.js";
import { CAUSE_NAMES, CAUSES } from "../pipeline/causes.js";
import { designLabel, recordOf } from "../pipeline/design.js";
import type { Run } from "../pipeline/simulate.js";
import { type Block, blocksView, type Table } from "./blocks.js";
import { cacheTables } from "./caches.js";
import { CAUSE_COLOURS } from "./palette.js";
import type { View } from "./view.js";

const MAX_WARNINGS_SHOWN = 20;

export function runView(run: Run): View {
  const { accuracy, conditional } = run.jumps;
  return blocksView([
    { heading: `${run.program.name} on ${designLabel(recordOf(run.design))}` },
    { paragraph: `${run.end.message} ${totals(run)}` },
    cycleTable(run),
    ...cacheTables(run),
    ...(accuracy === null
      ? []
      : [
          {
            paragraph: `Prediction was right for ${percent(accuracy)} of ${counted(conditional, "conditional jump")}.`,
          },
        ]),
    registerTable(run),
    ...(run.divergence ? [{ paragraph: `The results are wrong. ${run.divergence.message}` }] : []),
    ...warningBlocks(run),
  ]);
}

export function referenceView(outcome: Outcome): View {
  return blocksView([
    { heading: `${outcome.program.name} on the reference machine` },
    {
      paragraph: `${outcome.end.message} ${totals(outcome)} The multi-cycle machine takes ${counted(outcome.baselines.multiCycle, "cycle")}.`,
    },
    registerTable(outcome),
    ...warningBlocks(outcome),
  ]);
}

export function formatWarning({ address, line, message, count }: RunWarning): string {
  return `Warning at 0x${hex(address)}${line === null ? "" : ` (line ${line})`}${count > 1 ? `, ${grouped(count)} times` : ""}: ${message}`;
}

function totals({ instructions, cycles, ipc }: Outcome): string {
  return `${counted(instructions, "instruction")} in ${counted(cycles, "cycle")}: IPC ${ipc.toFixed(3)}.`;
}

function cycleTable({ cycles, words, causes, slots }: Run): Table {
  const figures = (count: number): string[] => [grouped(count), percent(count / Math.max(cycles, 1))];
  const stalls = CAUSE_NAMES.filter((cause) => causes[cause] > 0).map((cause) => {
    const { kind, label } = CAUSES[cause];
    return [{ text: `${kind} stall: ${label}`, swatch: CAUSE_COLOURS[cause] }, ...figures(causes[cause])];
  });
  return {
    columns: [{ title: "Spent on" }, { title: "Cycles", kind: "number" }, { title: "Share", kind: "number" }],
    rows: [["completing a word", ...figures(words)], ["filling the pipeline", ...figures(slots.fill / 2)], ...stalls],
  };
}

function registerTable({ registers }: Outcome): Table {
  return {
    columns: [{ title: "" }, ...REGISTER_NAMES.map((name) => ({ title: `$${name}`, kind: "number" as const }))],
    rows: [
      ["value", ...registers.map(({ value }) => String(Number(value.toPrecision(6))))],
      ["type", ...registers.map(({ type }) => type)],
      ["bits", ...registers.map(({ bits }) => hex(bits))],
    ],
  };
}

function warningBlocks({ warnings, program }: Outcome): Block[] {
  const lines = warnings.slice(0, MAX_WARNINGS_SHOWN).map(formatWarning);
  if (warnings.length > lines.length)
    lines.push(`${grouped(warnings.length - lines.length)} more are in the run's warnings.`);
  const unseen = formatWarnings(program, program.newWarnings?.slice(0, MAX_WARNINGS_SHOWN));
  return [...unseen.map((code) => ({ code })), ...lines.map((paragraph) => ({ paragraph }))];
}
