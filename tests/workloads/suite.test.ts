import { describe, expect, it } from "vitest";
import { ENCODING_NAMES } from "../../kernel-lib/encoding/built-in.js";
import { runOnReference } from "../../kernel-lib/machine/reference.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { floats, ints } from "../../kernel-lib/workloads/definition.js";
import { crc16 } from "../../kernel-lib/workloads/integer-workloads.js";
import { templateOf } from "../../kernel-lib/workloads/source.js";
import { buildWorkload, DEFINITIONS, WORKLOAD_NAMES, wrongResults } from "../../kernel-lib/workloads/suite.js";

function expectRight(outcome, expected) {
  expect(outcome).toMatchObject({ status: "halted", exitCode: 0, warnings: [] });
  expect(outcome.program.warnings).toEqual([]);
  expect(wrongResults(outcome, expected)).toEqual([]);
}

describe.each(WORKLOAD_NAMES)("%s", (name) => {
  const { defaultSize } = DEFINITIONS[name];

  it.each(ENCODING_NAMES)("is right, with no warning, in the %s encoding", (encoding) => {
    const { program, expected } = buildWorkload(name, { encoding });
    expect(program.encoding.name).toBe(encoding);
    expectRight(simulate(program, {}), expected);
  });

  it("is right whatever is guessed at its jumps, and with the other integer options", () => {
    const { program, expected } = buildWorkload(name);
    for (const design of [
      { prediction: "bimodal", predictorEntries: 2 },
      { prediction: "backward-taken", stages: 4, forwarding: false },
      { intDivide: "signed", rightShift: "arithmetic" },
    ] as const) {
      expectRight(simulate(program, design), expected);
    }
  });

  it.each([1, 2, 17])("is right at size %i", (size) => {
    const { program, expected } = buildWorkload(name, { size, encoding: "short" });
    expectRight(runOnReference(program), expected);
  });

  it("runs 2,000 to 20,000 words, and about ten times as many, rightly, at ten times the size", () => {
    const { words } = runOnReference(buildWorkload(name).program);
    const { program, expected } = buildWorkload(name, { size: 10 * defaultSize });
    const larger = runOnReference(program);
    expectRight(larger, expected);
    expect(words).toBeGreaterThan(2_000);
    expect(words).toBeLessThan(20_000);
    expect(larger.words / words).toBeGreaterThan(8.5);
    expect(larger.words / words).toBeLessThan(11.5);
  });

  it("is wrong if it is stopped half way", () => {
    const { program, expected } = buildWorkload(name);
    const stopped = simulate(program, {}, Math.floor(simulate(program, {}).cycles / 2));
    expect(wrongResults(stopped, expected)).not.toEqual([]);
  });

  it("states its default size in its file", () => {
    expect(templateOf(name)).toMatch(new RegExp(`^SIZE = ${defaultSize} `, "m"));
  });
});

describe("the packed forms", () => {
  it.each(["dot", "crc", "copy"] as const)("solve the same problem as %s in under half the cycles", (name) => {
    const [plain, packed] = [buildWorkload(name), buildWorkload(`${name}-packed`)];
    expect(packed.expected).toEqual(plain.expected);
    expect(simulate(packed.program, {}).cycles).toBeLessThan(simulate(plain.program, {}).cycles / 2);
  });

  it("include one that reaches an IPC of 1.9 on the default design", () => {
    expect(simulate(buildWorkload("dot-packed").program, {}).ipc).toBeGreaterThanOrEqual(1.9);
  });
});

describe("the expected results", () => {
  it("use a CRC that gives XMODEM's published check value", () => {
    expect(crc16([...Buffer.from("123456789")])).toBe(0x31c3);
  });

  it("count 25 primes up to 100", () => {
    expect(buildWorkload("sieve", { size: 99 }).expected).toContainEqual(ints("primes", [25]));
  });

  it("name a wrong value, and allow only the stated tolerance", () => {
    const outcome = runOnReference(buildWorkload("dot").program);
    const [sum] = buildWorkload("dot").expected[0].values;
    const near = floats("result", [sum * 1.25]);
    expect(wrongResults(outcome, [near])).toEqual([`result[0] is ${sum}, not ${sum * 1.25}.`]);
    expect(wrongResults(outcome, [{ ...near, tolerance: 0.1 }])).toHaveLength(1);
    expect(wrongResults(outcome, [{ ...near, tolerance: 0.3 }])).toEqual([]);
  });
});
