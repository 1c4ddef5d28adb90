// Writes linked code as a source, with the labels, comments, definitions and data of the original.
import { groupBy } from "../../common/group-by.js";
import { type Block, type Code, opsOf, type Word } from "../code.js";
import { namedBlocks } from "../flow.js";
import type { Source } from "../read/source.js";
import { wordFormatter } from "./format.js";
import { takesRoom } from "./forms.js";
import { outlineOf, type Trimmings } from "./outline.js";

export interface Written {
  readonly text: string;
  /** For each line: the original line of each instruction on it. */
  readonly origins: readonly (readonly number[])[];
  readonly names: ReadonlyMap<Block, string>;
}

const LABEL_WIDTH = 8;
const COMMENT_COLUMN = 32;

/** The `unreached` lines become comments. */
export function write(code: Code, source: Source, unreached: ReadonlySet<number>): Written {
  const { head, tail, trimmings } = outlineOf(source.lines);
  const { labels, names } = nameBlocks(code, source);
  const claimed = new Set([...labels.values()].flat());
  const format = wordFormatter(source, (block) => names.get(block) as string);
  const { attached, rest } = attach(trimmings, code);
  const lines = head.map((text) => ({ text, origins: [] as number[] }));
  let waiting: string[] = [];

  const put = (text: string, origins: number[] = []): void => {
    lines.push({ text, origins });
  };
  const putAbove = ({ above, line, code: statement, comment }: Trimmings): void => {
    for (const item of above) {
      if ("text" in item) put(item.text);
      else if (!claimed.has(item.label)) waiting.push(item.label);
    }
    if (unreached.has(line)) put(`${" ".repeat(LABEL_WIDTH)}; never reached: ${statement} ${comment}`.trimEnd());
  };
  const putWord = (word: Word): void => {
    const origins = word.map(({ line }) => line).filter((line) => line > 0);
    const own = origins.flatMap((line) => attached.get(line)?.splice(0) ?? []);
    own.forEach(putAbove);
    const beside = (waiting.at(-1)?.length ?? LABEL_WIDTH) < LABEL_WIDTH - 1 ? `${waiting.pop()}:` : "";
    for (const label of waiting) put(`${label}:`);
    waiting = [];
    const comments = own.filter(({ line }) => !unreached.has(line)).flatMap(({ comment }) => comment || []);
    const statement = beside.padEnd(LABEL_WIDTH) + format(word);
    put(comments.length > 0 ? `${statement.padEnd(COMMENT_COLUMN - 1)} ${comments.join(" ")}` : statement, origins);
  };

  for (const block of code.blocks) {
    waiting.push(...(labels.get(block) ?? []));
    block.words.filter(takesRoom).forEach(putWord);
  }
  for (const each of rest) {
    putAbove(each);
    if (each.comment && !unreached.has(each.line)) put(" ".repeat(LABEL_WIDTH) + each.comment);
  }
  for (const text of [...waiting.map((label) => `${label}:`), ...tail]) put(text);
  return { text: lines.map(({ text }) => text).join("\n"), origins: lines.map(({ origins }) => origins), names };
}

/** The trimmings of a line whose instructions are all gone pass to the next line that has one left. */
function attach(
  trimmings: readonly Trimmings[],
  { blocks }: Code,
): { attached: Map<number, Trimmings[]>; rest: Trimmings[] } {
  const left = new Set(blocks.flatMap(({ words }) => words.filter(takesRoom).flat()).map(({ line }) => line));
  const attached = new Map<number, Trimmings[]>();
  let rest: Trimmings[] = [];
  for (const each of trimmings) {
    rest.push(each);
    if (!left.has(each.line)) continue;
    attached.set(each.line, rest);
    rest = [];
  }
  return { attached, rest };
}

/** A block has the labels of its address, unless it is a copy. One that is jumped to and has none gets a new one. */
function nameBlocks(code: Code, source: Source): { labels: Map<Block, string[]>; names: Map<Block, string> } {
  const unclaimed = groupBy(source.labels.keys(), (name) => source.labels.get(name));
  const named = namedBlocks(code);
  const wanted = new Set([
    ...named,
    ...code.blocks.flatMap(opsOf).flatMap((op) => (op.falls ? [] : (op.target ?? []))),
  ]);
  const labels = new Map<Block, string[]>();
  for (const block of [...named, ...code.blocks]) {
    if (!labels.has(block)) labels.set(block, unclaimed.get(block.address) ?? []);
    unclaimed.delete(block.address);
  }
  // The first block may have been joined to the entry.
  labels.set(code.blocks[0], unclaimed.get(0) ?? []);
  const suffixes = new Map<string, number>();
  const inOrder = [...source.labels].sort(([, a], [, b]) => a - b);
  let passed = 0;
  for (const block of code.blocks.toSorted((a, b) => a.address - b.address)) {
    while (passed < inOrder.length && inOrder[passed][1] <= block.address) passed++;
    const stem = inOrder[passed - 1]?.[0] ?? "start";
    while (wanted.has(block) && labels.get(block)?.length === 0) {
      suffixes.set(stem, (suffixes.get(stem) ?? 1) + 1);
      const name = `${stem}_${suffixes.get(stem)}`;
      if (!source.program.symbols.has(name)) labels.set(block, [name]);
    }
  }
  return { labels, names: new Map([...labels].flatMap(([block, own]) => (own.length > 0 ? [[block, own[0]]] : []))) };
}
