import type { Encoding } from "../encoding/encoding.js";
import {
  changesFlow,
  INSTRUCTIONS,
  type Mnemonic,
  namesRegister,
  PACKED_MNEMONICS,
  type PackedMnemonic,
  SHORT_MNEMONICS,
  WIDE_MNEMONICS,
} from "../isa/instructions.js";
import { attempt, Problem, suggestName } from "./diagnostics.js";
import { type Expression, parseExpression, parseTerm } from "./expression.js";
import { CONSTANT_HINT, FOREIGN_WORDS } from "./hints.js";
import { type Cursor, quoted, type Token } from "./lexer.js";
import { MACRO_NAMES, MACROS } from "./macros.js";
import type { SlotSyntax, Statement, StatementOf } from "./statement.js";
import { integer } from "./value.js";

const WIDE_NAMES = [...WIDE_MNEMONICS, ...SHORT_MNEMONICS];
const EVERYDAY_NAMES = [...PACKED_MNEMONICS, ...WIDE_MNEMONICS, ...MACRO_NAMES, "nop"];

export function isOneOf<Name extends string>(names: readonly Name[], text: string): text is Name {
  return names.includes(text as Name);
}

/** A mistake in the operands that has no better suggestion is shown the instruction's form. */
export function parseInstruction(cursor: Cursor, encoding: Encoding): Statement {
  const mnemonic = cursor.peek().text.toLowerCase();
  const statement = attempt(() => parseWord(cursor, encoding));
  if (!(statement instanceof Problem)) return statement;
  throw new Problem(statement.column, statement.message, statement.suggestion ?? formOf(mnemonic));
}

function formOf(name: string): string | undefined {
  if (isOneOf(PACKED_MNEMONICS, name)) return `Its form is "${name} $r" or "${name} $r, op $r".`;
  const mnemonic = isOneOf(MACRO_NAMES, name) ? MACROS[name].long : name;
  if (!isOneOf(WIDE_NAMES, mnemonic)) return undefined;
  return `Its form is "${name} ${namesRegister(mnemonic) ? "$r, " : ""}${changesFlow(mnemonic) ? "label" : "value"}".`;
}

function parseWord(cursor: Cursor, encoding: Encoding): Statement {
  const { text, column } = cursor.peek();
  const mnemonic = text.toLowerCase();
  if (isOneOf(MACRO_NAMES, mnemonic))
    return { kind: "macro", mnemonic, column, ...parseWideOperands(cursor, MACROS[mnemonic].long) };
  if (!isOneOf(WIDE_NAMES, mnemonic)) return { kind: "packed", slots: parseSlots(cursor), column };
  if (!encoding.wide[mnemonic])
    throw new Problem(column, `The ${encoding.name} encoding has no ${mnemonic}.`, 'The "short" encoding has it.');
  return { kind: "wide", mnemonic, column, ...parseWideOperands(cursor, mnemonic) };
}

function parseSlots(cursor: Cursor): [SlotSyntax, SlotSyntax] {
  const first = parseSlot(cursor, 0);
  if (cursor.atEnd) return [first, noop(1, first.register.column)];
  cursor.accept(",");
  if (cursor.peek().kind !== "name") throw cursor.expected("a second instruction", extraOperandHint(cursor, first));
  const second = parseSlot(cursor, 1);
  cursor.expectEnd(
    cursor.peek().text === "," && isKnown(cursor.peek(1).text) ? "A word holds two instructions at most." : undefined,
  );
  return [first, second];
}

function extraOperandHint(cursor: Cursor, { mnemonic }: SlotSyntax): string | undefined {
  const { kind, text } = cursor.peek();
  if (text === "$") return "A packed instruction names one register: the other operand is its slot's accumulator.";
  if (kind !== "number") return undefined;
  if (mnemonic === "li" || mnemonic === "lf") return `${mnemonic} loads from memory: c${mnemonic[1]} loads a constant.`;
  return CONSTANT_HINT;
}

function parseSlot(cursor: Cursor, slot: number): SlotSyntax {
  if (cursor.peek().kind !== "name") throw cursor.expected("a mnemonic");
  const token = cursor.next();
  const mnemonic = token.text.toLowerCase();
  if (mnemonic === "nop" && cursor.peek().text === "$")
    throw new Problem(cursor.peek().column, "nop takes no operand.");
  if (mnemonic === "nop") return noop(slot, token.column);
  if (isOneOf<PackedMnemonic>(PACKED_MNEMONICS, mnemonic))
    return { mnemonic, register: parseRegister(cursor, mnemonic) };
  if (isWide(mnemonic)) throw wideInPackedWord(token.text, token.column);
  throw unknownMnemonic(token, slot === 0 && isKnown(cursor.peek().text), cursor.atEnd);
}

function parseWideOperands(cursor: Cursor, mnemonic: Mnemonic): Pick<StatementOf<"wide">, "register" | "immediate"> {
  const { text, column } = cursor.next();
  if (INSTRUCTIONS[mnemonic].role === "halt" && cursor.atEnd) return { immediate: constant(0, column) };
  const register = namesRegister(mnemonic) ? parseRegisterBeforeValue(cursor) : undefined;
  const immediate = parseExpression(cursor);
  if (isKnown(cursor.peek(cursor.peek().text === "," ? 1 : 0).text)) throw wideInPackedWord(text, column);
  cursor.expectEnd();
  return { register, immediate };
}

function parseRegister(cursor: Cursor, packed?: PackedMnemonic): Expression {
  if (cursor.accept("$")) return parseExpression(cursor);
  const { kind, text } = cursor.peek();
  const isRegister = /^(?:r?[0-7]|ra|rv|sp)$/i.test(text);
  if (packed && kind === "number")
    throw cursor.expected(
      "a register",
      `A register starts with "$". A constant must first be loaded into one, with ci.`,
    );
  throw cursor.expected("a register", isRegister ? `Write $${text}.` : packed && formOf(packed));
}

function parseRegisterBeforeValue(cursor: Cursor): Expression {
  const start = cursor.position;
  const register = parseRegister(cursor);
  if (cursor.accept(",") || !cursor.atEnd) return register;
  // With no comma, as in `ci $2 -1`, the register's expression has swallowed the value.
  cursor.position = start + 1;
  return parseTerm(cursor);
}

function constant(number: number, column: number): Expression {
  return { kind: "literal", value: integer(number), column };
}

function noop(slot: number, column: number): SlotSyntax {
  return { mnemonic: "r2a", register: constant(slot, column) };
}

export function isWide(name: string): boolean {
  return isOneOf(WIDE_NAMES, name) || isOneOf(MACRO_NAMES, name);
}

function isKnown(typed: string): boolean {
  const name = typed.toLowerCase();
  return EVERYDAY_NAMES.includes(name) || isWide(name);
}

export function wideInPackedWord(name: string, column: number): Problem {
  return new Problem(column, `${name} is wide, so it cannot share a word.`, "Put it on a line of its own.");
}

function unknownMnemonic({ text, column }: Token, beforeMnemonic: boolean, alone: boolean): Problem {
  const asLabel = `If it is a label, write ${quoted(`${text}:`)}.`;
  return new Problem(column, `Unknown mnemonic ${quoted(text)}.`, () => {
    if (beforeMnemonic) return asLabel;
    return FOREIGN_WORDS.get(text.toLowerCase()) ?? suggestName(text, EVERYDAY_NAMES) ?? (alone ? asLabel : undefined);
  });
}
