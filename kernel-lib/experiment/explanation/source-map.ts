import { tokenize } from "../../assembler/lexer.js";
import type { Program } from "../../assembler/program.js";
import { hex } from "../../common/format.js";
import { spellBits } from "../../encoding/disassemble.js";
import { isJump } from "../../machine/decoded-word.js";
import { TextMemory } from "../../machine/text-memory.js";

/** What to call the words of a program, whether or not it has a source. */
export class SourceMap {
  readonly text: TextMemory;
  /** The labels of the text segment. The program's symbols also hold constants and addresses of data. */
  readonly labels: ReadonlyMap<string, number>;
  private readonly lines: readonly string[];
  private readonly labelsByAddress: ReadonlyMap<number, string>;

  constructor(private readonly program: Program) {
    this.text = TextMemory.of(program);
    this.lines = program.source?.split("\n") ?? [];
    this.labels = textLabels(this.lines, program.symbols);
    this.labelsByAddress = new Map([...this.labels].map(([name, address]) => [address, name]));
  }

  labelAt(address: number): string | null {
    return this.labelsByAddress.get(address) ?? null;
  }

  /** "line 7", or the address of a word that has no line. */
  placeOf(address: number): string {
    const line = this.text.lineAt(address);
    return line === null ? `0x${hex(address)}` : `line ${line}`;
  }

  /** A source line without its labels and its comment. */
  statementOn(line: number): string {
    const source = this.lines[line - 1];
    const last = tokenize(source, line).at(-1);
    const end = last && last.column - 1 + last.text.length;
    return source.slice(leadingLabels(source).rest, end).trim().replace(/\s+/g, " ");
  }

  /** The word's disassembly, with a jump's target by name. */
  wordAt(address: number): string {
    const loaded = this.text.loadedAt(address);
    if (!loaded) return "(not loaded)";
    const spelled = spellBits(loaded.bits, this.program.encoding, address);
    const target = this.targetOf(address);
    return target === undefined ? spelled : spelled.replace(/0x\w+$/, () => target);
  }

  /** One entry for a wide word, two for a packed one. */
  slotsAt(address: number): string[] {
    const spelled = this.wordAt(address);
    return this.text.fetch(address).packed ? spelled.split(", ") : [spelled];
  }

  /** A jump holds only the low byte of its target, so the name must come from its own line. */
  private targetOf(address: number): string | undefined {
    const word = this.text.fetch(address);
    const line = this.text.lineAt(address);
    if (line === null || !isJump(word) || word.packed) return undefined;
    const operand = tokenize(this.lines[line - 1], line).at(-1)?.text ?? "";
    const target = this.labels.get(operand);
    return target !== undefined && (target & ~word.prefixMask) === word.immediate ? operand : undefined;
  }
}

function textLabels(lines: readonly string[], symbols: Program["symbols"]): Map<string, number> {
  const labels = new Map<string, number>();
  let inText = true;
  for (const line of lines.filter((candidate) => /:|\.(text|data)/i.test(candidate))) {
    const { names, rest } = leadingLabels(line);
    for (const name of inText ? names : []) {
      const address = symbols.get(name);
      if (address !== undefined) labels.set(name, address);
    }
    const segment = /^\.(text|data)\b/i.exec(line.slice(rest).trim())?.[1];
    if (segment) inText = segment.toLowerCase() === "text";
  }
  return labels;
}

/** `rest` is where the line goes on after them. */
function leadingLabels(line: string): { names: string[]; rest: number } {
  const tokens = tokenize(line, 1);
  const names: string[] = [];
  let rest = 0;
  for (let index = 0; tokens[index]?.kind === "name" && tokens[index + 1]?.text === ":"; index += 2) {
    names.push(tokens[index].text);
    rest = tokens[index + 1].column;
  }
  return { names, rest };
}
