import { type Block, blocksView } from "../blocks.js";
import type { Lineup } from "./lineup.js";
import type { Bar, PanelChart } from "./panels.js";

const BAR_LENGTH = 30;

/** A bar chart for a terminal: the summary as bars, and each program's figures in a table. */
export function barsText({ rows, panels, notes }: Lineup, chart: PanelChart): string {
  const drawn = (bar?: Bar): string => "█".repeat(Math.round(((bar?.end ?? 0) / chart.axis.max) * BAR_LENGTH));
  const summary: Block = {
    columns: [{ title: panels[0].title }, { title: "" }, { title: chart.axis.shortTitle }],
    rows: chart.bars[0].map((bar, row) => [numbered(rows, row, panels.length), drawn(bar), bar?.label ?? "-"]),
  };
  return chartText(chart.title, [...chart.sentences.slice(0, -1), ...notes], [summary, ...programTable(panels, chart)]);
}

export function chartText(heading: string, sentences: readonly string[], tables: readonly Block[]): string {
  const prose = sentences.length > 0 ? [{ paragraph: sentences.join(" ") }] : [];
  return blocksView([{ heading }, ...prose, ...tables]).text;
}

/** Designs' labels are too long to head columns, so the table of programs refers to them by number. */
export function numbered(rows: readonly string[], row: number, panelCount: number): string {
  return panelCount > 1 ? `(${row + 1}) ${rows[row]}` : rows[row];
}

export function programTable(panels: Lineup["panels"], { axis, bars }: PanelChart): Block[] {
  if (panels.length === 1) return [];
  const designs = bars[0].map((_, row) => ({ title: `(${row + 1})`, kind: "number" as const }));
  const rows = panels.map(({ title }, panel) => [title, ...bars[panel].map((bar) => bar?.label ?? "-")]);
  return [{ columns: [{ title: axis.shortTitle }, ...designs], rows: rows.slice(1) }];
}
