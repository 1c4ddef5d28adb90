import type { Diagram } from "../../experiment/explanation/diagram.js";
import { SourceMap } from "../../experiment/explanation/source-map.js";
import type { Run } from "../../pipeline/simulate.js";
import { blocksView, type Column } from "../blocks.js";
import { CAUSE_CODES } from "../palette.js";
import type { View } from "../view.js";
import { codeOf } from "./cells.js";
import { diagramSvg } from "./picture.js";
import { type Row, type Sheet, sheetOf } from "./sheet.js";

export function diagramView(run: Run, diagram: Diagram): View {
  const sheet = sheetOf(run, diagram);
  return { text: diagramText(sheet), svg: diagramSvg(sheet, new SourceMap(run.program)) };
}

function diagramText({ title, sentences, axisTitle, columns, placeTitle, rows, stageKey, losses }: Sheet): string {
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
