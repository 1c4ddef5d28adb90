import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { definePredictor, run, runReference } from "../../kernel-lib/api/runs.js";
import { knobEffects, speedups, sweep } from "../../kernel-lib/api/sweeps.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { InputError } from "../../kernel-lib/common/errors.js";
import { anyInterlockedDesign, anyProgram, seeded } from "../support/arbitraries.js";

const program = (source: string) => assemble(source.replaceAll(" / ", "\n"));
const guessing = (guess: (address: number) => unknown, learn = (..._: unknown[]) => {}) =>
  definePredictor({ name: "mine", create: () => ({ guess, learn }) as never });

/** The jump, at address 4, is taken twice and then not. */
const loop = program("pre 0 / ci8 $0, 3 / ci8 $2, 1 / top: sub $2 / jnz8 $0, top / sys 0");

const oneBit = definePredictor({
  name: "one bit",
  create() {
    const targets = new Map<number, number | undefined>();
    return { guess: (address) => targets.get(address), learn: (address, target) => targets.set(address, target) };
  },
});

test("a one-bit predictor is wrong on entering and on leaving a loop, in every run afresh", () => {
  for (const _ of [1, 2]) expect(run(loop, { prediction: oneBit }).causes.wrongGuess).toBe(4);
});

test("one that never guesses is not-taken", () => {
  const same = fc.property(anyProgram, anyInterlockedDesign, (random, design) => {
    const { stallSites } = run(random, { ...design, prediction: guessing(() => undefined) });
    expect(stallSites).toEqual(run(random, { ...design, prediction: "not-taken" }).stallSites);
  });
  fc.assert(same, seeded(25));
});

test("wild guesses, also for words that are no jumps, never change a result", () => {
  const safe = fc.property(anyProgram, anyInterlockedDesign, (random, design) => {
    const wild = guessing((address) => (address % 3 === 0 ? undefined : (address * 7) % 150));
    const { status, registers, memory, words } = runReference(random, design);
    expect(run(random, { ...design, prediction: wild })).toMatchObject({ status, registers, memory, words });
  });
  fc.assert(safe, seeded(40));
});

test("a guess for a word that is no jump costs that word one cycle", () => {
  const { stallSites } = run(program("pre 0 / pre 0 / sys 0"), {
    prediction: guessing((at) => (at === 0 ? 2 : undefined)),
  });
  expect(stallSites).toMatchObject([{ address: 0, cause: "wrongGuess", cycles: 1 }]);
});

test("it is asked in Fetch, and taught after that in the cycle in which the jump is resolved", () => {
  const calls: string[] = [];
  const prediction = guessing(
    (address) => void calls.push(`guess ${address}`),
    (address, target) => calls.push(`learn ${address} ${target}`),
  );
  run(program("jnz8 $0, 0 / jz8 $0, 3 / pre 0 / sys 0"), { prediction });
  expect(calls.join()).toBe("guess 0,guess 1,guess 2,learn 0 undefined,guess 3,learn 1 3,guess 3,guess 4");
});

describe("a fault in it", () => {
  const fail = () => {
    throw new Error("oops");
  };
  test.each([
    [
      guessing((at) => (at === 2 ? fail() : undefined)),
      'In cycle 3, the predictor "mine" threw in guess(0x0002): oops',
    ],
    [guessing(() => undefined, fail), 'In cycle 7, the predictor "mine" threw in learn(0x0004, …): oops'],
    [definePredictor({ name: "mine", create: fail }), 'Before cycle 1, the predictor "mine" threw in create(): oops'],
    [definePredictor({ name: "mine", create: () => undefined as never }), "does not return { guess"],
    ...[-1, 65536, 1.5, Number.NaN, null, true].map((bad) => [guessing(() => bad), `"mine" guessed ${bad} for`]),
    [guessing(() => "3"), 'In cycle 1, the predictor "mine" guessed "3" for the word at 0x0000'],
    [guessing(async () => 3), "guessed a promise"],
  ])("is reported with its name and the cycle: %#", async (prediction, message) => {
    expect(() => run(loop, { prediction })).toThrow(InputError);
    await expect(sweep(loop, { prediction })).rejects.toThrow(message);
  });

  test.each([
    [undefined, "give { name, create }"],
    [{ create: fail }, "its name must be some text"],
    [{ name: "bimodal", create: fail }, "is built in"],
    [{ name: "mine", guess: fail }, "needs create"],
  ])("is found in its definition: %#", (definition, message) => {
    expect(() => definePredictor(definition as never)).toThrow(message);
  });
});

describe("in a sweep", () => {
  test("it stands by name beside the built-in ones", async () => {
    const results = await sweep(loop, { prediction: ["none", oneBit] });
    expect(results.rows.map(({ design, prediction, cycles }) => [design, prediction, cycles])).toEqual([
      ["no prediction", "none", 10 + 4 + 6],
      ["one bit", "one bit", 10 + 4 + 4],
    ]);
    expect(speedups(results, { prediction: oneBit }).baseline.label).toBe("one bit");
    expect(knobEffects(results)).toMatchObject([{ from: "none", to: "one bit" }]);
  });

  test("two of one name are refused", () =>
    expect(sweep(loop, { prediction: [guessing(() => 0), guessing(() => 1)] })).rejects.toThrow('are named "mine"'));

  test("it runs on while other designs go to worker threads, and can be stopped", async () => {
    const spin = program("jp8 0");
    const { runs } = await sweep(spin, { prediction: ["none", oneBit] }, { maxCycles: 2_100_000 });
    expect(runs.map(({ cycles }) => cycles)).toEqual([2_100_000, 2_100_000]);
    const endless = sweep(spin, { prediction: oneBit }, { maxCycles: 1e15, signal: AbortSignal.timeout(50) });
    await expect(endless).rejects.toMatchObject({ name: "TimeoutError" });
  });
});
