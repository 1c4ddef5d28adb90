import { describe, expect, test } from "vitest";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { runOnReference } from "../../kernel-lib/machine/reference.js";
import type { DesignOptions } from "../../kernel-lib/pipeline/design.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import type { SchedulerOptions } from "../../kernel-lib/scheduler/schedule.js";
import { finalState, scheduled, statementsOf, withInput } from "./support.js";

const NO_INTERLOCKS = { interlocks: false, forwarding: false };
const DATA = ".data | .word 5, 6, 7, 8";

function source(text: string) {
  return text.replaceAll(" | ", "\n");
}

/** Schedules a program whose lines are parted by bars, and checks it on its own data and on each input. */
function checked(text: string, design: DesignOptions = {}, options: SchedulerOptions = {}, inputs: number[][] = []) {
  const result = scheduled(source(text), design, options);
  const keep = options.keep && [...options.keep];
  for (const input of [[], ...inputs]) {
    const run = simulate(withInput(result.program, input), design);
    expect(finalState(run, keep)).toEqual(finalState(runOnReference(withInput(result.original, input)), keep));
    expect(run.divergence).toBeNull();
  }
  return { ...result, words: statementsOf(result), run: simulate(result.program, design) };
}

describe("packing", () => {
  test("two chains on one accumulator move apart, if the other is free", () => {
    const chains = "li $2 | ci $0, 1 | li $3 | r2a $2 | mul $2 | mul $2 | a2r $2 | r2a $3 | mul $3 | mul $3 | a2r $3";
    const { words } = checked(`${chains} | sys 0 | ${DATA}`, {}, { keep: [2, 3] });
    expect(words.filter((word) => /^mul \$\d, mul/.test(word))).toHaveLength(2);
  });

  test("a register that the program leaves at 0 is borrowed, and cleared again", () => {
    const square = (register: number) => `r2a $${register} | mul $${register} | add $5 | a2r $${register}`;
    const loop = `li $7 | li $2 | li $3 | ci $5, 1 | top: ${square(2)} | ${square(3)} | r2a $7 | sub $5 | a2r $7`;
    const { words } = checked(`${loop} | jnz $7, top | sys 0 | ${DATA}`, {}, { budget: 0 }, [[1], [9]]);
    expect(words.slice(-2)).toEqual(["ci8 $1, 0", "sys 0"]);
  });

  test("a stall is filled with a constant", () => {
    const { run } = checked(`li $2 | add $2 | ci8 $3, 9 | sys 0 | ${DATA}`);
    expect([run.cycles, run.stalls.data]).toEqual([8, 0]);
  });

  test("a swap, and a load beside a store to its address, stay in one word", () => {
    const { words } = checked(`li $2 | r2a $2 | li $1 | r2a $1, r2a $0 | li $2, st $2 | jp end | end: sys 0 | ${DATA}`);
    expect(words).toContain("li $2, st $2");
  });

  test("where both slots write one register or jump, slot 1 wins", () => {
    checked(`li $2 | r2a $2 | ci $1, 9 | a2r $3, a2r $3 | r2a $2, a2r $0 | sys 0 | ${DATA}`, NO_INTERLOCKS);
    checked("ci $2, a | ci $3, b | jr $2, jr $3 | a: sys 1 | b: ci $2, 0 | ci $3, 0 | sys 2", NO_INTERLOCKS);
  });

  test("a load passes a store only if their addresses provably differ", () => {
    const order = (step: string) =>
      checked(
        `li $2 | ci $0, 1 | li $3 | ci $5, 1 | r2a $2 | add $${step} | nop, r2a $3 | nop, mul $1 | nop, mul $1 | nop, mul $1 | nop, st $2 | li $4 | r2a $4 | mul $0 | sys 0 | ${DATA}`,
        {},
        {},
        [[5, 0]],
      ).words.flatMap((word) => word.match(/st|li \$4/g) ?? []);
    expect(order("5")).toEqual(["li $4", "st"]);
    expect(order("3")).toEqual(["st", "li $4"]);
  });

  test("equal bits under different tags are different values", () => {
    const tags = "li $4 | jz $4, other | cf $2, 7 | ci $0, 7 | jp join | other: ci $2, 7 | cf $0, 7";
    checked(`${tags} | join: r2a $2 | sys 0 | ${DATA}`, {}, {}, [[0]]);
  });
});

describe("pre", () => {
  const loop = "li $7 | ci $5, 1 | ci $3, 0x1234 | top: r2a $7 | sub $5 | a2r $7 | jnz $7, top | sys 0";

  test("is hoisted out of a loop, and dropped where it changes nothing", () => {
    const { words, run } = checked(`${loop} | ${DATA}`, {}, { budget: 0 });
    const counts = words.flatMap((word, address) => (word.startsWith("pre") ? run.executions[address] : []));
    expect(counts).toEqual([1, 1]);
  });

  test("keeps the value that each path gives a bare ci8", () => {
    const { run } = checked(`li $2 | jz $2, use | pre 0x40 | use: cf8 $3, 1 | sys 0 | ${DATA}`, NO_INTERLOCKS, {}, [
      [0],
    ]);
    expect(run.registers[3].bits).toBe(0x4001);
  });

  test.each(["course", "short"])("is right in code that crosses many pages, in %s", (encoding) => {
    const step = (at: number) =>
      `s${at}: add $2 | jz $3, s${Math.min(at + 1 + ((at * 7) % 40), 120)} | xor $4 | a2r $3`;
    const steps = Array.from({ length: 120 }, (_, at) => step(at)).join(" | ");
    const { program, notes } = checked(
      `li $2 | li $3 | ci $4, 10 | ${steps} | s120: sys 0 | ${DATA}`,
      { ...NO_INTERLOCKS, encoding },
      {},
      [[0], [10], [2]],
    );
    expect([notes, program.text.length > 512]).toEqual([[], true]);
  });
});

describe("loops", () => {
  const sum = (trips: string) =>
    `${trips} | ci $5, 1 | top: jz $0, done | li $2 | sub $5, add $2 | jp top | done: sys 0 | .data | .word 40 | .space 40`;
  const jumpsIn = (words: string[]) => words.filter((word) => word.startsWith("j"));

  test("one that tests at its top is turned round", () => {
    const { words, run } = checked(sum("li $0"), {}, { budget: 0 }, [[0], [1]]);
    expect(words.filter((word, address) => word.startsWith("j") && run.executions[address] > 1)).toHaveLength(1);
  });

  test("unrolling keeps every test unless the trips are known", () => {
    const [unknown, known] = ["li $0", "ci $0, 40"].map((trips) => checked(sum(trips), {}, {}, [[0], [3], [17]]).words);
    expect(jumpsIn(unknown).length).toBeGreaterThan(3);
    expect(jumpsIn(known).length).toBeLessThan(3);
    expect(known.filter((word) => word.includes("li ")).length).toBeGreaterThan(3);
  });

  test.each([0, 4, 12])("a budget of %i words is kept", (budget) => {
    const { program, original } = checked(sum("li $0"), {}, { budget });
    expect(program.text.length).toBeLessThanOrEqual(original.text.length + budget);
  });

  test("a program that stops by going round for ever keeps its registers", () => {
    const { program } = scheduled(source("ci $2, 3 | r2a $2 | mul $2 | stop: jp ."), {}, { facts: {} });
    expect(simulate(program, {}, 50).registers[0].value).toBe(9);
  });
});

describe("without interlocks", () => {
  test("a path that the data never takes gets its no-ops too", () => {
    checked(
      `li $2 | jz $2, rare | sys 0 | rare: li $3 | r2a $3 | add $0 | sys 1 | .data | .word 1, 2`,
      NO_INTERLOCKS,
      {},
      [[0]],
    );
  });

  test("an add waits for the float adder unless its tag is known to be int", () => {
    const design = { interlocks: false, stages: 6, floatAddCycles: 3 };
    const noops = (load: string) =>
      checked(`li $2 | ${load} | join: add $0 | add $0 | sys 0 | .data | .word 0x4040`, design, {}, [[0]])
        .words.join()
        .split("add $0")[1];
    expect(noops("li $0")).toBe(",");
    expect(noops("lf $0")).toBe(",nop,nop,");
    expect(noops("li $0 | jz $2, join | cvt $0")).toBe(",nop,nop,");
  });

  test("a result from beside a jr is waited for where the jr leads", () => {
    const call = (at: number) => `ci $5, back${at} | jp f | back${at}: r2a $2 | add $0 | a2r $${at}`;
    const design = { ...NO_INTERLOCKS, writeThrough: false, prediction: "bimodal" };
    checked(`${call(3)} | ${call(4)} | ci $5, 0 | sys 0 | f: li $2, jr $5 | ${DATA}`, design, { budget: 0 });
  });

  test("padOnly adds the no-ops and moves nothing", () => {
    const { words } = checked(`li $2 | add $2 | ci $3, 9 | sys 0 | ${DATA}`, { interlocks: false }, { padOnly: true });
    expect(words).toEqual(["li $2", "nop", "add $2", "ci8 $3, 9", "sys 0"]);
  });

  test.each([
    ["runs off its end", "li $2 | jz $2, out | add $2 | out:"],
    ["runs into a gap", "li $2 | jz $2, far | add $2 | .origin 900 | far: sys 2"],
    ["meets an illegal word", "li $2 | jz $2, out | add $2 | .word 0xffff | out: sys 2"],
    ["has nothing at address 0", ".origin 4 | sys 0"],
    ["has no code", ""],
  ])("a program that %s still does", (_, text) => {
    checked(`${text} | ${DATA}`, NO_INTERLOCKS, {}, [[0]]);
  });
});

describe("what a compiler knows", () => {
  test("accesses to different regions pass each other", () => {
    const text = `li $2 | r2a $2 | mul $2 | mul $2 | nop, r2a $2 | st $3 | nop, li $4 | nop, mul $4 | sys 0 | ${DATA}`;
    const regions = new Map([
      [6, "a"],
      [7, "b"],
    ]);
    const cycles = (facts: object) => checked(text, {}, { facts }).run.cycles;
    expect(cycles({ regions })).toBeLessThan(cycles({}));
  });

  test("a register that is dead at a return is not relied on after it", () => {
    const call = (at: number) => `ci $5, back${at} | jp f | back${at}: ci $3, 77 | add $3`;
    const text = `li $0 | ${call(1)} | ${call(2)} | sys 0 | f: ci $3, 77 | mul $0 | mul $0 | jr $5 | ${DATA}`;
    const line = assemble(source(text)).text.at(-1)?.line as number;
    const { words } = checked(text, {}, { keep: [0], budget: 0, facts: { liveAfter: new Map([[line, [0]]]) } });
    expect(words.filter((word) => word.endsWith("77"))).toHaveLength(2);
  });
});
