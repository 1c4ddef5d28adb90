import { describe, expect, test } from "vitest";
import { alu, OP_OF } from "../../kernel-lib/isa/alu.js";
import { floatToNumber, nearestFloat } from "../../kernel-lib/isa/float.js";
import type { PackedMnemonic } from "../../kernel-lib/isa/instructions.js";
import { intDivide, intShift } from "../../kernel-lib/isa/integer.js";
import { aluVectors } from "../support/vectors.js";

const SAMPLE_CORE = { intDivide: "unsigned", rightShift: "logical" } as const;
const SIGNED = { intDivide: "signed", rightShift: "arithmetic" } as const;
const bits = (value: number) => value & 0xffff;

test("the ALU gives all 2,881 results observed on the sample core", () => {
  const computed = aluVectors.map((row) => ({
    ...row,
    result: alu(OP_OF[row.op as PackedMnemonic], row.acc, row.reg, SAMPLE_CORE),
  }));
  expect(computed).toHaveLength(2881);
  expect(computed).toEqual(aluVectors);
});

describe("the integer options", () => {
  test.each([
    [-7, 2, 32764, -3],
    [7, -2, 0, -3],
    [-32768, -1, 0, -32768],
    [5, 0, -1, -1],
    [-5, 0, -1, -1],
  ])("%i / %i is %i unsigned and %i signed", (a, b, unsigned, signed) => {
    expect(intDivide(bits(a), bits(b), SAMPLE_CORE)).toBe(bits(unsigned));
    expect(intDivide(bits(a), bits(b), SIGNED)).toBe(bits(signed));
  });

  test.each([
    [0x8000, -1, 0x4000, 0xc000],
    [0x8000, -16, 0, 0xffff],
    [0x8000, -32768, 0, 0xffff],
    [0x7fff, -32, 0, 0],
    [0xffff, 15, 0x8000, 0x8000],
    [0xffff, 32, 0, 0],
  ])("%i shifted by %i is %i logical and %i arithmetic", (a, count, logical, arithmetic) => {
    expect(intShift(a, bits(count), SAMPLE_CORE)).toBe(logical);
    expect(intShift(a, bits(count), SIGNED)).toBe(arithmetic);
  });
});

describe("floats as numbers", () => {
  test("every normal float is the top half of an IEEE binary32, both ways", () => {
    const ieee = new DataView(new ArrayBuffer(4));
    const wrong = [];
    for (let float = 0; float < 0x10000; float++) {
      const exponent = (float >> 7) & 0xff;
      if (exponent === 0 || exponent === 0xff) continue;
      ieee.setUint16(0, float);
      if (floatToNumber(float) !== ieee.getFloat32(0) || nearestFloat(ieee.getFloat32(0)) !== float) wrong.push(float);
    }
    expect(wrong).toEqual([]);
  });

  test.each([
    [0.1, 0x3dcd],
    [1 + 1 / 256, 0x3f80],
    [1 + 3 / 256, 0x3f82],
    [1.999, 0x4000],
    [0, 0],
    [1e39, undefined],
    [1e-40, undefined],
  ])("%f rounds to the nearest float, ties to even", (value, float) => {
    expect(nearestFloat(value)).toBe(float);
  });
});
