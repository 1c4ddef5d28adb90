import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { run } from "../../kernel-lib/api/runs.js";
import { designSpace, knobEffects, speedups, sweep } from "../../kernel-lib/api/sweeps.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { programFromVmem } from "../../kernel-lib/assembler/vmem.js";
import { runSweep } from "../../kernel-lib/experiment/sweep/sweep.js";
import type { DesignOptions } from "../../kernel-lib/pipeline/design.js";
import { sweepView } from "../../kernel-lib/views/sweep.js";
import { anyConflictProgram, anyDesign, anyProgram, seeded } from "../support/arbitraries.js";
import { timingVectors } from "../support/vectors.js";

const named = (name: string, source: string) => assemble(source.replaceAll(" / ", "\n"), { name });
// These take 4, 4, 5, 5 and 7, 9, 8, 12 cycles on the designs of GRID.
const halt = named("halt", "sys 0");
const chain = named("chain", "add $2, add $3 / add $2, add $3 / add $2, add $3 / sys 0");
const spin = named("spin", "jp8 0");
const GRID = { stages: [4, 5], forwarding: [true, false] } as const;

async function expectSweepToEqualModel(program: typeof halt, designs: DesignOptions[], maxCycles: number) {
  const { runs } = await sweep(program, designs, { maxCycles });
  expect(runs.length).toBeGreaterThan(0);
  for (const { program: _, label, design, ...measured } of runs) {
    const model = run(program, design as DesignOptions, { maxCycles });
    const { status, exitCode, end, cycles, words, instructions, ipc, stalls, causes, slots, jumps, caches } = model;
    const extras = { diverged: model.divergence !== null, codeWords: model.program.text.length };
    expect(measured, label).toEqual({
      status,
      exitCode,
      end,
      cycles,
      words,
      instructions,
      ipc,
      stalls,
      causes,
      slots,
      jumps,
      caches,
      ...extras,
    });
  }
}

describe("a sweep is exact", () => {
  test("it gives the timing vectors", async () => {
    const { runs } = await sweep(
      timingVectors.cases.map(({ name, source }) => assemble(source, { name })),
      timingVectors.designs,
    );
    const timing = runs.map(({ cycles, stalls }) => [cycles, stalls.data, stalls.control, stalls.structural]);
    expect(timing).toEqual(timingVectors.cases.flatMap((vector) => vector.timing));
  });

  test("it equals the pipeline model for every knob", async () => {
    const designs = fc.array(anyDesign, { minLength: 12, maxLength: 12 }).map((drawn) =>
      // Designs share a reference run only where these agree.
      drawn.map((design, index) =>
        index < 4
          ? design
          : { ...design, interlocks: true, encoding: drawn[0].encoding, intDivide: undefined, rightShift: undefined },
      ),
    );
    const limits = fc.oneof({ arbitrary: fc.constant(5000), weight: 4 }, fc.integer({ min: 1, max: 400 }));
    await fc.assert(
      fc.asyncProperty(fc.oneof(anyProgram, anyConflictProgram), designs, limits, expectSweepToEqualModel),
      seeded(80),
    );
  });

  test.each(["", "ci8 $0, 1", "jp8 9", "jz8 $0, 2 / sys 0 / .word 0xffff", "li $2, div $3 / add $2, r2a $1"])(
    "it equals the model on the unfinished program %j",
    (source) => expectSweepToEqualModel(named("unfinished", source), timingVectors.designs, 100),
  );

  test("it stays exact when a program has more blocks than it remembers", async () => {
    const body = Array.from({ length: 6000 }, (_, index) => `li $3, r2a $1\njz $3, l${index}\nl${index}:`).join("\n");
    const program = assemble(`ci $1, 3\nci $2, 1\ntop: ${body}\nr2a $0, sub $2\njnz $1, top\nsys 0`);
    const { runs } = await sweep(program, designSpace);
    for (const { design, causes } of [runs[0], runs[89]])
      expect(causes).toEqual(run(program, design as DesignOptions).causes);
  });
});

describe("designs", () => {
  test("the design space has 90, each with a label of its own", async () => {
    const { designs } = await sweep(halt, designSpace);
    expect([designs.length, new Set(designs.map(({ label }) => label)).size]).toEqual([90, 90]);
  });

  test("equal ones run once, in the grid's order, labelled by what varies", async () => {
    const { runs } = await sweep(halt, { stages: [4, 5], memoryStage: ["early", "late"] });
    expect(runs.map(({ label }) => label)).toEqual(["4 stages", "5 stages, early memory", "5 stages, late memory"]);
  });

  test.each([
    [{ stages: [] }, "stages has an empty list"],
    [{ stages: [4, 7] }, "stages: must be 5, 4 or 6, not 7"],
    [{ depth: [4] }, 'no knob "depth"'],
    [[], "at least one design"],
    [{ stages: Array(1000).fill(4), memoryPorts: Array(1000).fill(1) }, "1,000,000 combinations"],
  ])("a bad grid is refused: %#", (grid, message) => expect(sweep(halt, grid as never)).rejects.toThrow(message));

  test("too many runs are refused", () =>
    expect(sweep(Array(3000).fill(halt), designSpace)).rejects.toThrow("270,000 runs"));
});

describe("results", () => {
  test("programs of one name are told apart", async () => {
    expect((await sweep([halt, halt, named("halt (2)", "sys 1")])).programs).toEqual([
      "halt",
      "halt (2)",
      "halt (2) (2)",
    ]);
  });

  test("a program that fails in one encoding keeps its other rows, and the other programs'", async () => {
    const image = programFromVmem("f000", { name: "image" });
    const { rows, failures } = await sweep([image, halt], { encoding: ["course", "short"] });
    expect(rows.map(({ program, encoding }) => `${program} ${encoding}`)).toEqual([
      "image course",
      "halt course",
      "halt short",
    ]);
    expect(failures).toMatchObject([{ program: "image", encoding: "short" }]);
  });

  test("speed-ups are geometric means, without the runs that did not halt", async () => {
    const results = await sweep([halt, chain, spin], GRID, { maxCycles: 100 });
    const { designs } = speedups(results, { stages: 5, forwarding: false });
    expect(designs[0].mean).toBeCloseTo(Math.sqrt((5 / 4) * (12 / 7)), 12);
    expect([...designs[0].byProgram.keys()]).toEqual(["halt", "chain"]);
    expect(speedups(results, "5 stages, no forwarding").designs).toEqual(designs);
    expect(() => speedups(results, { memoryPorts: 1 })).toThrow("no design with 4 stages, forwarding, 1 port");
  });

  test("the table marks a run that did not halt, and leaves it out of the means", async () => {
    const text = inspect(await sweep([halt, chain, spin], GRID, { maxCycles: 100 }));
    expect(text).toMatch(/spin +0\.\d+ \(limit\)/);
    expect(text).toMatch(/geometric mean +0\.500 /);
    expect(text).toContain("spin is left out of the means on 4 designs");
  });

  test("a knob's effect compares designs that differ in it alone", async () => {
    const [stages, forwarding] = knobEffects(await sweep(chain, GRID));
    expect(stages).toMatchObject({ knob: "stages", from: 5, to: 4, pairs: 2 });
    expect([stages.least, stages.most, stages.speedup]).toEqual(
      [8 / 7, 12 / 9, Math.sqrt((8 / 7) * (12 / 9))].map((ratio) => expect.closeTo(ratio, 12)),
    );
    expect(forwarding.speedup).toBeCloseTo(Math.sqrt((7 / 9) * (8 / 12)), 12);
  });

  test("a knob is not compared where it has no effect", async () => {
    const pairs = Object.fromEntries(
      knobEffects(await sweep(chain, designSpace)).map(({ knob, to, pairs }) => [`${knob} ${to}`, pairs]),
    );
    expect(pairs).toMatchObject({
      "memoryStage early": 30,
      "writeThrough false": 30,
      "prediction backward-taken": 18,
      "stages 4": 60,
    });
  });

  test("names stay text in CSV and HTML", async () => {
    const results = await sweep(named('=SUM(1,2)"<b>', "sys 0"));
    expect(results.toCsv().split("\n")[1]).toMatch(/^"'=SUM\(1,2\)""<b>","5 stages, forwarding",5,true,/);
    expect(sweepView(results).html).toContain("=SUM(1,2)&quot;&lt;b&gt;");
  });
});

describe("a long sweep", () => {
  const long = named(
    "long",
    "ci $2, 1 / ci $1, 20 / top: sub $2, r2a $1 / jnz8 $0, top / r2a $0, sub $2 / jnz8 $1, top / sys 0",
  );

  test("gives the same counts from worker threads, and reports progress", async () => {
    const progress: number[] = [];
    const { runs } = await runSweep([long, chain], GRID, {
      maxCycles: 1e8,
      onProgress: (done, total) => progress.push(done / total),
    });
    const words = 4 + 20 * (2 * 65536 + 2) + 1;
    const takenJumps = 20 * 65535 + 19;
    expect([runs[0].cycles, runs[7].cycles]).toEqual([words + 3 + 2 * takenJumps, 12]);
    expect(progress).toEqual([0.5, 1]);
  });

  test("can be stopped", async () => {
    await expect(
      sweep([spin, spin, spin], GRID, { maxCycles: 1e15, signal: AbortSignal.timeout(500) }),
    ).rejects.toMatchObject({ name: "TimeoutError" });
  });
});
