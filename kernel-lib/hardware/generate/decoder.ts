// The one module that comes from the encoding.
import type { BitPattern, Encoding } from "../../encoding/encoding.js";
import { type Part, slotParts, wideParts } from "../../encoding/forms.js";
import { formatPattern } from "../../encoding/pattern.js";
import { type Immediate, INSTRUCTIONS, type Mnemonic } from "../../isa/instructions.js";
import { explained, verbatim, wire, wires } from "../builder/blocks.js";
import { columns, declarations, indented } from "../builder/layout.js";
import { type Block, defineModule, type Module } from "../builder/module.js";
import { BIT, firstOf, INDEX, inputs, OP, outputs, USES, WORD } from "../builder/signals.js";
import { SLOTS } from "./blueprint.js";
import { operationOf, usesOf } from "./operations.js";

/** The Verilog variable that each operand of an instruction goes to. */
type Fields = Partial<Record<"register" | "immediate", string>>;

/** The variable that is set by a short form whose constant is of this kind. */
const SHORT_FLAGS: Partial<Record<Immediate, string>> = { relative: "relative", signed: "extended" };

const NO_USES = "5'b00_00_0";

export function decoder(encoding: Encoding): Module {
  const [slot0, slot1] = SLOTS.map((slot) =>
    table(slotParts(encoding, slot), `slot${slot}`, "`OP_NONE", { register: `slot${slot}_named` }),
  );
  const wide = table(wideParts(encoding), "wide", "`OP_SYS", { register: "wide_named", immediate: "imm8" });
  const shortConstants = [
    ["relative", "address + signed_imm8"],
    ["extended", "signed_imm8"],
  ] as const;
  const flags = flagsOf(wideParts(encoding));
  return defineModule({
    name: "decoder",
    comment: `Splits a word into operations and operands. Only this module knows the encoding.
      A word that is no instruction halts the core, as sys does.`,
    ports: [
      inputs(WORD, "word address"),
      inputs("7:0", "pre"),
      outputs(OP, "op0 op1"),
      outputs(USES, "uses0 uses1"),
      outputs(INDEX, "named0 named1", "the register that each instruction names"),
      outputs(WORD, "constant", "a wide instruction's value or target"),
    ],
    body: [
      explained(
        "The word, read as slot 0's instruction. Looking up its uses here is quicker than going by its op.",
        slot0,
      ),
      explained("As slot 1's.", slot1),
      explained("As a wide one.", wide),
      explained(
        "Every packed instruction reads a register, so a slot that reads none holds no such instruction.",
        wires(wire(BIT, "is_packed", SLOTS.map((slot) => `|slot${slot}_uses[\`READS_ACC:\`READS_NAMED]`).join(" && "))),
      ),
      wires(
        wire(WORD, "signed_imm8", "{{8{imm8[7]}}, imm8}"),
        wire(OP, "op0", "is_packed ? slot0_op : wide_op"),
        wire(OP, "op1", "is_packed ? slot1_op : `OP_NONE"),
        wire(USES, "uses0", "is_packed ? slot0_uses : wide_uses"),
        wire(USES, "uses1", `is_packed ? slot1_uses : ${NO_USES}`),
        wire(INDEX, "named0", "is_packed ? slot0_named : wide_named"),
        wire(INDEX, "named1", "slot1_named"),
        wire(
          WORD,
          "constant",
          firstOf(
            shortConstants.filter(([flag]) => flags.includes(flag)),
            "{pre, imm8}",
          ),
        ),
      ),
    ],
  });
}

/** Each operand is taken from where the first instruction has it, unless an instruction has it elsewhere. */
function table(parts: readonly Part<Mnemonic>[], name: string, otherwise: string, fields: Fields): Block {
  const operandsOf = (pattern: BitPattern): string[][] =>
    Object.entries(fields).map(([operand, variable]) => {
      const positions = pattern[operand as keyof Fields];
      return positions.length === 0 ? [] : [`${variable} = ${bitsOfWord(positions)};`];
    });
  const usual = Object.keys(fields).map(
    (_, field) => parts.flatMap(({ pattern }) => operandsOf(pattern)[field])[0] as string,
  );
  const entry = (operation: string, uses: string): string => `${name} = {${`${operation},`.padEnd(9)} ${uses}};`;
  const items = parts.map((part) => {
    const statements = [
      entry(operationOf(part.mnemonic), usesOf(part.mnemonic)),
      ...operandsOf(part.pattern)
        .flat()
        .filter((assignment) => !usual.includes(assignment)),
      ...flagsOf([part]).map((flag) => `${flag} = 1'b1;`),
    ];
    const body = statements.length === 1 ? statements[0] : `begin ${statements.join(" ")} end`;
    return [`${wildcardLiteral(part.pattern)}:`, body];
  });
  items.sort(([a], [b]) => (a < b ? -1 : 1));
  items.push(["default:", entry(otherwise, NO_USES)]);

  const flags = flagsOf(parts);
  const variables = [
    { name, range: "9:0" },
    ...Object.entries(fields).map(([operand, variable]) => ({
      name: variable,
      range: operand === "register" ? INDEX : "7:0",
    })),
    ...flags.map((flag) => ({ name: flag, range: BIT })),
  ];
  const statements = [
    ...flags.map((flag) => `${flag} = 1'b0;`),
    ...usual,
    "casez (word)",
    ...indented(columns(items)),
    "endcase",
  ];
  return verbatim(`${name}_op`, [
    ...declarations([
      ...variables.map((variable) => ({ ...variable, isReg: true })),
      { name: `${name}_op`, range: OP },
      { name: `${name}_uses`, range: USES },
    ]),
    "",
    "always @* begin",
    ...indented(statements),
    "end",
    "",
    `assign {${name}_op, ${name}_uses} = ${name};`,
  ]);
}

function flagsOf(parts: readonly Part<Mnemonic>[]): string[] {
  return [...new Set(parts.flatMap(({ mnemonic }) => SHORT_FLAGS[INSTRUCTIONS[mnemonic].immediate ?? "plain"] ?? []))];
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
