import { describe, expect, test } from "vitest";
import { run, stepper } from "../../kernel-lib/api/runs.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import type { DesignOptions } from "../../kernel-lib/pipeline/design.js";

const program = (source: string) => assemble(source.replaceAll(" / ", "\n"));

describe("each stall is charged to its cause and its word", () => {
  // Rows are [cause, address, cycles], and for a data stall also the register and its writer.
  test.each<[string, DesignOptions, unknown[][]]>([
    ["ci8 $2, 1 / add $2, r2a $1 / sys 0", { forwarding: false }, [["readAfterWrite", 1, 2, 2, 0]]],
    [
      "ci8 $2, 1 / ci8 $2, 1 / add $2, r2a $1 / sys 0",
      { forwarding: false, stages: 4 },
      [["readAfterWrite", 2, 1, 2, 1]],
    ],
    ["li $3, r2a $1 / add $3, r2a $1 / sys 0", {}, [["loadUse", 1, 1, 3, 0]]],
    ["li $0, a2r $0 / add $3, r2a $1 / sys 0", {}, []],
    ["r2a $0, div $2 / add $1, r2a $1 / sys 0", {}, [["divideUse", 1, 1, 1, 0]]],
    [
      "li $2, r2a $1 / jnz8 $2, 0 / sys 0",
      { branchStage: "read" },
      [
        ["loadUse", 1, 1, 2, 0],
        ["jumpOperand", 1, 1, 2, 0],
      ],
    ],
    ["jp8 1 / sys 0", {}, [["takenJump", 0, 1]]],
    ["jz8 $0, 1 / sys 0", {}, [["wrongGuess", 0, 2]]],
    ["jnz8 $0, 0 / sys 0", { prediction: "none" }, [["waitingForJump", 0, 2]]],
    [
      "ci8 $0, 2 / ci8 $2, 1 / sub $2, r2a $1 / jnz8 $0, 2 / sys 0",
      { prediction: "backward-taken" },
      [
        ["takenJump", 3, 1],
        ["wrongGuess", 3, 2],
      ],
    ],
    ["div $2, div $2 / sys 0", { stages: 4 }, [["divider", 0, 1]]],
    [
      "li $2, li $3 / div $4, r2a $1 / sys 0",
      { memoryPorts: 1, divider: "iterative" },
      [
        ["memoryPort", 0, 1],
        ["divider", 1, 16],
      ],
    ],
    ["div $2, div $2 / sys 0", { stages: 4, divider: "iterative" }, [["divider", 0, 16]]],
    ["cf8 $0, 1 / div $0, r2a $1 / sys 0", { divider: "iterative" }, []],
  ])("%s on %j", (source, design, expected) => {
    const rows = run(program(source), design).stallSites.map(({ cause, address, cycles, register, writer }) =>
      [cause, address, cycles, register, writer].filter((field) => field !== null),
    );
    expect(rows).toEqual(expected);
  });
});

describe("the bimodal predictor", () => {
  const countdown = (trips: number) =>
    program(`ci8 $0, ${trips} / ci8 $2, 1 / top: sub $2, r2a $1 / jnz8 $0, top / sys 0`);

  test("misses a tight loop's first and last trips only", () => {
    const { stalls, jumps } = run(countdown(50), { prediction: "bimodal" });
    expect(stalls.control).toBe(2 * 2);
    expect(jumps).toEqual({ conditional: 50, wrongGuesses: 2, accuracy: 0.96 });
    expect(run(countdown(50), { prediction: "bimodal", branchStage: "read" }).stalls.control).toBe(2 * 1);
  });

  test("follows a jump to itself at no cost once it has seen it", () => {
    for (const [jump, miss] of [
      ["jp8 0", 1],
      ["jz8 $0, 0", 2],
      ["jr $0, r2a $1", 2],
    ] as const) {
      expect(run(program(jump), { prediction: "bimodal" }, { maxCycles: 100 }).stalls.control).toBe(miss);
    }
  });

  test("keeps its mind over one exit from an inner loop", () => {
    const nested = program(
      "ci8 $1, 4 / ci8 $2, 1 / outer: ci8 $0, 5 / inner: sub $2, r2a $1 / jnz8 $0, inner / r2a $0, sub $2 / jnz8 $1, outer / sys 0",
    );
    // The inner jump misses once when cold and at each of 4 exits; the outer when cold and at its exit.
    expect(run(nested, { prediction: "bimodal" }).jumps.wrongGuesses).toBe(1 + 4 + 2);
    // With 2 entries, the jumps at 4 and 6 evict each other: every inner loop starts cold, and so do the 3 outer jumps taken.
    expect(run(nested, { prediction: "bimodal", predictorEntries: 2 }).jumps.wrongGuesses).toBe(4 * 2 + 3);
  });

  test("has no accuracy to report where nothing is guessed", () => {
    expect(run(countdown(5), { prediction: "none" }).jumps).toEqual({
      conditional: 5,
      wrongGuesses: 0,
      accuracy: null,
    });
  });
});

describe("without interlocks", () => {
  test("a stale value really is used, and the word is named", () => {
    const { registers, divergence } = run(program("ci8 $2, 7 / add $2, r2a $1 / sys 0"), {
      interlocks: false,
      forwarding: false,
    });
    expect(registers[0].value).toBe(0);
    expect(divergence).toMatchObject({ word: 2, cycle: 6, address: 1, line: 2 });
    expect(divergence?.message).toContain("it sets $0 to int 0, where the reference sets $0 to int 7");
  });

  test("a load that is not ready leaves the older value in place", () => {
    const source = ".data / .word 9 / .text / ci8 $2, 4 / li $2, r2a $1 / r2a $2, r2a $1 / sys 0";
    expect(run(program(source), { interlocks: false }).registers[0].value).toBe(4);
    expect(run(program(source), { interlocks: false, memoryStage: "early" })).toMatchObject({ divergence: null });
  });

  test("a jump on a stale operand is the word that diverges", () => {
    const { divergence, exitCode } = run(program("ci8 $2, 1 / jz8 $2, 3 / sys 0 / sys 1"), {
      interlocks: false,
      branchStage: "read",
    });
    expect([exitCode, divergence?.address, divergence?.actual.jumpedTo, divergence?.expected.jumpedTo]).toEqual([
      1,
      1,
      3,
      null,
    ]);
  });
});

test("stepping shows a wrong path fetched and squashed, and a value forwarded", () => {
  const pipeline = stepper(program("ci8 $2, 1 / jnz8 $2, 4 / sys 1 / sys 2 / sys 0"));
  const fourth = [1, 2, 3, 4].map(() => pipeline.step())[3];
  expect(fourth?.stages.map(({ word }) => word && [word.address, word.squashed])).toEqual([
    [3, true],
    [2, true],
    [1, false],
    [0, false],
    null,
  ]);
  expect(fourth?.forwards).toEqual([{ register: 2, from: "execute2", to: "execute" }]);
});
