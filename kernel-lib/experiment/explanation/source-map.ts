import { type DataLabel, labelsOf, leadingLabels } from "../../assembler/labels.js";
import { tokenize } from "../../assembler/lexer.js";
import type { Program } from "../../assembler/program.js";
import { hex } from "../../common/format.js";
import { decode } from "../../encoding/codec.js";
import { spellBits } from "../../encoding/disassemble.js";
import type { Word } from "../../isa/word.js";
import { isJump } from "../../machine/decoded-word.js";
import { TextMemory } from "../../machine/text-memory.js";
import { type Language, languageFor } from "./language.js";

/** A word, as a table of lines names it. */
export interface WordName {
  readonly address: number;
  readonly line: number | null;
  readonly label: string | null;
  /** Its line's statement, or without a source its disassembly. */
  readonly source: string;
}

/** What to call the words of a program, whether or not it has a source. */
export class SourceMap {
  readonly text: TextMemory;
  /** The labels of the text segment. The program's symbols also hold constants and addresses of data. */
  readonly labels: ReadonlyMap<string, number>;
  readonly dataLabels: readonly DataLabel[];
  private readonly lines: readonly string[];
  private readonly cLines: readonly string[];
  private readonly names = new Map<number, WordName>();
  private readonly meanings = new Map<number, Word | undefined>();
  private readonly labelsByAddress: ReadonlyMap<number, string>;

  constructor(
    private readonly program: Program,
    readonly language: Language = languageFor(program),
  ) {
    this.text = TextMemory.of(program);
    this.lines = program.source?.split("\n") ?? [];
    this.cLines = program.c?.source.split("\n") ?? [];
    ({ text: this.labels, data: this.dataLabels } = labelsOf(program));
    this.labelsByAddress = new Map([...this.labels].map(([name, address]) => [address, name]));
  }

  labelAt(address: number): string | null {
    return this.labelsByAddress.get(address) ?? null;
  }

  nameOf(address: number): WordName {
    const known = this.names.get(address);
    if (known) return known;
    const line = this.lineAt(address);
    const name =
      this.language === "c"
        ? {
            address,
            line,
            label: null,
            source: line === null ? "(start-up and library)" : this.cLines[line - 1].trim(),
          }
        : {
            address,
            line,
            label: this.labelAt(address),
            source: line === null ? this.wordAt(address) : this.statementOn(line),
          };
    this.names.set(address, name);
    return name;
  }

  addressesOn(line: number): number[] {
    return this.program.text.map(({ address }) => address).filter((address) => this.linesAt(address).includes(line));
  }

  /** Where a breakpoint stops: once a macro is complete, and as a line of C is begun after each label. */
  stopsOn(line: number): number[] {
    const addresses = this.addressesOn(line);
    if (this.language !== "c") return addresses.slice(-1);
    const starts = [...this.labels.values()];
    return addresses.filter(
      (address, index) => index === 0 || starts.some((start) => start > addresses[index - 1] && start <= address),
    );
  }

  /** "xs[3]", "total", or "data[0x0100]" for a word under no label. */
  dataAt(address: number): string {
    const label = this.dataLabels.find((each) => address >= each.address && address < each.address + each.size);
    if (!label) return `data[0x${hex(address)}]`;
    return label.size === 1 ? label.name : `${label.name}[${address - label.address}]`;
  }

  /** Undefined where no instruction is loaded. */
  meaningAt(address: number): Word | undefined {
    const loaded = this.text.loadedAt(address);
    if (loaded && !this.meanings.has(address)) this.meanings.set(address, decode(loaded.bits, this.program.encoding));
    return this.meanings.get(address);
  }

  /** A word can hold instructions from two lines of C. It is counted with the first. */
  lineAt(address: number): number | null {
    return this.linesAt(address)[0] ?? null;
  }

  /** "line 7", or the address of a word that has no line. */
  placeOf(address: number): string {
    const line = this.lineAt(address);
    return line === null ? `0x${hex(address)}` : `line ${line}`;
  }

  /** "on line 7", or "at 0x0006". */
  whereIs(address: number): string {
    return `${this.lineAt(address) === null ? "at" : "on"} ${this.placeOf(address)}`;
  }

  /** A source line without its labels and its comment. */
  private statementOn(line: number): string {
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

  private linesAt(address: number): number[] {
    const line = this.text.lineAt(address);
    if (line === null || this.language === "words") return [];
    return this.language === "c" ? (this.program.c?.lines.get(line) ?? []).filter((each) => each !== null) : [line];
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
