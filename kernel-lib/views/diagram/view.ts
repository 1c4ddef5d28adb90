import { counted, grouped } from "../../common/format.js";
import type { Diagram } from "../../experiment/explanation/diagram.js";
import { SourceMap } from "../../experiment/explanation/source-map.js";
import { planOf } from "../../pipeline/plan.js";
import type { Run } from "../../pipeline/simulate.js";
import { blocksView, type Column } from "../blocks.js";
import { designName, programName } from "../captions.js";
import type { Caption } from "../drawing/svg.js";
import { CAUSE_CODES } from "../palette.js";
import type { View } from "../view.js";
import { codeOf } from "./cells.js";
import { diagramSvg } from "./picture.js";
import { type Row, type Sheet, sheetOf, stallsIn } from "./sheet.js";

export function diagramView(run: Run, diagram: Diagram): View {
  const { from, to } = diagram;
  const source = new SourceMap(run.program);
  const sheet = sheetOf(diagram, planOf(run.design), source);
  const span = from === to ? `cycle ${grouped(from)}` : `cycles ${grouped(from)} to ${grouped(to)}`;
  const caption = {
    title: `${programName(run)}: ${span} of ${grouped(run.cycles)}`,
    sentences: [`${designName(run.design)}.`, ...remarks(run, diagram)],
  };
  return { text: diagramText(sheet, caption), svg: diagramSvg(sheet, source, caption) };
}

function remarks(run: Run, diagram: Diagram): string[] {
  const { from, to } = diagram;
  const { divergence } = run;
  const uncounted = stallsIn(diagram).filter((stall) => !stall.counted).length;
  return [
    ...(to === run.cycles && run.status !== "halted" ? [run.end.message] : []),
    ...(uncounted > 0
      ? [`The run's totals leave out ${counted(uncounted, "stall cycle")} shown here, which had not reached Write.`]
      : []),
    ...(divergence && divergence.cycle <= to
      ? [
          divergence.cycle < from
            ? `The results have been wrong since cycle ${grouped(divergence.cycle)}.`
            : `The results go wrong in cycle ${grouped(divergence.cycle)}. ${divergence.message}`,
        ]
      : []),
  ];
}

function diagramText(sheet: Sheet, { title, sentences }: Required<Caption>): string {
  const { axisTitle, columns, placeTitle, rows, stageKey, losses } = sheet;
  const cells = ({ steps }: Row): string[] =>
    columns.map((_, column) => {
      const step = steps.get(column);
      if (!step) return "";
      return step.held && !step.stall ? codeOf(step).toLowerCase() : codeOf(step);
    });
  const note = ({ word, forwarded }: Row): string =>
    word.fate === "squashed" ? "squashed" : forwarded && `gets ${forwarded}`;
  const titles: Column[] = [
    { title: placeTitle, kind: "number" },
    { title: "Word" },
    { title: axisTitle },
    ...columns.map((column) => ({ title: column.title })),
  ];
  const causes = losses.map(({ cause, meaning }) => ` ${CAUSE_CODES[cause]} ${meaning}.`);
  return blocksView([
    { heading: title },
    { paragraph: sentences.join(" ") },
    {
      columns: titles,
      rows: rows.map((row) => [row.place, `${row.label} ${row.slots.join(", ")}`.trim(), note(row), ...cells(row)]),
    },
    { paragraph: `${stageKey}; in lower case, held.${causes.join("")}` },
  ]).text;
}
