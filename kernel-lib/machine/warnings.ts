import { hex } from "../common/format.js";
import { OP_OF, Op } from "../isa/alu.js";
import { PACKED_MNEMONICS } from "../isa/instructions.js";
import { FLOAT_TAG, Mask, WORD_MASK } from "../isa/value.js";
import { isJump, NO_ADDRESS, TYPED_OPS } from "./decoded-word.js";
import type { Execution } from "./execution.js";
import { describeValue } from "./state.js";
import type { TextMemory } from "./text-memory.js";

export type WarningKind =
  "divide-by-zero" | "same-register" | "same-address" | "two-jumps" | "stale-pre" | "mixed-types";

/** Something legal that a program most likely did not mean. One for each kind and address. */
export interface RunWarning {
  readonly kind: WarningKind;
  readonly address: number;
  readonly line: number | null;
  /** Describes the first time. */
  readonly message: string;
  readonly count: number;
}

const MESSAGES: Readonly<Record<WarningKind, (execution: Execution) => string>> = {
  "divide-by-zero": () => "Integer division by zero gives 0xffff.",
  "same-register": ({ word }) => `Both slots write $${word.destination1}; slot 1 wins.`,
  "same-address": ({ reg1 }) => `Both slots store to 0x${hex(reg1 & WORD_MASK)}; slot 1 wins.`,
  "two-jumps": () => "Both slots jump; slot 1 wins.",
  "stale-pre": ({ word, jumpedTo }) =>
    `A stale pre sends this jump to 0x${hex(jumpedTo)}, not to its label at 0x${hex(word.intendedTarget)}. Put a pre before it, or use the 16-bit macro.`,
  "mixed-types": ({ word, acc0, reg0, reg1 }) =>
    mixesTypes(word.op0, acc0, reg0)
      ? describeMix(word.op0, 0, word.register0, reg0)
      : describeMix(word.op1, 1, word.register1, reg1),
};

export class WarningLog {
  private readonly byAddress = new Map<number, { kind: WarningKind; message: string; count: number }[]>();

  inspect(execution: Execution): void {
    const { word, acc0, acc1, reg0, reg1, jumpedTo } = execution;
    const { op0, op1, intendedTarget } = word;
    if (dividesByZero(op0, acc0, reg0) || dividesByZero(op1, acc1, reg1)) this.note("divide-by-zero", execution);
    if (word.collides) this.note("same-register", execution);
    if (op0 === Op.st && op1 === Op.st && ((reg0 ^ reg1) & WORD_MASK) === 0) this.note("same-address", execution);
    if (word.jumpsTwice) this.note("two-jumps", execution);
    if (isJump(word) && intendedTarget !== NO_ADDRESS && jumpedTo !== NO_ADDRESS && jumpedTo !== intendedTarget) {
      this.note("stale-pre", execution);
    }
  }

  inspectTypes(execution: Execution): void {
    const { word, acc0, acc1, reg0, reg1 } = execution;
    if (mixesTypes(word.op0, acc0, reg0) || mixesTypes(word.op1, acc1, reg1)) this.note("mixed-types", execution);
  }

  list(text: TextMemory): RunWarning[] {
    return [...this.byAddress].flatMap(([address, noted]) =>
      noted.map(({ kind, message, count }) => ({ kind, address, line: text.lineAt(address), message, count })),
    );
  }

  private note(kind: WarningKind, execution: Execution): void {
    const noted = this.byAddress.get(execution.address) ?? [];
    const earlier = noted.find((warning) => warning.kind === kind);
    if (earlier) earlier.count++;
    else this.byAddress.set(execution.address, [...noted, { kind, message: MESSAGES[kind](execution), count: 1 }]);
  }
}

function dividesByZero(op: Op, acc: number, reg: number): boolean {
  return op === Op.div && acc < FLOAT_TAG && (reg & WORD_MASK) === 0;
}

/** Zero has the same bits in both types. */
function mixesTypes(op: Op, acc: number, reg: number): boolean {
  const expected = op === Op.sh ? 0 : acc;
  return ((expected ^ reg) & Mask.tag) !== 0 && ((TYPED_OPS >> op) & 1) === 1 && (reg & Mask.bits) !== 0;
}

function describeMix(op: Op, slot: number, register: number, reg: number): string {
  const { type, value } = describeValue(reg);
  const mnemonic = PACKED_MNEMONICS.find((name) => OP_OF[name] === op);
  const [wanted, loads] = type === "int" ? ["a float", "cf or lf"] : ["an int", "ci or li"];
  const reason = op === Op.sh ? "as a shift's distance is one" : `as the accumulator $${slot} is one`;
  return `${mnemonic} takes the ${type} ${value} in $${register} for ${wanted}, ${reason}. Convert it with cvt, or load it with ${loads}.`;
}
