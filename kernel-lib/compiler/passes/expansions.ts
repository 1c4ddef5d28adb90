// C's operations in terms of the instructions of one design, which has one kind of division and one of right shift.
import type { IntegerOptions } from "../../isa/integer.js";
import { FLOAT_PAST_INT, fold, givesFloat, SIGN_BIT } from "../ir/fold.js";
import { bitsOf, constant, type Instruction, type MachineOp, type Operand, type PortableOp, temp } from "../ir/ir.js";

/** The outcome of a comparison: it holds if `value` is not zero, or if `isInverted`, if it is. */
export interface Test {
  readonly value: Operand;
  readonly isInverted?: boolean;
  readonly isZeroOrOne?: boolean;
}

export class Expander {
  code: Instruction[] = [];
  line: number = 0;

  constructor(
    private readonly machine: IntegerOptions,
    private readonly isNeverNegative: (operand: Operand) => boolean,
  ) {}

  value(op: PortableOp, a: Operand, b: Operand): Operand {
    switch (op) {
      case "div":
      case "divu":
        return a.isFloat ? this.emit("divide", a, b) : this.quotient(a, b, op === "div");
      case "rem":
      case "remu":
        return this.emit("sub", a, this.emit("mul", this.quotient(a, b, op === "rem"), b));
      case "shr":
      case "shru":
        return this.shiftedRight(a, b, op === "shr");
      case "fromUnsigned": {
        // cvt is signed. The lowest bit of a number this large is lost anyway.
        const isLarge = this.emit("slt", a, 0);
        return this.emit("sh", this.emit("cvt", this.shiftedRight(a, isLarge, false)), isLarge);
      }
      case "toUnsigned": {
        const isLarge = this.emit("slt", constant(FLOAT_PAST_INT - 1, true), a);
        return this.emit("sh", this.emit("cvt", this.emit("sh", a, this.emit("sub", 0, isLarge))), isLarge);
      }
      default:
        return this.zeroOrOne(this.test(op, a, b));
    }
  }

  test(op: PortableOp, a: Operand, b: Operand): Test {
    if (op === "ltu") return { value: this.below(a, b), isZeroOrOne: true };
    if (op === "lt") return a.isFloat ? this.floatLess(a, b) : { value: this.emit("slt", a, b), isZeroOrOne: true };
    const isInverted = op === "eq";
    if (a.isFloat) return { value: this.floatDifference(a, b), isInverted };
    return { value: bitsOf(b) === 0 ? a : this.emit("xor", a, b), isInverted };
  }

  private zeroOrOne({ value, isInverted, isZeroOrOne }: Test): Operand {
    if (isZeroOrOne) return value;
    // With an int first, the result is an int whatever the value's tag.
    const biased = this.emit("xor", SIGN_BIT, value);
    return isInverted ? this.emit("slt", biased, SIGN_BIT + 1) : this.emit("slt", SIGN_BIT, biased);
  }

  private below(a: Operand, b: Operand): Operand {
    if (this.isNeverNegative(a) && this.isNeverNegative(b)) return this.emit("slt", a, b);
    return this.emit("slt", this.emit("xor", a, SIGN_BIT), this.emit("xor", b, SIGN_BIT));
  }

  /** 0.0 - 0.0 gives 0x8000, which slt puts below 0. To C the two are equal. */
  private floatLess(a: Operand, b: Operand): Test {
    if (bitsOf(b) === 0) return { value: this.emit("slt", a, constant(SIGN_BIT, true)), isZeroOrOne: true };
    if (bitsOf(b) !== undefined || (bitsOf(a) ?? SIGN_BIT) !== SIGN_BIT)
      return { value: this.emit("slt", a, b), isZeroOrOne: true };
    const unlessZeros = this.emit("or", this.emit("xor", SIGN_BIT, a), b);
    return { value: this.emit("mul", this.emit("slt", a, b), unlessZeros) };
  }

  private floatDifference(a: Operand, b: Operand): Operand {
    const bits = bitsOf(b);
    if (bits !== undefined) return bits & ~SIGN_BIT ? this.emit("xor", a, b) : this.emit("and", ~SIGN_BIT, a);
    const notBothZero = this.emit("slt", 0, this.emit("and", ~SIGN_BIT, this.emit("or", a, b)));
    return this.emit("and", this.emit("sub", 0, notBothZero), this.emit("xor", a, b));
  }

  private shiftedRight(a: Operand, count: Operand, isSigned: boolean): Operand {
    const back = this.emit("sub", 0, count);
    const isNative = isSigned === (this.machine.rightShift === "arithmetic");
    if (isNative || this.isNeverNegative(a)) return this.emit("sh", a, back);
    const bits = bitsOf(count);
    if (isSigned) {
      const movedSign = bits === undefined ? this.emit("sh", SIGN_BIT, back) : SIGN_BIT >> bits;
      return this.emit("sub", this.emit("sh", this.emit("xor", a, SIGN_BIT), back), movedSign);
    }
    const mask =
      bits === undefined ? this.emit("sub", this.emit("sh", 1, this.emit("add", back, 16)), 1) : 0xffff >> bits;
    return this.emit("and", this.emit("sh", a, back), mask);
  }

  private quotient(a: Operand, b: Operand, isSigned: boolean): Operand {
    const bits = bitsOf(b) ?? 0;
    if (this.isNeverNegative(a) && bits > 0 && bits < SIGN_BIT && (bits & (bits - 1)) === 0)
      return this.emit("sh", a, -Math.log2(bits));
    const isNative = isSigned === (this.machine.intDivide === "signed");
    if (isNative || [a, b].every(this.isNeverNegative)) return this.emit("divide", a, b);
    return isSigned ? this.signedQuotient(a, b) : this.unsignedQuotient(a, b);
  }

  /** Divides the magnitudes, and gives the result its sign. */
  private signedQuotient(a: Operand, b: Operand): Operand {
    const signs = [a, b].map((each) =>
      this.isNeverNegative(each) ? undefined : this.emit("sub", this.emit("slt", 0, each), this.emit("slt", each, 0)),
    );
    const times = (value: Operand, sign: Operand | undefined): Operand =>
      sign ? this.emit("mul", value, sign) : value;
    const divisor = times(b, signs[1]);
    return signs.reduce<Operand>(times, this.emit("divide", times(a, signs[0]), divisor));
  }

  /** Half of the dividend is positive. Twice its quotient is at most 1 short, as is 0 for a divisor above 32767. */
  private unsignedQuotient(a: Operand, b: Operand): Operand {
    const half = this.emit("divide", this.shiftedRight(a, constant(1), false), b);
    const twice = this.emit("add", half, half);
    const estimate = this.isNeverNegative(b) ? twice : this.emit("mul", twice, this.emit("slt", 0, b));
    const isEnough = this.below(this.emit("sub", a, this.emit("mul", estimate, b)), b);
    return this.emit("add", this.emit("sub", estimate, isEnough), 1);
  }

  private emit(op: MachineOp, ...given: readonly (Operand | number)[]): Operand {
    const operands = given.map((each) => (typeof each === "number" ? constant(each) : each));
    const known = operands.every((operand) => operand.kind === "constant") ? fold(op, operands) : undefined;
    if (known) return known;
    const result = temp(givesFloat(op, operands));
    this.code.push({ op, result, operands, line: this.line });
    return result;
  }
}
