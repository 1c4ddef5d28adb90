// An executed notebook read as a paper: what the PDF and the Markdown both say.
import { z } from "zod";
import { counted, listed } from "../../common/format.js";
import { hasTag, type Notebook } from "../../jupyter/notebook.js";
import { plainText } from "../dom.js";
import { unshownIn } from "../unshown.js";
import { cellParts, type Reading } from "./cell-parts.js";
import type { HeadingPart, Part } from "./part.js";

export interface Paper {
  readonly title: string;
  readonly authors: string;
  readonly abstract: readonly Part[];
  readonly body: readonly Part[];
  readonly warnings: readonly string[];
}

export interface Source {
  /** The title of a notebook that gives none. */
  readonly name?: string;
  /** Where the pictures that Markdown cells name are. */
  readonly folder?: string;
}

const UNFILLED = "To write:";
const AUTHORS = /^Authors?:\s*/i;
const storedFront = z.object({
  title: z.string().catch(""),
  authors: z.array(z.union([z.string(), z.object({ name: z.string() }).transform(({ name }) => name)])).catch([]),
});

export function paperOf(notebook: Notebook, { name = "Notebook", folder }: Source): Paper {
  const reading: Reading = { folder, warnings: [] };
  const cells = notebook.cells.flatMap((cell, index) => {
    if (hasTag(cell, "hide")) return [];
    reading.warnings.push(...unshownIn(cell, index, "paper"));
    return [cellParts(cell, reading)];
  });
  reading.warnings.push(...unfilledIn(cells.flat()));
  const opening = cells.find((parts) => parts.length > 0) ?? [];
  const stored = storedFront.parse(notebook.metadata);
  const title = takeText(opening, (part) => part === opening[0] && part.kind === "heading" && part.level === 1);
  const authors = takeText(opening, (part) => part.kind === "prose" && AUTHORS.test(textOf(part)));
  const abstract = takeAbstract(cells);
  const body = cells.flat();
  numberSections(body.filter((part) => part.kind === "heading"));
  numberFloats([...abstract, ...body]);
  return {
    title: title || stored.title || name,
    authors: authors.replace(AUTHORS, "") || stored.authors.join(", "),
    abstract,
    body,
    warnings: reading.warnings,
  };
}

/** A template marks each place for the team's own words with "To write:". */
function unfilledIn(parts: readonly Part[]): string[] {
  const places = parts.flatMap((part, index) => {
    if (!textOf(part).includes(UNFILLED)) return [];
    return `“${textOf(parts.findLast(({ kind }, at) => kind === "heading" && at <= index) ?? part)}”`;
  });
  const where = listed([...new Set(places)]);
  return places.length === 0
    ? []
    : [`The notes have ${counted(places.length, "unfilled place")} marked "${UNFILLED}", under ${where}.`];
}

function textOf(part: Part): string {
  return "html" in part ? plainText(part.html).trim() : "";
}

/** Removes the first part that is wanted, and gives its text. */
function takeText(parts: Part[], isWanted: (part: Part) => boolean): string {
  const index = parts.findIndex(isWanted);
  return index < 0 ? "" : textOf(parts.splice(index, 1)[0]);
}

/** Removes what stands under the heading "Abstract", up to the next heading or the end of its cell. */
function takeAbstract(cells: Part[][]): Part[] {
  const opensAbstract = (part: Part): boolean => part.kind === "heading" && /^abstract$/i.test(textOf(part));
  const home = cells.findIndex((parts) => parts.some(opensAbstract));
  if (home < 0) return [];
  let parts = cells[home];
  let start = parts.findIndex(opensAbstract);
  parts.splice(start, 1);
  // A heading at the end of its cell leaves the text to the next, which may compute it.
  if (start === parts.length) [parts, start] = [cells.slice(home + 1).find((later) => later.length > 0) ?? [], 0];
  const end = parts.findIndex((part, index) => index >= start && part.kind === "heading");
  return parts.splice(start, (end < 0 ? parts.length : end) - start);
}

/** A heading is one level below the nearest larger heading before it, so no number has a gap or a zero. */
function numberSections(headings: readonly HeadingPart[]): void {
  const open: { depth: number; count: number }[] = [];
  for (const heading of headings) {
    let count = 0;
    while ((open.at(-1)?.depth ?? 0) >= heading.level) count = open.pop()?.count ?? 0;
    open.push({ depth: heading.level, count: count + 1 });
    heading.level = open.length;
    heading.number = open.map((section) => section.count).join(".");
  }
}

function numberFloats(parts: readonly Part[]): void {
  let [figures, tables] = [0, 0];
  for (const part of parts) {
    if (part.kind === "figure") part.label = `Figure ${++figures}`;
    else if (part.kind === "table" && part.caption) part.label = `Table ${++tables}`;
  }
}
