// The columns with which a table of a program's lines begins.
import { hex } from "../../common/format.js";
import type { WordName } from "../../experiment/explanation/source-map.js";
import type { Column } from "../blocks.js";
import { clipped, columnsIn, shortened } from "../typography.js";

const LABEL_LENGTH = 12;
const SOURCE_LENGTH = 44;

export function lineColumns(lines: readonly WordName[]): Column[] {
  const byWord = haveNoSource(lines);
  return [
    { title: byWord ? "Address" : "Line", kind: byWord ? "code" : "number" },
    { title: byWord ? "Word" : "Source", kind: "code" },
  ];
}

function haveNoSource(lines: readonly WordName[]): boolean {
  return lines.every(({ line }) => line === null);
}

/** Gives a line's cells, with its statement in line with those of all the others. */
export function lineCells(lines: readonly WordName[]): (line: WordName) => string[] {
  const labelOf = ({ label }: WordName): string => (label === null ? "" : `${shortened(label, LABEL_LENGTH)}: `);
  const indent = lines.reduce((most, line) => Math.max(most, columnsIn(labelOf(line))), 0);
  const byWord = haveNoSource(lines);
  return (line) => [
    byWord ? hex(line.address) : String(line.line ?? ""),
    labelOf(line) + " ".repeat(indent - columnsIn(labelOf(line))) + clipped(line.source, SOURCE_LENGTH),
  ];
}
