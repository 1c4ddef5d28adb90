import { formatWarnings } from "../assembler/diagnostics.js";
import type { LoadedWord, Program } from "../assembler/program.js";
import { counted, hex } from "../common/format.js";
import { spellBits } from "../encoding/disassemble.js";
import { signed16 } from "../isa/value.js";
import { type Block, blocksView, type Column } from "./blocks.js";
import type { View } from "./view.js";

/** What a program shows at the end of a cell. */
const PREVIEW = { text: 40, data: 12, warnings: 10 };
const EVERYTHING = { text: Infinity, data: Infinity, warnings: Infinity };

/** A program's size, its warnings and the start of its listing. */
export function programView(program: Program): View {
  return blocksView(programBlocks(program, PREVIEW));
}

/** Every word, with its address, its meaning and its source line. */
export function listingView(program: Program): View {
  return blocksView(programBlocks(program, EVERYTHING));
}

function programBlocks(program: Program, most: typeof PREVIEW): Block[] {
  const { name, encoding, text, data, warnings, source } = program;
  const sizes = `${counted(text.length, "word")} of text${data.length > 0 ? ` and ${counted(data.length, "word")} of data` : ""}`;
  const lines = source?.split("\n");
  const instruction = ({ bits, address }: LoadedWord): string => spellBits(bits, encoding, address);
  const table = (
    words: readonly LoadedWord[],
    title: string,
    meaning: Column,
    explain: (word: LoadedWord) => string,
  ): Block[] => (words.length === 0 ? [] : [wordTable(words, [{ title, kind: "code" }, meaning], explain, lines)]);
  return [
    { heading: `${name}: ${sizes}, in the ${encoding.name} encoding` },
    ...formatWarnings(program, warnings.slice(0, most.warnings)).map((code) => ({ code })),
    ...remainder(warnings.length - most.warnings, "more warning"),
    ...table(text.slice(0, most.text), "Text", { title: "Instruction", kind: "code" }, instruction),
    ...remainder(text.length - most.text, "more word"),
    ...table(data.slice(0, most.data), "Data", { title: "As int", kind: "number" }, ({ bits }) =>
      String(signed16(bits)),
    ),
    ...remainder(data.length - most.data, "more word"),
  ];
}

function wordTable(
  words: readonly LoadedWord[],
  [address, meaning]: readonly [Column, Column],
  explain: (word: LoadedWord) => string,
  lines: readonly string[] | undefined,
): Block {
  const sourceColumns: Column[] = [
    { title: "Line", kind: "number" },
    { title: "Source", kind: "code" },
  ];
  const sourceCells = ({ line }: LoadedWord, index: number): string[] => {
    if (!lines) return [];
    if (line === undefined || line === words[index - 1]?.line) return ["", ""];
    return [String(line), `${labelsAbove(lines, line)}${lines[line - 1].trim()}`.replace(/\s+/g, " ")];
  };
  return {
    columns: [address, { title: "Word", kind: "code" }, meaning, ...(lines ? sourceColumns : [])],
    rows: words.map((word, index) => [hex(word.address), hex(word.bits), explain(word), ...sourceCells(word, index)]),
  };
}

/** Labels that stand alone give no word, so they join the line that follows them. */
function labelsAbove(lines: readonly string[], line: number): string {
  let labels = "";
  for (let index = line - 2; index >= 0; index--) {
    const code = lines[index].split(/;|\/\//, 1)[0].trim();
    if (code.endsWith(":")) labels = `${code} ${labels}`;
    else if (code !== "") break;
  }
  return labels;
}

function remainder(count: number, noun: string): Block[] {
  return count > 0 ? [{ paragraph: `And ${counted(count, noun)}: listing() shows everything.` }] : [];
}
