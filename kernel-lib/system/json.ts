// JSON as people type it: designs and encodings are written in an editor, or pasted from a page.
import { formatDiagnostic } from "../assembler/diagnostics.js";
import { InputError, messageOf } from "../common/errors.js";

const STRING = String.raw`("[^"\\\n]*(?:\\.[^"\\\n]*)*")`;
/** Comments, a Markdown fence, and spaces that JSON does not know. */
const FILLER = new RegExp(String.raw`${STRING}|//.*|/\*[^]*?(?:\*/|$)|\x60{3}\w*|[\u00a0\u200b\ufeff]`, "g");
const TRAILING_COMMA = new RegExp(String.raw`${STRING}|,(?=\s*[\]}])(?<![[{,]\s*,)`, "g");

/** Also takes comments and trailing commas. An error gives the line and the column in `name`. */
export function parseJson(text: string, name: string): unknown {
  const json = blanked(blanked(text, FILLER), TRAILING_COMMA);
  try {
    return JSON.parse(json);
  } catch {
    if (json.trim() === "") throw new InputError(`${name} is not valid JSON: it is empty.`);
    throw new InputError(`${name} is not valid JSON:\n${describeMistake(text, mistakeIn(json.trimEnd()), name)}`);
  }
}

/** Spaces take the place of each match that is no string, so that the rest keeps its lines and columns. */
function blanked(text: string, pattern: RegExp): string {
  return text.replace(pattern, (match, string) => string ?? match.replace(/[^\n]/g, " "));
}

/** The length of the longest start that more text could make valid. Node 20 often gives no position itself. */
function mistakeIn(json: string): number {
  let [good, bad] = [0, json.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (couldContinue(json.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function couldContinue(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    return new RegExp(`^Unexpected end|JSON at position ${start.length}\\b`).test(messageOf(error));
  }
}

function describeMistake(text: string, offset: number, name: string): string {
  const before = text.slice(0, offset).split("\n");
  const [line, column] = [before.length, before[before.length - 1].length + 1];
  const found = text.slice(offset).trim().charAt(0);
  const place = { severity: "error", line, column, lineText: text.split("\n")[line - 1] } as const;
  if (found === "") return formatDiagnostic({ ...place, message: "It ends before all is closed." }, name);
  const suggestion = /[\p{L}'\u2018-\u201d]/u.test(found)
    ? "Names and text go in straight double quotes."
    : "Check the commas, colons and quotes before it.";
  return formatDiagnostic({ ...place, message: "This is unexpected.", suggestion }, name);
}
