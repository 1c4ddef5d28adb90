// Each operator on the edges of its range, with operands that the compiler cannot see and with ones that it can.
import { describe, expect, test } from "vitest";
import * as isa from "../../kernel-lib/isa/float.js";
import { signed16 } from "../../kernel-lib/isa/value.js";
import { readData } from "../../kernel-lib/machine/read-data.js";
import type { DesignOptions } from "../../kernel-lib/pipeline/design.js";
import { listOf, seededRandom } from "../../kernel-lib/workloads/inputs.js";
import { runC } from "../support/c.js";

type Rules = Record<string, (a: number, b: number) => number | boolean>;

/** Works out every rule for every pair. `a` and `b` have the given type, and both start as bits. */
function mismatches(
  type: string,
  rules: Rules,
  lefts: number[],
  rights: number[],
  level: 0 | 2,
  design: DesignOptions,
) {
  const names = Object.keys(rules);
  const stores = names.map(
    (name) => `next++->${/^[-+]?a( [-+*/] |$)|\(float\)/.test(name) ? "value" : "bits"} = ${name};`,
  );
  const source = `
    union word { unsigned bits; ${type} value; } lefts[] = {${lefts}}, rights[] = {${rights}}, out[${names.length * lefts.length * rights.length}];
    int main() {
      union word *next = out;
      for (int i = 0; i < ${lefts.length}; i++) for (int j = 0; j < ${rights.length}; j++) {
        ${type} a = lefts[i].value, b = rights[j].value;
        unsigned bits = lefts[i].bits;
        ${stores.join("\n")}
      }
    }`;
  const cases = lefts.flatMap((a) =>
    rights.flatMap((b) => names.map((name) => ({ name, a, b, wanted: Number(rules[name](a, b)) & 0xffff }))),
  );
  const run = runC(source, level, design);
  expect(run.warnings).toEqual([]);
  const actual = readData(run, "out", cases.length);
  return cases
    .map((each, index) => ({ ...each, actual: actual[index] & 0xffff }))
    .filter((each) => each.actual !== each.wanted)
    .slice(0, 5);
}

const EDGES = [1, 2, 3, 7, 15, 16, 255, 0x3fff, 0x7ffe, 0x7fff, 0x8000, 0x8001, 0xc000, 0xfff9, 0xfffe, 0xffff];

function integerRules(read: (bits: number) => number): Rules {
  return {
    "a / b": (a, b) => Math.trunc(read(a) / read(b)),
    "a % b": (a, b) => read(a) % read(b),
    "a / 8": (a) => Math.trunc(read(a) / 8),
    "a % 10": (a) => read(a) % 10,
    "a >> (b & 15)": (a, b) => read(a) >> (b & 15),
    "a >> 15": (a) => read(a) >> 15,
    "a < b": (a, b) => read(a) < read(b),
    "a >= b": (a, b) => read(a) >= read(b),
    "a != b": (a, b) => a !== b,
  };
}

describe.each([
  ["unsigned", "logical", 0],
  ["unsigned", "arithmetic", 2],
  ["signed", "logical", 2],
  ["signed", "arithmetic", 0],
] as const)("with %s division and the %s shift, at -O%i", (intDivide, rightShift, level) => {
  test.each([
    ["int", signed16],
    ["unsigned", (bits: number) => bits],
  ])("%s arithmetic is C's", (type, read) => {
    expect(mismatches(type, integerRules(read), [0, ...EDGES], EDGES, level, { intDivide, rightShift })).toEqual([]);
  });
});

describe("floats", () => {
  const random = seededRandom(1);
  const floats = [
    0,
    0x8000,
    0x3f80,
    0xbf80,
    0x46ff,
    0x4700,
    0x477f,
    0xc700,
    0x3f00,
    ...listOf(12, () => random(0, 0xffff)),
  ];
  /** C sees one zero, though 0.0 - 0.0 has its sign set. */
  const number = (bits: number) => (bits === 0x8000 ? 0 : isa.floatToNumber(bits));
  const rules: Rules = {
    "a + b": isa.floatAdd,
    "a - b": isa.floatSubtract,
    "a * b": isa.floatMultiply,
    "a / b": isa.floatDivide,
    "a / 3": (a) => isa.floatDivide(a, 0x4040),
    "-a": (a) => (a === 0 ? 0 : a ^ 0x8000),
    "a < b": (a, b) => number(a) < number(b),
    "a >= b ? 5 : 6": (a, b) => (number(a) >= number(b) ? 5 : 6),
    "a == b": (a, b) => number(a) === number(b),
    "a < 0": (a) => number(a) < 0,
    "!a": (a) => number(a) === 0,
    "(int)a": isa.floatToInt,
    "a >= 0 && a < 65536.0 ? (unsigned)a : 0": (a) => (number(a) >= 0 && number(a) < 65536 ? Math.trunc(number(a)) : 0),
    "(float)(int)bits": isa.intToFloat,
    "(float)bits": (a) => isa.nearestFloat(a - (a % 2 ** Math.max(0, 24 - Math.clz32(a)))) as number,
  };

  test.each([0, 2] as const)("follow the instruction set at -O%i", (level) => {
    expect(mismatches("float", rules, floats, floats, level, { rightShift: level ? "arithmetic" : "logical" })).toEqual(
      [],
    );
  });

  test("are worked out by the same rules when they are constants", () => {
    const run = runC(
      "float xs[] = {1.0f / 3, 0.1 + 0.2, 255.0 * 255, -0.0, 40000, 0x1.8p1, (unsigned)5e4 / 2}; int main() {}",
    );
    const [tenth, fifth] = [0x3dcd, 0x3e4d];
    const wanted = [
      isa.floatDivide(0x3f80, 0x4040),
      isa.floatAdd(tenth, fifth),
      isa.floatMultiply(0x437f, 0x437f),
      0,
      0x471c,
      0x4040,
      0x46c3,
    ];
    expect(readData(run, "xs", 7).map((bits) => bits & 0xffff)).toEqual(wanted);
  });
});
