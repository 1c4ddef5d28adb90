// The typed tree. The parser spells out conversions, member offsets and pointer scaling, so few kinds of node remain.
import { signed16 } from "../../isa/value.js";
import { fold } from "../ir/fold.js";
import { addressOf, bitsOf, type Constant, constant, type PureOp, type Site } from "../ir/ir.js";
import { MAX_EXPRESSION_DEPTH } from "../limits.js";
import { LimitPassed, type Place } from "../problems.js";
import { type BitField, INT, isUnsigned, pointerTo, type Type } from "./types.js";

export type Expression = Form & {
  readonly type: Type;
  readonly place: Place;
  readonly depth: number;
  /** It holds a call or an assignment. */
  readonly acts: boolean;
};
export type ObjectExpression = Extract<Expression, { kind: "object" }>;

/** The value of a struct or a union is its address. */
type Form =
  /** `exact` is the whole number, where 16 bits have cut it. */
  | { readonly kind: "constant"; readonly value: Constant; readonly exact?: number }
  /** What lies at an address. It is an lvalue unless `isValue`. */
  | { readonly kind: "object"; readonly address: Expression; readonly field?: BitField; readonly isValue?: boolean }
  | { readonly kind: "operation"; readonly op: PureOp; readonly operands: readonly Expression[] }
  /** Within `value`, the expression `former` stands for what the target held. */
  | {
      readonly kind: "assignment";
      readonly target: ObjectExpression;
      readonly value: Expression;
      readonly former?: Expression;
      readonly givesFormer?: boolean;
    }
  /** Works out `value` first. Within `rest`, the expression `name` stands for it. */
  | { readonly kind: "let"; readonly name: Expression; readonly value: Expression; readonly rest: Expression }
  /** Stands for a value that has been worked out already. */
  | { readonly kind: "held" }
  | { readonly kind: "choice"; readonly test: Expression; readonly ifTrue: Expression; readonly ifFalse: Expression }
  | { readonly kind: "call"; readonly callee: Expression; readonly inputs: readonly Expression[] }
  /** Statements, and then a value: the comma operator, compound literals and GNU C's `({ … })`. */
  | { readonly kind: "sequence"; readonly before: readonly Statement[]; readonly value: Expression };

/** Something to jump to. Only its identity matters. */
export type Label = object;

export interface Case {
  /** Signed, as `slt` orders them. */
  readonly value: number;
  readonly label: Label;
}

export type Statement = { readonly place: Place } & (
  | { readonly kind: "evaluate"; readonly value: Expression }
  | { readonly kind: "clear"; readonly start: Constant; readonly words: number }
  | { readonly kind: "label" | "goto"; readonly label: Label }
  | { readonly kind: "unless"; readonly test: Expression; readonly label: Label }
  | { readonly kind: "switch"; readonly value: Expression; readonly cases: readonly Case[]; readonly otherwise: Label }
  | { readonly kind: "return"; readonly value?: Expression }
);

export interface Variable {
  readonly site: Site;
  readonly type: Type;
}

export interface FunctionDefinition {
  readonly site: Site;
  readonly result: Type;
  readonly parameters: readonly Variable[];
  /** Flat: `if`, loops, `break` and `continue` have become labels and jumps. */
  readonly body: readonly Statement[];
  readonly place: Place;
  readonly end: Place;
  readonly neverInlined: boolean;
}

export interface TranslationUnit {
  readonly functions: readonly FunctionDefinition[];
  /** The static objects that are defined, each with its place. */
  readonly statics: ReadonlyMap<Site, Place>;
  /** Where each function and global is first used. */
  readonly uses: ReadonlyMap<Site, Place>;
}

export function node<Kind extends Form>(
  form: Kind,
  type: Type,
  place: Place,
  parts: readonly Expression[] = [],
): Kind & Expression {
  const depth = 1 + parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0);
  if (depth > MAX_EXPRESSION_DEPTH)
    throw new LimitPassed(place, "This expression is too long", MAX_EXPRESSION_DEPTH, "operators in a chain");
  const acts = form.kind === "call" || form.kind === "assignment" || parts.some((part) => part.acts);
  return { ...form, type, place, depth, acts } as Kind & Expression;
}

export function number(bits: number, place: Place, type: Type = INT): Expression {
  return node({ kind: "constant", value: constant(bits, type.kind === "float") }, type, place);
}

export function objectAt(address: Expression, type: Type, place: Place, field?: BitField): ObjectExpression {
  return node({ kind: "object", address, field }, type, place, [address]);
}

export function variableAt(site: Site, type: Type, place: Place, offset: number = 0): ObjectExpression {
  return objectAt(node({ kind: "constant", value: addressOf(site, offset) }, pointerTo(type), place), type, place);
}

/** Worked out at once if its operands are constants, which is how constant expressions get their values. */
export function operation(op: PureOp, operands: readonly Expression[], type: Type, place: Place): Expression {
  const values = operands.flatMap((operand) => (operand.kind === "constant" ? operand.value : []));
  const value = values.length === operands.length ? fold(op, values) : undefined;
  if (value) return node({ kind: "constant", value }, type, place);
  return node({ kind: "operation", op, operands }, type, place, operands);
}

/** The same bits as another type, and no lvalue. */
export function retyped(value: Expression, type: Type): Expression {
  if (value.kind === "constant") return { ...value, type, exact: undefined };
  // How a bit-field is read depends on its own type, and so does whether a sum may wrap.
  return node({ kind: "sequence", before: [], value }, type, value.place, [value]);
}

export function after(before: readonly Statement[], value: Expression): Expression {
  const parts = before.flatMap((each) => ("test" in each ? each.test : "value" in each ? (each.value ?? []) : []));
  return node({ kind: "sequence", before, value }, value.type, value.place, [...parts, value]);
}

export function evaluation(value: Expression): Statement {
  return { kind: "evaluate", value, place: value.place };
}

/** The number that an integer constant stands for. */
export function integerValue(value: Expression): number | undefined {
  if (value.kind !== "constant" || value.value.isFloat || value.type.kind === "void") return undefined;
  if (value.type.kind === "long") return value.exact;
  const bits = bitsOf(value.value);
  return bits === undefined || isUnsigned(value.type) ? bits : signed16(bits);
}
