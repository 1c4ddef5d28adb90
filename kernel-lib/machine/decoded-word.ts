import { type Bit, bit } from "../common/bit.js";
import { OP_OF, Op } from "../isa/alu.js";
import { INSTRUCTIONS } from "../isa/instructions.js";
import { FLOAT_TAG, REGISTER_COUNT, signed8, WORD_MASK } from "../isa/value.js";
import { instructionsIn, isNoop, registersRead, registerWritten, type WideWord, type Word } from "../isa/word.js";

/** Where a word sends the machine. The order matters to `isJump` and `endsRun`. */
export const enum Flow {
  onward,
  ifZero,
  ifNotZero,
  direct,
  indirect,
  halt,
  unloaded,
  illegal,
}

/** The destination of a slot that writes nothing: a spare entry of the register file that is never read. */
export const NOWHERE = REGISTER_COUNT;
export const NO_ADDRESS = -1;

/** These read their register as a number: of the accumulator's type, or for `sh` as an int. */
export const TYPED_OPS = maskOf([Op.add, Op.sub, Op.mul, Op.div, Op.slt, Op.sh]);

/** The control signals of one word, worked out once from the instruction table. Sets of registers are bit masks. */
export class DecodedWord {
  flow: Flow = Flow.onward;
  packed: Bit = 0;
  op0: Op = Op.none;
  op1: Op = Op.none;
  register0 = 0;
  register1 = 0;
  destination0: number = NOWHERE;
  destination1: number = NOWHERE;

  /** A wide word's value, tag included, is `(pre << 8) & prefixMask | immediate`. */
  immediate = 0;
  prefixMask = 0;
  setsPrefix: Bit = 0;
  intendedTarget: number = NO_ADDRESS;

  /** Bit `op` is set for each slot's op. */
  ops = 0;
  reads = 0;
  accumulatorReads = 0;
  namedReads = 0;
  jumpReads = 0;
  writes = 0;
  writes0 = 0;
  writes1 = 0;
  /** The accumulators that their own slots write. */
  ownWrites = 0;
  loadWrites = 0;
  divideWrites = 0;

  instructions = 0;
  memoryAccesses = 0;
  /** The float tag if a slot takes its operands to be of certain types, and otherwise 0. */
  typedMask = 0;
  /** Both slots write one register. */
  collides: Bit = 0;
  jumpsTwice: Bit = 0;
  /** The word is of a kind that can earn a warning. */
  suspect: Bit = 0;
  /** A routine word is not suspect, and simply leads on to a legal word. This counts those in a row from here. */
  routineRun = 0;
  /** The word after a routine one. */
  next: DecodedWord = this;
}

/** What a pipeline stage holds when it holds no word. */
export const NOTHING = new DecodedWord();
export const UNLOADED: DecodedWord = Object.assign(new DecodedWord(), { flow: Flow.unloaded });
export const ILLEGAL: DecodedWord = Object.assign(new DecodedWord(), { flow: Flow.illegal });

export function isConditional({ flow }: DecodedWord): boolean {
  return flow === Flow.ifZero || flow === Flow.ifNotZero;
}

export function isJump({ flow }: DecodedWord): boolean {
  return flow !== Flow.onward && flow < Flow.halt;
}

export function endsRun({ flow }: DecodedWord): boolean {
  return flow >= Flow.halt;
}

export function isFault({ flow }: DecodedWord): boolean {
  return flow > Flow.halt;
}

export function controlSignals(word: Word, address: number): DecodedWord {
  const decoded = new DecodedWord();
  describeRegisters(decoded, word);
  if (word.kind === "wide") {
    describeWide(decoded, word, address);
    return decoded;
  }
  const roles = word.slots.map(({ mnemonic }) => INSTRUCTIONS[mnemonic].role);
  decoded.packed = 1;
  [decoded.op0, decoded.op1] = word.slots.map((instruction, slot) =>
    isNoop(instruction, slot) ? Op.none : OP_OF[instruction.mnemonic],
  );
  decoded.ops = maskOf([decoded.op0, decoded.op1]);
  decoded.typedMask = decoded.ops & TYPED_OPS ? FLOAT_TAG : 0;
  decoded.memoryAccesses = roles.filter((role) => role === "load" || role === "store").length;
  decoded.jumpsTwice = bit(roles.every((role) => role === "jump"));
  decoded.suspect =
    decoded.collides || decoded.jumpsTwice || bit(roles.includes("divide") || roles.every((role) => role === "store"));
  if (roles.includes("jump")) decoded.flow = Flow.indirect;
  return decoded;
}

function describeRegisters(decoded: DecodedWord, word: Word): void {
  const instructions = instructionsIn(word);
  const [first = NOWHERE, second = NOWHERE] = instructions.map(registerWritten);
  decoded.collides = bit(first === second && first !== NOWHERE);
  const destinations = [decoded.collides ? NOWHERE : first, second];
  [decoded.destination0, decoded.destination1] = destinations;
  decoded.register0 = instructions[0].register;
  decoded.register1 = instructions[1]?.register ?? 0;

  instructions.forEach((instruction, slot) => {
    const { role, reads: operands } = INSTRUCTIONS[instruction.mnemonic];
    const reads = maskOf(registersRead(instruction, slot));
    const writes = destinations[slot] === NOWHERE ? 0 : 1 << destinations[slot];
    decoded.reads |= reads;
    if (operands.includes("acc")) decoded.accumulatorReads |= reads & (1 << slot);
    if (operands.includes("reg")) decoded.namedReads |= reads & (1 << instruction.register);
    decoded.writes |= writes;
    decoded[slot === 0 ? "writes0" : "writes1"] = writes;
    decoded.ownWrites |= writes & (1 << slot);
    if (role === "jump" || role === "branch") decoded.jumpReads |= reads;
    if (role === "load") decoded.loadWrites |= writes;
    if (role === "divide") decoded.divideWrites |= writes;
    if (!isNoop(instruction, slot)) decoded.instructions++;
  });
}

function describeWide(decoded: DecodedWord, { mnemonic, immediate }: WideWord, address: number): void {
  const { role, immediate: form } = INSTRUCTIONS[mnemonic];
  if (form === "signed" || form === "relative") {
    decoded.immediate = ((form === "relative" ? address : 0) + signed8(immediate)) & WORD_MASK;
  } else {
    decoded.immediate = immediate | (mnemonic === "cf8" ? FLOAT_TAG : 0);
  }
  if (form === "prefixed") decoded.prefixMask = 0xff00;
  decoded.setsPrefix = bit(role === "prefix");
  if (role === "halt") decoded.flow = Flow.halt;
  if (role === "jump") decoded.flow = Flow.direct;
  if (role === "branch") decoded.flow = mnemonic === "jz8" || mnemonic === "jzs" ? Flow.ifZero : Flow.ifNotZero;
}

function maskOf(members: readonly number[]): number {
  return members.reduce((mask, member) => mask | (1 << member), 0);
}
