// Sorts the lines of a source into what stays as it is, and the labels and comments that go along with the code.
import { tokenize } from "../../assembler/lexer.js";
import type { Line } from "../read/source.js";

/** What a line of code has besides its instructions. */
export interface Trimmings {
  readonly line: number;
  /** The comments and blank lines above it, and the labels among them, in their order. */
  readonly above: readonly ({ readonly text: string } | { readonly label: string })[];
  readonly comment: string;
  /** The statement, as it was written. */
  readonly code: string;
}

export interface Outline {
  /** Definitions, directives and data: those before the first line of code, and the rest. */
  readonly head: readonly string[];
  readonly tail: readonly string[];
  readonly trimmings: readonly Trimmings[];
}

const KEPT = ["define", "if", "else", "end", "text", "data"];
const PLACING = ["origin", "align"];

export function outlineOf(lines: readonly Line[]): Outline {
  const head: string[] = [];
  const tail: string[] = [];
  const trimmings: Trimmings[] = [];
  let above: Trimmings["above"][number][] = [];
  let comments: string[] = [];
  let kept = head;
  for (const [index, { text, labels, statement, segment }] of lines.entries()) {
    if (!statement && labels.length === 0) {
      comments.push(text);
      continue;
    }
    const stays = segment !== "text" || (statement && KEPT.includes(statement.kind));
    const hasLabels = segment === "text" && labels.length > 0;
    const code = statement ? text.slice(statement.column - 1, commentColumn(text)).trim() : "";
    const comment = text.slice(commentColumn(text)).trim();
    const isCode = statement && !stays && !PLACING.includes(statement.kind);
    for (const each of comments) {
      if (stays || kept === head) kept.push(each);
      else above.push({ text: each });
    }
    comments = [];
    if (hasLabels || !stays) kept = tail;
    if (hasLabels) above.push(...labels.map(({ name }) => ({ label: name })));
    if (stays) kept.push(hasLabels ? `${code} ${comment}`.trim() : text);
    else if (!isCode && comment) above.push({ text: comment });
    if (!isCode) continue;
    trimmings.push({ line: index + 1, above, comment, code });
    above = [];
  }
  if (above.length > 0) trimmings.push({ line: lines.length + 1, above, comment: "", code: "" });
  return { head, tail: [...tail, ...comments], trimmings };
}

function commentColumn(text: string): number {
  const last = tokenize(text, 0).at(-1);
  return last ? last.column - 1 + last.text.length : 0;
}
