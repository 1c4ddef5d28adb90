/** `acc` is $0 in slot 0 and $1 in slot 1; `reg` is the register that the instruction names. */
export type Operand = "acc" | "reg";

/** How a wide instruction's 8 bits become its value. */
export type Immediate =
  | "plain"
  | "prefixed" // {pre, imm8}
  | "signed"
  | "relative"; // the word's own address + signed imm8

export type Role = "compute" | "divide" | "load" | "store" | "jump" | "branch" | "prefix" | "halt";

export interface InstructionInfo {
  readonly effect: string;
  /** A `jump` is always taken; a `branch` is conditional. */
  readonly role: Role;
  readonly reads: readonly Operand[];
  readonly writes?: Operand;
  /** Present in wide instructions only. */
  readonly immediate?: Immediate;
}

const PACKED = {
  a2r: { effect: "r = acc", role: "compute", reads: ["acc"], writes: "reg" },
  r2a: { effect: "acc = r", role: "compute", reads: ["reg"], writes: "acc" },
  add: { effect: "acc = acc + r", role: "compute", reads: ["acc", "reg"], writes: "acc" },
  sub: { effect: "acc = acc - r", role: "compute", reads: ["acc", "reg"], writes: "acc" },
  mul: { effect: "acc = acc * r", role: "compute", reads: ["acc", "reg"], writes: "acc" },
  div: { effect: "acc = acc / r", role: "divide", reads: ["acc", "reg"], writes: "acc" },
  and: { effect: "acc = acc & r", role: "compute", reads: ["acc", "reg"], writes: "acc" },
  or: { effect: "acc = acc | r", role: "compute", reads: ["acc", "reg"], writes: "acc" },
  xor: { effect: "acc = acc ^ r", role: "compute", reads: ["acc", "reg"], writes: "acc" },
  // The result keeps the accumulator's tag, so `not` reads it.
  not: { effect: "acc = ~r", role: "compute", reads: ["acc", "reg"], writes: "acc" },
  sh: { effect: "acc = acc shifted left by signed r", role: "compute", reads: ["acc", "reg"], writes: "acc" },
  slt: { effect: "acc = 1 if acc < r, else 0", role: "compute", reads: ["acc", "reg"], writes: "acc" },
  cvt: { effect: "acc = r as the other type", role: "compute", reads: ["reg"], writes: "acc" },
  li: { effect: "r = data[acc], as int", role: "load", reads: ["acc"], writes: "reg" },
  lf: { effect: "r = data[acc], as float", role: "load", reads: ["acc"], writes: "reg" },
  st: { effect: "data[r] = acc", role: "store", reads: ["acc", "reg"] },
  jr: { effect: "pc = r", role: "jump", reads: ["reg"] },
} as const;

const WIDE = {
  pre: { effect: "pre = imm8", role: "prefix", reads: [], immediate: "plain" },
  ci8: { effect: "r = {pre, imm8}, as int", role: "compute", reads: [], writes: "reg", immediate: "prefixed" },
  cf8: { effect: "r = {pre, imm8}, as float", role: "compute", reads: [], writes: "reg", immediate: "prefixed" },
  jz8: { effect: "pc = {pre, imm8} if r is 0", role: "branch", reads: ["reg"], immediate: "prefixed" },
  jnz8: { effect: "pc = {pre, imm8} if r is not 0", role: "branch", reads: ["reg"], immediate: "prefixed" },
  jp8: { effect: "pc = {pre, imm8}", role: "jump", reads: [], immediate: "prefixed" },
  sys: { effect: "halt with exit code imm8", role: "halt", reads: [], immediate: "plain" },
} as const;

/** Not part of TACKY: one-word forms of the macros, which an encoding may add in spare opcodes. */
const SHORT = {
  cis: { effect: "r = signed imm8, as int", role: "compute", reads: [], writes: "reg", immediate: "signed" },
  jzs: { effect: "pc += signed imm8 if r is 0", role: "branch", reads: ["reg"], immediate: "relative" },
  jnzs: { effect: "pc += signed imm8 if r is not 0", role: "branch", reads: ["reg"], immediate: "relative" },
  jps: { effect: "pc += signed imm8", role: "jump", reads: [], immediate: "relative" },
} as const;

export type PackedMnemonic = keyof typeof PACKED;
export type WideMnemonic = keyof typeof WIDE;
export type ShortMnemonic = keyof typeof SHORT;
export type Mnemonic = PackedMnemonic | WideMnemonic | ShortMnemonic;

export const INSTRUCTIONS: Readonly<Record<Mnemonic, InstructionInfo>> = { ...PACKED, ...WIDE, ...SHORT };

export const PACKED_MNEMONICS = Object.keys(PACKED) as readonly PackedMnemonic[];
export const WIDE_MNEMONICS = Object.keys(WIDE) as readonly WideMnemonic[];
export const SHORT_MNEMONICS = Object.keys(SHORT) as readonly ShortMnemonic[];

export function namesRegister(mnemonic: Mnemonic): boolean {
  const { reads, writes } = INSTRUCTIONS[mnemonic];
  return writes === "reg" || reads.includes("reg");
}

export function changesFlow(mnemonic: Mnemonic): boolean {
  const { role } = INSTRUCTIONS[mnemonic];
  return role === "jump" || role === "branch";
}
