// The columns with which a table of a program's lines begins.
import { hex } from "../../common/format.js";
import type { AnnotatedLine } from "../../experiment/explanation/annotation.js";
import type { Column } from "../blocks.js";
import { clipped, columnsIn, shortened } from "../typography.js";

type Line = Pick<AnnotatedLine, "line" | "address" | "label" | "source">;

const LABEL_LENGTH = 12;
const SOURCE_LENGTH = 30;

export function lineColumns(lines: readonly Line[]): Column[] {
  const byWord = lines.some(({ line }) => line === null);
  return [
    { title: byWord ? "Address" : "Line", kind: byWord ? "code" : "number" },
    { title: byWord ? "Word" : "Source", kind: "code" },
  ];
}

/** Gives a line's cells, with its statement in line with those of all the others. */
export function lineCells(lines: readonly Line[]): (line: Line) => string[] {
  const labelOf = ({ label }: Line): string => (label === null ? "" : `${shortened(label, LABEL_LENGTH)}: `);
  const indent = lines.reduce((most, line) => Math.max(most, columnsIn(labelOf(line))), 0);
  return (line) => [
    String(line.line ?? hex(line.address)),
    labelOf(line) + " ".repeat(indent - columnsIn(labelOf(line))) + clipped(line.source, SOURCE_LENGTH),
  ];
}
