// The compiler's one intermediate form: three-address code in basic blocks, over any number of temps. A temp may be
// set more than once, but always before it is read. Like a register, each operand is an int or a float, and the first
// operand of an operation picks the arithmetic.
import { WORD_MASK } from "../../isa/value.js";
import type { Place } from "../problems.js";

/** Something with an address: a function, a static object, or an object in a function's frame. */
export interface Site {
  /** For all but a local, its label in the assembly. */
  readonly name: string;
  readonly storage: "function" | "static" | "local";
  /** In words. */
  size: number;
  /** A static object's words, by offset. Those left out are 0. */
  contents?: ReadonlyMap<number, Constant>;
  isReadOnly?: boolean;
  /** It is a float, or an array of them. */
  holdsFloats?: boolean;
  /** A string or a compound literal, which is left out if nothing points to it. */
  isLiteral?: boolean;
}

export interface Temp {
  readonly kind: "temp";
  readonly isFloat: boolean;
  /** Of the C variable that it stands for. */
  readonly name?: string;
}

/** 16 bits, or with a site, its address plus those bits. */
export interface Constant {
  readonly kind: "constant";
  readonly isFloat: boolean;
  readonly bits: number;
  readonly site?: Site;
}

export type Operand = Temp | Constant;

/** What one TACKY instruction does. `divide` and `sh` are whichever kind the design has. */
export type MachineOp = "add" | "sub" | "mul" | "divide" | "and" | "or" | "xor" | "sh" | "slt" | "cvt";

/** What C means on any design. A final u is for unsigned. These last until the `legalise` pass. */
export type PortableOp =
  ("div" | "divu" | "rem" | "remu" | "shr" | "shru") | ("eq" | "ne" | "lt" | "ltu") | ("fromUnsigned" | "toUnsigned");

export type PureOp = MachineOp | PortableOp | "copy";

export interface Instruction {
  /** `load` takes an address, `store` a value and an address, `call` a function and its arguments. */
  readonly op: PureOp | "load" | "store" | "call";
  readonly result?: Temp;
  readonly operands: readonly Operand[];
  readonly line: number;
  readonly isVolatile?: boolean;
  /** A signed addition, which a correct program never lets overflow. */
  readonly cannotWrap?: boolean;
}

/** How a block ends. A `branch` takes its first target if its operand's bits are not all zero. */
export interface Exit {
  readonly op: "jump" | "branch" | "return" | "halt" | "abort";
  readonly operands: readonly Operand[];
  readonly targets: readonly Block[];
  readonly line: number;
}

export interface Block {
  code: Instruction[];
  exit: Exit;
}

export interface Procedure {
  readonly site: Site;
  readonly place: Place;
  parameters: readonly Temp[];
  /** In the order of the assembly. Nothing jumps to the first. */
  blocks: Block[];
  readonly neverInlined?: boolean;
}

export interface Unit {
  /** The program starts at the first. */
  procedures: Procedure[];
  statics: Site[];
}

export function temp(isFloat: boolean = false, name?: string): Temp {
  return { kind: "temp", isFloat, name };
}

export function constant(bits: number, isFloat: boolean = false, site?: Site): Constant {
  return { kind: "constant", isFloat, bits: bits & WORD_MASK, site };
}

export function addressOf(site: Site, offset: number = 0): Constant {
  return constant(offset, false, site);
}

/** The bits of an operand, if they are known before the program is laid out. */
export function bitsOf(operand: Operand | undefined): number | undefined {
  return operand?.kind === "constant" && !operand.site ? operand.bits : undefined;
}

export function siteOf(operand: Operand | undefined): Site | undefined {
  return operand?.kind === "constant" ? operand.site : undefined;
}

export function same(a: Operand | undefined, b: Operand): boolean {
  if (a?.kind !== "constant" || b.kind !== "constant") return a === b;
  return a.bits === b.bits && a.site === b.site && a.isFloat === b.isFloat;
}

export function copy(result: Temp, source: Operand, line: number): Instruction {
  return { op: "copy", result, operands: [source], line };
}

export function jump(target: Block, line: number): Exit {
  return { op: "jump", operands: [], targets: [target], line };
}

export function isPure(op: Instruction["op"]): op is PureOp {
  return op !== "load" && op !== "store" && op !== "call";
}

/** Whether an instruction matters even if its result is not used. */
export function hasEffect({ op, isVolatile }: Instruction): boolean {
  return op === "store" || op === "call" || isVolatile === true;
}

/** The address that a load or a store uses. */
export function addressIn({ op, operands }: Instruction): Operand | undefined {
  return op === "load" || op === "store" ? operands.at(-1) : undefined;
}

export function stepsOf({ code, exit }: Block): (Instruction | Exit)[] {
  return [...code, exit];
}

export function sizeOf(blocks: Iterable<Block>): number {
  let size = 0;
  for (const { code } of blocks) size += code.length + 1;
  return size;
}

/** Gives each temp and site a number, so that operands can be keys of a Map. */
export class Keys {
  private readonly numbers = new Map<Temp | Site, number>();

  of(operand: Operand): string {
    if (operand.kind === "temp") return `%${this.numberOf(operand)}`;
    return `${operand.isFloat ? "f" : ""}${operand.bits}${operand.site ? `@${this.numberOf(operand.site)}` : ""}`;
  }

  numberOf(thing: Temp | Site): number {
    const number = this.numbers.get(thing) ?? this.numbers.size;
    this.numbers.set(thing, number);
    return number;
  }
}
