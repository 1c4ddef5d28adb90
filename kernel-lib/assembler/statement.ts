import type { PackedMnemonic, ShortMnemonic, WideMnemonic } from "../isa/instructions.js";
import type { Alternative, Spec } from "./aik/spec.js";
import type { Problem } from "./diagnostics.js";
import type { Expression } from "./expression.js";
import type { MacroName } from "./macros.js";
import type { Segment } from "./value.js";

export type { Segment };

export interface SlotSyntax {
  readonly mnemonic: PackedMnemonic;
  readonly register: Expression;
}

interface WideOperands {
  readonly register?: Expression;
  readonly immediate: Expression;
}

/** A pattern of an AIK specification whose shape a statement has, and the statement's operands for it. */
export interface Match {
  readonly alternative: Alternative;
  readonly operands: readonly Expression[];
}

export type Statement = { readonly column: number } & (
  | { readonly kind: "packed"; readonly slots: readonly [SlotSyntax, SlotSyntax] }
  | ({ readonly kind: "wide"; readonly mnemonic: WideMnemonic | ShortMnemonic } & WideOperands)
  | ({ readonly kind: "macro"; readonly mnemonic: MacroName } & WideOperands)
  | { readonly kind: "pattern"; readonly mnemonic: string; readonly matches: readonly Match[]; readonly spec: Spec }
  | { readonly kind: "word"; readonly values: readonly Expression[] }
  | { readonly kind: "define"; readonly name: string; readonly value: Expression }
  | { readonly kind: "origin" | "space" | "align"; readonly value: Expression }
  | { readonly kind: "if"; readonly value: Expression | Problem }
  | { readonly kind: Segment | "else" | "end" }
  // Reported only if `.if` does not skip it. `name` is what it set out to define.
  | { readonly kind: "invalid"; readonly problem: Problem; readonly name?: string }
);

export type StatementOf<Kind> = Statement & { readonly kind: Kind };

export interface Label {
  readonly name: string;
  readonly column: number;
}

export interface SourceLine {
  readonly labels: readonly Label[];
  readonly statement?: Statement;
}

/** A statement that gives words, and where they go. */
export interface Placement {
  readonly statement: Statement;
  readonly line: number;
  readonly segment: Segment;
  readonly address: number;
  readonly size: number;
}
