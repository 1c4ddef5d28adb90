import type { PackedMnemonic, ShortMnemonic, WideMnemonic } from "../isa/instructions.js";
import type { Problem } from "./diagnostics.js";
import type { Expression } from "./expression.js";
import type { MacroName } from "./macros.js";

export type Segment = "text" | "data";

export interface SlotSyntax {
  readonly mnemonic: PackedMnemonic;
  readonly register: Expression;
}

interface WideOperands {
  readonly register?: Expression;
  readonly immediate: Expression;
}

export type Statement = { readonly column: number } & (
  | { readonly kind: "packed"; readonly slots: readonly [SlotSyntax, SlotSyntax] }
  | ({ readonly kind: "wide"; readonly mnemonic: WideMnemonic | ShortMnemonic } & WideOperands)
  | ({ readonly kind: "macro"; readonly mnemonic: MacroName } & WideOperands)
  | { readonly kind: "word"; readonly values: readonly Expression[] }
  | { readonly kind: "define"; readonly name: string; readonly value: Expression }
  | { readonly kind: "origin" | "space" | "align" | "if"; readonly value: Expression }
  | { readonly kind: Segment | "else" | "end" }
  // Reported only if `.if` does not skip it.
  | { readonly kind: "invalid"; readonly problem: Problem }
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
