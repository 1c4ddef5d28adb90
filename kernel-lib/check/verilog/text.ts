// Just enough of Verilog's syntax to edit a file. What the design means is left to Icarus.

/** Replaces the text from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const COMMENT_OR_STRING = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"/g;

/** Every line keeps its number, and a backslash that continues a macro. */
export function withoutComments(text: string): string {
  return text.replace(COMMENT_OR_STRING, (part) =>
    part[0] === '"' ? part : ` ${(part.match(/\\?\n|\\$/g) ?? []).join("")}`,
  );
}

/** The text with comments and the insides of strings blanked, so that a search finds only code, at its own offset. */
export function codeOf(text: string): string {
  const blank = (part: string): string => part.replace(/[^\n]/g, " ");
  return text.replace(COMMENT_OR_STRING, (part) => (part[0] === '"' ? `"${blank(part.slice(2))}"` : blank(part)));
}

/** The offset after the parenthesised list that follows `from`, or `from` itself if none does. */
export function endOfArguments(code: string, from: number): number {
  const opening = /\s*\(/y;
  opening.lastIndex = from;
  if (!opening.test(code)) return from;
  for (let at = opening.lastIndex, depth = 1; at < code.length; at++) {
    if (code[at] === "(") depth++;
    if (code[at] === ")" && --depth === 0) return at + 1;
  }
  return from;
}

export function inserted(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** Every line keeps its number. An edit that starts inside an earlier one is dropped. */
export function withEdits(text: string, edits: readonly Edit[]): string {
  let edited = "";
  let done = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start)) {
    if (edit.start < done) continue;
    const breaks = text.slice(edit.start, edit.end).match(/\n/g) ?? [];
    edited += text.slice(done, edit.start) + edit.text + breaks.join("");
    done = edit.end;
  }
  return edited + text.slice(done);
}
