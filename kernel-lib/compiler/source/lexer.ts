import { type Place, Problem } from "../problems.js";

export interface Token extends Place {
  /** A `stray` is no token of C. It is an error only if it gets past the preprocessor. */
  readonly kind: "name" | "number" | "character" | "string" | "punctuation" | "stray" | "end";
  readonly text: string;
  readonly startsLine: boolean;
  readonly afterSpace: boolean;
  /** A macro's name, met within that macro's own expansion, is never expanded. */
  readonly inert?: boolean;
}

const KINDS = ["character", "string", "name", "number", "punctuation", "stray"] as const;

/** One group for each of KINDS. */
const TOKEN = new RegExp(
  String.raw`(L?'(?:\\.|[^\\'\n])*')|` +
    String.raw`(L?"(?:\\.|[^\\"\n])*")|` +
    String.raw`([A-Za-z_]\w*)|` +
    String.raw`(\.?\d(?:[eEpP][-+]|[\w.])*)|` +
    String.raw`(\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|%:%:|<:|:>|<%|%>|%:|[-+*/%&|^<>=!]=?|[[\](){}.~?:;,#])|` +
    `(['"].*|[^])`,
  "uy",
);
const BLANK = /[^\S\n]+|\/\/[^\n]*/y;

const DIGRAPHS: ReadonlyMap<string, string> = new Map(
  Object.entries({ "<:": "[", ":>": "]", "<%": "{", "%>": "}", "%:": "#", "%:%:": "##" }),
);

/** The tokens of a source, without its comments. The last is of the kind `end`. */
export function tokenize(lines: readonly string[]): Token[] {
  const { text, lineStarts } = spliced(lines);
  const tokens: Token[] = [];
  let [at, line, startsLine, afterSpace] = [0, 1, true, false];
  const place = (): Place => {
    while (line < lineStarts.length && lineStarts[line] <= at) line++;
    return { line, column: at - lineStarts[line - 1] + 1 };
  };
  while (at < text.length) {
    BLANK.lastIndex = TOKEN.lastIndex = at;
    if (text[at] === "\n") [at, startsLine, afterSpace] = [at + 1, true, true];
    else if (BLANK.test(text)) [at, afterSpace] = [BLANK.lastIndex, true];
    else if (text.startsWith("/*", at)) {
      const end = text.indexOf("*/", at + 2);
      if (end < 0) throw new Problem(place(), 'This comment is never closed with "*/".');
      [at, afterSpace] = [end + 2, true];
    } else {
      const match = TOKEN.exec(text) as RegExpExecArray;
      const kind = KINDS[match.indexOf(match[0], 1) - 1];
      tokens.push({ kind, text: DIGRAPHS.get(match[0]) ?? match[0], ...place(), startsLine, afterSpace });
      [at, startsLine, afterSpace] = [at + match[0].length, false, false];
    }
  }
  tokens.push(endAfter(tokens.at(-1)));
  return tokens;
}

export function endAfter(last: Token | undefined): Token {
  const [line, column] = last ? [last.line, last.column + last.text.length] : [1, 1];
  return { kind: "end", text: "", line, column, startsLine: true, afterSpace: true };
}

/** Joins each line that ends in a backslash to the next. */
function spliced(lines: readonly string[]): { text: string; lineStarts: number[] } {
  const lineStarts: number[] = [];
  let text = "";
  for (const line of lines) {
    lineStarts.push(text.length);
    text += line.trimEnd().endsWith("\\") ? line.trimEnd().slice(0, -1) : `${line}\n`;
  }
  return { text, lineStarts };
}
