// `always @*` waits for every word of an array that it reads, and Icarus takes a time that grows with the square of
// their number to compile that: many seconds for one memory. These edits mean the same and compile at once.
import { type Module, outlineOf, type Process, type Statement, type Token, waitsForAll } from "./outline.js";
import { type Edit, inserted, withEdits } from "./text.js";

export interface LargeArray {
  readonly module: string;
  readonly name: string;
  readonly width: number;
  readonly words: number;
}

export interface Rewiring {
  readonly text: string;
  /** Integers that the harness must declare, and add 1 to when it loads the memories. */
  readonly counters: readonly string[];
  /** The arrays whose changes they count. */
  readonly watched: readonly LargeArray[];
}

type Finder = (token: Token) => LargeArray | undefined;

/** For a compilation that is only to find errors and shapes, and is never run. */
export function withoutWaiting(text: string): string {
  return text.replace(/@\s*(\*|\(\s*\*\s*\))|\balways_(comb|latch)\b/g, (all) =>
    all.replace(/[^\n]+/, all[0] === "@" ? " #1 " : "always #1").replace(/[*()]/g, ""),
  );
}

/** Makes each such block wait for a counter of the array's changes, in place of its words. */
export function waitingOnCounters(text: string, arrays: readonly LargeArray[]): Rewiring {
  const blocks = outlineOf(text).flatMap((module) =>
    module.processes.map((process) => ({ process, find: finderIn(module, arrays) })),
  );
  const waiting = blocks.filter(({ process }) => waitsForAll(process));
  const watched = [
    ...new Set(waiting.flatMap(({ process, find }) => readsIn(process, find).flatMap((token) => find(token) ?? []))),
  ];
  const counters = new Map<LargeArray | undefined, string>(watched.map((array, index) => [array, `changes${index}`]));
  const edits = blocks.flatMap(({ process, find }) => {
    const counterOf = (token: Token): string[] => [counters.get(find(token)) ?? []].flat();
    const counting = process.statements.flatMap((statement) => countChange(text, statement, find, counterOf));
    if (!waitsForAll(process) || !process.body.some((token) => counterOf(token).length > 0)) return counting;
    const reads = readsIn(process, find);
    return [...counting, ...waitOnTwin(text, process, reads, reads.flatMap(counterOf))];
  });
  return { text: withEdits(text, edits), counters: [...counters.values()], watched };
}

function finderIn(module: Module, arrays: readonly LargeArray[]): Finder {
  return ({ text }) =>
    arrays.find(
      (array) => (array.module === module.name.text && text === array.name) || text.endsWith(`.${array.name}`),
    );
}

function readsIn({ body, statements }: Process, find: Finder): Token[] {
  const written = new Set(statements.flatMap(({ targets }) => targets));
  return body.filter((token, index) => find(token) && !written.has(token) && body[index + 1]?.text === "[");
}

/** `@*` goes by the one statement behind it. That becomes a copy of the body, which never runs and reads no memory. */
function waitOnTwin(text: string, process: Process, reads: readonly Token[], counters: readonly string[]): Edit[] {
  const { keyword, control, body } = process;
  const labels = body.filter(
    (_, index) => body[index - 1]?.text === ":" && /^(begin|fork)$/.test(body[index - 2]?.text),
  );
  const twin = body.map((token, index) => {
    const gap = text.slice(body[index - 1]?.end ?? token.start, token.start) && " ";
    if (reads.includes(token)) return `${gap}tacky_check.stand_in`;
    return gap + (labels.some((label) => label.text === token.text) ? `${token.text}_twin` : token.text);
  });
  const never = `{${["unchanging", ...counters].map((name) => `tacky_check.${name}`).join(", ")}} === 'bz`;
  return [
    {
      start: keyword.start,
      end: (control.at(-1) ?? keyword).end,
      text: `always begin @* if (${never}) begin ${twin.join("")} end `,
    },
    inserted(body[body.length - 1].end, " end"),
  ];
}

/** Only a write that changes the word counts, or a block that reads what it writes would wake itself for ever. */
function countChange(
  text: string,
  { tokens, operator, targets }: Statement,
  find: Finder,
  counterOf: (token: Token) => string[],
): Edit[] {
  const counters = targets.flatMap(counterOf).map((name) => `tacky_check.${name}`);
  if (counters.length === 0) return [];
  const [first, sign, last] = [tokens[0], tokens[operator], tokens[tokens.length - 1]];
  const between = (start: number, end: number): string => text.slice(start, end).replaceAll("\n", " ");
  const [, delay = "", value] = /^\s*(#\s*(?:[\w.]+|\(.*?\)))?(.*)$/.exec(between(sign.end, last.start)) ?? [];
  const assign = sign.text === "<=" ? `<= ${delay}` : "=";
  const count = counters.map((counter) => `${counter} ${assign} ${counter} + 1;`).join(" ");
  const word = `tacky_check.new_word[${(find(first)?.width ?? 0) - 1}:0]`;
  const wholeWord = find(first) && /^<?=$/.test(sign.text);
  const counted = wholeWord
    ? `${word} = ${value}; if (${between(first.start, sign.start)} !== ${word}) ${count}`
    : count;
  return [inserted(first.start, ` begin ${counted} `), inserted(last.end, " end ")];
}
