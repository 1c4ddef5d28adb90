interface Qualifiers {
  readonly isConst?: boolean;
  readonly isVolatile?: boolean;
}

export interface IntegerType extends Qualifiers {
  readonly kind: "integer";
  readonly name: string;
  readonly isSigned: boolean;
}

export interface PointerType extends Qualifiers {
  readonly kind: "pointer";
  readonly target: Type;
}

export interface ArrayType extends Qualifiers {
  readonly kind: "array";
  readonly element: Type;
  readonly length?: number;
}

export interface FunctionType extends Qualifiers {
  readonly kind: "function";
  readonly result: Type;
  /** Absent without a prototype, as in `int f()`. */
  readonly parameters?: readonly Type[];
  /** It was called without being declared. */
  readonly isGuessed?: boolean;
}

/** A struct or a union. */
export interface RecordType extends Qualifiers {
  readonly kind: "record";
  readonly layout: Layout;
}

/** A `long` is only ever the type of a constant such as 40000, or of arithmetic on one. See long-constants.ts. */
export type Type =
  | (Qualifiers & { readonly kind: "void" | "float" | "long" })
  | (IntegerType | PointerType | ArrayType | FunctionType | RecordType);

/** Shared by every mention of one struct or union, and filled in when its body has been read. */
export interface Layout {
  readonly keyword: string;
  readonly tag?: string;
  members?: readonly Member[];
  /** Those of its anonymous structs and unions too. */
  named?: ReadonlyMap<string, Member>;
  size?: number;
}

export interface BitField {
  readonly shift: number;
  readonly width: number;
}

/** A part of an object. */
export interface Member {
  readonly name?: string;
  readonly type: Type;
  readonly offset: number;
  readonly field?: BitField;
}

export function integer(name: string): IntegerType {
  return { kind: "integer", name, isSigned: !name.startsWith("unsigned") && name !== "_Bool" };
}

export const WORD_BITS = 16;

export const VOID: Type = { kind: "void" };
export const FLOAT: Type = { kind: "float" };
export const LONG: Type = { kind: "long" };
export const INT: IntegerType = integer("int");
export const UNSIGNED: IntegerType = integer("unsigned int");
export const CHAR: IntegerType = integer("char");

export function pointerTo(target: Type): PointerType {
  return { kind: "pointer", target };
}

export function isBool(type: Type): boolean {
  return type.kind === "integer" && type.name === "_Bool";
}

export function isIntegral({ kind }: Type): boolean {
  return kind === "integer" || kind === "long";
}

export function isArithmetic(type: Type): boolean {
  return isIntegral(type) || type.kind === "float";
}

export function isScalar(type: Type): boolean {
  return isArithmetic(type) || type.kind === "pointer";
}

export function isUnsigned(type: Type): boolean {
  return type.kind === "pointer" || (type.kind === "integer" && !type.isSigned);
}

export function qualified(type: Type, { isConst, isVolatile }: Qualifiers): Type {
  if (!isConst && !isVolatile) return type;
  if (type.kind === "array") return { ...type, element: qualified(type.element, { isConst, isVolatile }) };
  return { ...type, isConst: type.isConst || isConst, isVolatile: type.isVolatile || isVolatile };
}

export function unqualified(type: Type): Type {
  return type.isConst || type.isVolatile ? { ...type, isConst: false, isVolatile: false } : type;
}

/** In words. Undefined for a type that is incomplete, and for a function. */
export function wordsIn(type: Type): number | undefined {
  if (type.kind === "record") return type.layout.size;
  if (type.kind !== "array") return type.kind === "long" || !isScalar(type) ? undefined : 1;
  return type.length === undefined ? undefined : type.length * (wordsIn(type.element) ?? 0);
}

/** The type that a pointer, an array or a function is made from. */
function innerType(type: Type): Type | undefined {
  if (type.kind === "pointer") return type.target;
  if (type.kind === "array") return type.element;
  return type.kind === "function" ? type.result : undefined;
}

/** What an array of any number of dimensions is made of. Any other type is its own element. */
export function elementOf(type: Type): Type {
  return type.kind === "array" ? elementOf(type.element) : type;
}

/** Whether two types may name the same thing. Qualifiers are not compared. */
export function compatible(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind === "integer" && b.kind === "integer") return a.name === b.name;
  if (a.kind === "record" && b.kind === "record") return a.layout === b.layout;
  if (a.kind === "array" && b.kind === "array" && (a.length ?? b.length) !== (b.length ?? a.length)) return false;
  if (a.kind === "function" && b.kind === "function" && a.parameters && b.parameters) {
    const [ours, theirs] = [a.parameters, b.parameters];
    if (ours.length !== theirs.length || !ours.every((type, index) => compatible(type, theirs[index]))) return false;
  }
  const [first, second] = [innerType(a), innerType(b)];
  return a.kind === b.kind && (!first || !second || compatible(first, second));
}

/** How many types one is made of, counting those of parameters each time that they occur. */
export function partsIn(type: Type): number {
  const inner = innerType(type);
  const parameters = type.kind === "function" ? (type.parameters ?? []) : [];
  return parameters.reduce((sum, each) => sum + partsIn(each) - 1, inner ? 1 + partsIn(inner) : 1);
}

/** As C writes it, in quotes. */
export function typeName(type: Type): string {
  return `"${spelled(type, "")}"`;
}

function spelled(type: Type, declarator: string): string {
  const tight = declarator.startsWith("*") ? `(${declarator})` : declarator;
  if (type.kind === "pointer") return spelled(type.target, `*${type.isConst ? "const" : ""}${declarator}`);
  if (type.kind === "array") return spelled(type.element, `${tight}[${type.length ?? ""}]`);
  if (type.kind === "function")
    return spelled(type.result, `${tight}(${type.parameters?.map((each) => spelled(each, "")).join(", ") ?? ""})`);
  const tagged = type.kind === "record" ? `${type.layout.keyword} ${type.layout.tag ?? "{...}"}` : type.kind;
  return `${type.isConst ? "const " : ""}${type.kind === "integer" ? type.name : tagged} ${declarator}`.trimEnd();
}
