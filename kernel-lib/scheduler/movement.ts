// Lines a scheduled program up with its original, and says what became of each instruction.
import { labelsOf, leadingLabels } from "../assembler/labels.js";
import type { Program } from "../assembler/program.js";
import { groupBy } from "../common/group-by.js";
import { decode } from "../encoding/codec.js";
import { type Instruction, instructionsIn, isNoop } from "../isa/word.js";
import type { Run } from "../pipeline/simulate.js";

export type Movement = "packed" | "moved" | "other slot" | "rewritten" | "copy" | "added" | "dropped";

export interface CodeLine {
  readonly line: number;
  /** Without its comment. */
  readonly text: string;
  /** Those of its words, and the stalls that they are to blame for. */
  readonly cycles: number;
}

/** A line of either program, or one of each where they correspond. */
export interface PairedLines {
  readonly before?: CodeLine;
  readonly after?: CodeLine & { readonly from: readonly number[] };
  readonly movements: readonly Movement[];
}

interface Placed extends Instruction {
  readonly slot: number;
}

type Line = CodeLine & { readonly instructions: readonly Placed[] };

/** `origins` has, for each line of the second run's source, the lines of the first that its instructions come from. */
export function pairLines(before: Run, after: Run, origins: readonly (readonly number[])[]): PairedLines[] {
  const originals = new Map(linesOf(before).map((each) => [each.line, each]));
  const uses = new Map<number, number>();
  const scheduled = linesOf(after).map((each) => {
    const from = origins[each.line - 1];
    const movements = new Set<Movement>(from.length === 0 ? ["added"] : new Set(from).size > 1 ? ["packed"] : []);
    const first: number[] = [];
    for (const [index, instruction] of each.instructions.entries()) {
      const source = originals.get(from[index] ?? from[0]);
      if (!source) continue;
      uses.set(source.line, (uses.get(source.line) ?? 0) + 1);
      const isCopy = (uses.get(source.line) ?? 0) > source.instructions.length;
      const change = isCopy ? "copy" : changeTo(instruction, source);
      if (change) movements.add(change);
      if (!isCopy) first.push(source.line);
    }
    return { after: { line: each.line, text: each.text, cycles: each.cycles, from }, movements, first: first[0] };
  });

  const inOrder = longestRise(scheduled.map(({ first }) => first));
  const waiting = [...originals.values()].reverse();
  const rows: PairedLines[] = [];
  const showOriginalsBefore = (line: number): void => {
    while ((waiting.at(-1)?.line ?? line) < line) {
      const original = waiting.pop() as Line;
      rows.push({ before: original, movements: uses.has(original.line) ? [] : ["dropped"] });
    }
  };
  for (const [index, { after, movements, first }] of scheduled.entries()) {
    if (inOrder.has(index)) showOriginalsBefore(first);
    else if (first !== undefined) movements.add("moved");
    const paired = inOrder.has(index) && waiting.at(-1)?.line === first;
    rows.push({ before: paired ? waiting.pop() : undefined, after, movements: [...movements] });
  }
  showOriginalsBefore(Number.POSITIVE_INFINITY);
  return rows;
}

function changeTo({ mnemonic, register, slot }: Placed, { instructions }: Line): Movement | undefined {
  const alike = instructions.filter((each) => each.mnemonic === mnemonic);
  if (alike.some((each) => each.slot === slot && each.register === register)) return undefined;
  return alike.some((each) => each.slot !== slot) ? "other slot" : "rewritten";
}

function linesOf({ program, executions, stallSites }: Run): Line[] {
  const texts = program.source?.split("\n") ?? [];
  const labels = groupBy(labelsOf(program).text, ([, address]) => address);
  const stalls = groupBy(stallSites, ({ address }) => address);
  const cyclesAt = (address: number): number =>
    (stalls.get(address) ?? []).reduce((sum, { cycles }) => sum + cycles, executions[address] ?? 0);
  const lines = [...groupBy(program.text, ({ line = 0 }) => line)].map(([line, words]) => ({
    line,
    text: labelled(texts[line - 1], labels.get(words[0].address)?.[0][0]),
    cycles: words.reduce((sum, { address }) => sum + cyclesAt(address), 0),
    // A macro's `pre` is not the line's own instruction.
    instructions: words
      .flatMap(({ bits }) => placedIn(bits, program))
      .filter((each) => words.length === 1 || each.mnemonic !== "pre"),
  }));
  return lines.sort((a, b) => a.line - b.line);
}

/** A label that stood on a line of its own joins its word. */
function labelled(line: string, label: string | undefined): string {
  const { names, rest } = leadingLabels(line);
  const name = names[0] ?? label;
  return (
    (name ? `${name}: ` : "").padEnd(8) +
    line
      .slice(rest)
      .split(/;|\/\//, 1)[0]
      .trim()
  );
}

function placedIn(bits: number, { encoding }: Program): Placed[] {
  const word = decode(bits, encoding);
  const instructions = word ? instructionsIn(word).map((each, slot) => ({ ...each, slot })) : [];
  return instructions.filter((each) => !isNoop(each, each.slot));
}

/** The indices of a longest run of values, not all adjacent, that never falls. */
function longestRise(values: readonly (number | undefined)[]): Set<number> {
  const ends: { index: number; value: number; previous?: (typeof ends)[number] }[] = [];
  for (const [index, value] of values.entries()) {
    if (value === undefined) continue;
    const length = ends.findLastIndex((end) => end.value <= value) + 1;
    ends[length] = { index, value, previous: ends[length - 1] };
  }
  const indices = new Set<number>();
  for (let link = ends.at(-1); link; link = link.previous) indices.add(link.index);
  return indices;
}
