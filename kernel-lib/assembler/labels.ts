// A program's symbols mix constants with addresses in both memories. Its source tells them apart.
import type { ValueType } from "../isa/value.js";
import { tokenize } from "./lexer.js";
import type { LoadedWord, Program } from "./program.js";

/** The words of data memory from one label up to the next. */
export interface DataLabel {
  readonly name: string;
  readonly address: number;
  readonly size: number;
  /** Memory has no tags, so this is how the words were given. Null for a stretch that was only reserved. */
  readonly type: ValueType | null;
}

export interface Labels {
  readonly text: ReadonlyMap<string, number>;
  /** In order of address. */
  readonly data: readonly DataLabel[];
}

const known = new WeakMap<Program, Labels>();

export function labelsOf(program: Program): Labels {
  const labels = known.get(program) ?? findLabels(program);
  known.set(program, labels);
  return labels;
}

/** `rest` is where the line goes on after them. */
export function leadingLabels(line: string): { names: string[]; rest: number } {
  const tokens = tokenize(line, 1);
  const names: string[] = [];
  let rest = 0;
  for (let index = 0; tokens[index]?.kind === "name" && tokens[index + 1]?.text === ":"; index += 2) {
    names.push(tokens[index].text);
    rest = tokens[index + 1].column;
  }
  return { names, rest };
}

function findLabels({ source, symbols, data, inputs }: Program): Labels {
  const lines = source?.split("\n") ?? [];
  const found = { text: new Map<string, number>(), data: new Map<string, number>() };
  let segment = found.text;
  for (const line of lines.filter((candidate) => /:|\.(text|data)/i.test(candidate))) {
    const { names, rest } = leadingLabels(line);
    for (const name of names) {
      const address = symbols.get(name);
      if (address !== undefined) segment.set(name, address);
    }
    const directive = /^\.(text|data)\b/i.exec(line.slice(rest).trim())?.[1];
    if (directive) segment = directive.toLowerCase() === "text" ? found.text : found.data;
  }

  const loaded = new Map(data.map((word) => [word.address, word]));
  const starts = new Set(found.data.values());
  const stretches = [...found.data].map(([name, address]) => {
    let size = 0;
    while (loaded.has(address + size) && (size === 0 || !starts.has(address + size))) size++;
    const given = inputs?.findLast(({ label }) => label === name)?.type;
    return { name, address, size, type: given ?? writtenType(loaded.get(address), lines) };
  });
  return { text: found.text, data: stretches.sort((a, b) => a.address - b.address) };
}

function writtenType(first: LoadedWord | undefined, lines: readonly string[]): ValueType | null {
  if (first?.line === undefined) return null;
  const numbers = tokenize(lines[first.line - 1], 1).filter(({ kind }) => kind === "number");
  if (numbers.some(({ text }) => /^\d*\.|^\d+e/i.test(text))) return "float";
  return first.bits === 0 && (numbers.length <= 1 || /\.space/i.test(lines[first.line - 1])) ? null : "int";
}
