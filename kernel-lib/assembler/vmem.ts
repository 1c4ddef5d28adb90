// The format of Verilog's $readmemh.
import { grouped, hex } from "../common/format.js";
import { resolveEncoding } from "../encoding/built-in.js";
import { MEMORY_WORDS, WORD_MASK } from "../isa/value.js";
import type { AssembleOptions } from "./assemble.js";
import { Problem, Report } from "./diagnostics.js";
import { quoted } from "./lexer.js";
import type { LoadedWord, Program } from "./program.js";

export interface VmemOptions extends AssembleOptions {
  /** The data memory's VMEM text. */
  readonly data?: string;
}

export function toVmem(words: readonly LoadedWord[]): string {
  const lineFor = ({ address, bits }: LoadedWord, index: number): string =>
    `${words[index - 1]?.address === address - 1 ? "" : `@${hex(address)}\n`}${hex(bits)}\n`;
  return words.map(lineFor).join("");
}

export function programFromVmem(text: string, options: VmemOptions = {}): Program {
  const { name = "program", data = "" } = options;
  return {
    name,
    encoding: resolveEncoding(options.encoding ?? "course"),
    text: readVmem(text, name),
    data: readVmem(data, `the data of ${name}`),
    symbols: new Map(),
    warnings: [],
  };
}

/** As in Verilog, a later word replaces an earlier one at the same address. */
export function readVmem(text: string, name: string): LoadedWord[] {
  const report = new Report(text, name);
  const memory = new Map<number, number>();
  let address = 0;
  for (const { item, line, column } of itemsOf(report)) {
    const isAddress = item.startsWith("@");
    const digits = item.slice(isAddress ? 1 : 0).replaceAll("_", "");
    const value = /^[\da-f]+$/i.test(digits) ? Number.parseInt(digits, 16) : undefined;
    if (value === undefined) report.error(line, notHexadecimal(item, column));
    else if (value > WORD_MASK) report.error(line, new Problem(column, `${quoted(item)} has more than 16 bits.`));
    else if (isAddress) address = value;
    else {
      if (address === MEMORY_WORDS)
        report.error(line, new Problem(column, `This is past the end of a memory of ${grouped(MEMORY_WORDS)} words.`));
      memory.set(address++, value);
    }
  }
  report.finish();
  return [...memory].map(([address, bits]) => ({ address, bits })).sort((a, b) => a.address - b.address);
}

/** The words and addresses outside comments. */
function* itemsOf(report: Report): Generator<{ item: string; line: number; column: number }> {
  let openComment: { line: number; column: number } | undefined;
  for (const [index, text] of report.lines.entries()) {
    const pattern = /\/\/|\/\*|[^\s\u200b\cZ][^\s\u200b\cZ/@]*/g;
    for (;;) {
      if (openComment) {
        const close = text.indexOf("*/", pattern.lastIndex);
        if (close < 0) break;
        [openComment, pattern.lastIndex] = [undefined, close + 2];
      }
      const match = pattern.exec(text);
      if (!match || match[0] === "//") break;
      const place = { line: index + 1, column: match.index + 1 };
      if (match[0] === "/*") openComment = place;
      else yield { item: match[0], ...place };
    }
  }
  if (openComment) report.error(openComment.line, new Problem(openComment.column, 'This comment has no closing "*/".'));
}

function notHexadecimal(item: string, column: number): Problem {
  const message = `${quoted(item)} is not a hexadecimal ${item.startsWith("@") ? "address" : "word"}.`;
  if (/^@?0x[\da-f]+$/i.test(item)) return new Problem(column, message, "Drop the 0x.");
  const hasUnknownBits = /^[\da-fxz_]+$/i.test(item);
  return new Problem(column, message, hasUnknownBits ? "The models have no x or z bits." : undefined);
}
