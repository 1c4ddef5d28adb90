// The parts of the Verilog that come from the encoding and the instruction table.
import type { BitPattern, Encoding } from "../encoding/encoding.js";
import { type Part, slotParts, wideParts } from "../encoding/forms.js";
import { formatPattern } from "../encoding/pattern.js";
import {
  INSTRUCTIONS,
  type InstructionInfo,
  type Mnemonic,
  PACKED_MNEMONICS,
  SHORT_MNEMONICS,
  WIDE_MNEMONICS,
} from "../isa/instructions.js";
import type { Insertions } from "./template.js";

/** A short form is the same operation as its 8-bit form, with another constant. */
const OPERATIONS: readonly Mnemonic[] = [...PACKED_MNEMONICS, ...WIDE_MNEMONICS];
const TERMS_IN_A_LINE = 5;

/** The Verilog variable that each operand of an instruction goes to. */
type Fields = Partial<Record<"register" | "immediate", string>>;

export function decoderInsertions(encoding: Encoding): Insertions {
  return {
    operations: ["OP_NONE", ...OPERATIONS.map(operationOf)].map(defineOperation),
    slot0: decodingCase(slotParts(encoding, 0), "packed0", { register: "packed_named0" }),
    slot1: decodingCase(slotParts(encoding, 1), "packed1", { register: "packed_named1" }),
    wide: decodingCase(wideParts(encoding), "wide", { register: "wide_named", immediate: "imm8" }),
    reads: [
      ...operationsWhere("reads_acc", ({ reads }) => reads.includes("acc")),
      ...operationsWhere("reads_named", ({ reads }) => reads.includes("reg")),
    ],
    writes: [
      ...operationsWhere("writes_acc", ({ writes }) => writes === "acc"),
      ...operationsWhere("writes_named", ({ writes }) => writes === "reg"),
    ],
  };
}

function operationOf(mnemonic: Mnemonic): string {
  const isShort = (SHORT_MNEMONICS as readonly Mnemonic[]).includes(mnemonic);
  return `OP_${(isShort ? mnemonic.slice(0, -1) : mnemonic.replace(/8$/, "")).toUpperCase()}`;
}

function defineOperation(name: string, code: number): string {
  const effect = code === 0 ? "a bubble, or slot 1 of a wide word" : INSTRUCTIONS[OPERATIONS[code - 1]].effect;
  return `\`define ${name.padEnd(9)} ${`5'd${code}`.padEnd(6)} // ${effect}`;
}

/** Each operand is taken from where the first instruction has it, unless an instruction has it elsewhere. */
function decodingCase(parts: readonly Part<Mnemonic>[], operation: string, fields: Fields): string[] {
  const operandsOf = (pattern: BitPattern): string[][] =>
    Object.entries(fields).map(([operand, variable]) => {
      const positions = pattern[operand as keyof Fields];
      return positions.length === 0 ? [] : [`${variable} = ${bitsOfWord(positions)};`];
    });
  const usual = Object.keys(fields).map(
    (_, field) => parts.flatMap(({ pattern }) => operandsOf(pattern)[field])[0] as string,
  );
  const items = parts.map(({ mnemonic, pattern }) => {
    const { immediate } = INSTRUCTIONS[mnemonic];
    const statements = [
      `${operation} = \`${operationOf(mnemonic)};`,
      ...operandsOf(pattern)
        .flat()
        .filter((assignment) => !usual.includes(assignment)),
      ...(immediate === "signed" ? ["extended = 1'b1;"] : immediate === "relative" ? ["relative = 1'b1;"] : []),
    ];
    const body = statements.length === 1 ? statements[0] : `begin ${statements.join(" ")} end  // ${mnemonic}`;
    return { label: `${wildcardLiteral(pattern)}:`, body };
  });
  items.sort((a, b) => (a.label < b.label ? -1 : 1));
  items.push({ label: "default:", body: `${operation} = \`OP_NONE;` });
  const width = Math.max(...items.map(({ label }) => label.length));
  return [...usual, "casez (word)", ...items.map(({ label, body }) => `    ${label.padEnd(width)} ${body}`), "endcase"];
}

/** `16'b11001_???_????????`, with a gap between fields. */
function wildcardLiteral(pattern: BitPattern): string {
  const fields = formatPattern(pattern).match(/[01]+|[rx-z]+|[a-i]+|\.+/g) ?? [];
  return `16'b${fields.map((field) => field.replace(/[^01]/g, "?")).join("_")}`;
}

/** `word[10:8]`, or `{word[2], word[7:6]}` for positions, least significant first, that are not in one run. */
function bitsOfWord(positions: readonly number[]): string {
  const runs: [high: number, low: number][] = [];
  for (const position of positions) {
    if (runs[0]?.[0] === position - 1) runs[0][0] = position;
    else runs.unshift([position, position]);
  }
  const selects = runs.map(([high, low]) => (high === low ? `word[${high}]` : `word[${high}:${low}]`));
  return selects.length === 1 ? selects[0] : `{${selects.join(", ")}}`;
}

function operationsWhere(wire: string, holds: (info: InstructionInfo) => boolean): string[] {
  const terms = OPERATIONS.filter((mnemonic) => holds(INSTRUCTIONS[mnemonic])).map(
    (mnemonic) => `op == \`${operationOf(mnemonic)}`,
  );
  const start = `wire ${wire.padEnd(12)} =`;
  const rows = inRows(terms, TERMS_IN_A_LINE).map(
    (row, index) => `${index === 0 ? start : "||".padStart(start.length)} ${row.join(" || ")}`,
  );
  return [...rows.slice(0, -1), `${rows.at(-1)};`];
}

export function inRows<Item>(items: readonly Item[], length: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / length) }, (_, row) =>
    items.slice(row * length, (row + 1) * length),
  );
}
