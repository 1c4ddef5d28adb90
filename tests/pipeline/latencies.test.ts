import fc from "fast-check";
import { expect, test } from "vitest";
import { run, stepper } from "../../kernel-lib/api/runs.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { parseDesign } from "../../kernel-lib/pipeline/design.js";
import { planOf } from "../../kernel-lib/pipeline/plan.js";
import { causesOf, distance, unitFor } from "../../kernel-lib/pipeline/rules.js";
import { anyDesign, anyPipeline, anyProgram, seeded } from "../support/arbitraries.js";

const program = (source: string) => assemble(source.replaceAll(" / ", "\n"));
const lost = (source: string, design: object) =>
  Object.fromEntries(Object.entries(run(program(source), design).causes).filter(([, cycles]) => cycles > 0));

const FLOATS = "cf8 $0, 0 / pre 0 / pre 0 / pre 0 / pre 0";

test.each([
  [
    "a product freezes a pipeline too short for it",
    "mul $2 / sys 0",
    { stages: 4, multiplyCycles: 3 },
    { multiplier: 2 },
  ],
  ["a product holds up its reader", "mul $2 / a2r $3 / sys 0", { stages: 6, multiplyCycles: 3 }, { multiplyUse: 2 }],
  ["only the latest writer counts", "mul $2 / r2a $2 / a2r $3 / sys 0", { stages: 6, multiplyCycles: 3 }, {}],
  ["an integer sum does not use the float adder", "add $2 / add $2 / sys 0", { floatAddCycles: 3 }, {}],
  ["a float sum does", `${FLOATS} / add $2 / a2r $3 / sys 0`, { floatAddCycles: 3 }, { floatAddUse: 1, floatAdder: 1 }],
  [
    "the slower slot's freeze covers the other's",
    "cvt $2, mul $2 / sys 0",
    { stages: 4, floatAddCycles: 2, multiplyCycles: 3 },
    { multiplier: 2 },
  ],
  ["a slot's own accumulator has a path", "add $2 / add $2 / sys 0", { bypass: "accumulator" }, {}],
  ["the same register, named, has none", "add $2 / add $0 / sys 0", { bypass: "accumulator" }, { readAfterWrite: 2 }],
  [
    "a result waits for Write's latch",
    "add $2 / add $2 / sys 0",
    { stages: 6, bypass: "write" },
    { readAfterWrite: 2 },
  ],
])("%s", (_, source, design, causes) => expect(lost(source, design)).toEqual(causes));

test("the plan's distance is what the model makes a reader wait", () => {
  const writer = fc.constantFrom(
    ["add", "add $2"],
    ["cvt", "cvt $2"],
    ["mul", "mul $2"],
    ["div", "div $2"],
    ["li", "li $0"],
  );
  const reader = fc.constantFrom(
    [{ operand: "acc", sameSlot: true }, "a2r $3"],
    [{ operand: "reg", sameSlot: false }, "nop, r2a $0"],
    [{ operand: "jump", sameSlot: true }, "jz8 $0, end"],
  );
  const agrees = fc.property(
    anyPipeline,
    writer,
    reader,
    fc.boolean(),
    (options, [name, writes], [use, reads], float) => {
      const design = { ...options, interlocks: true, encoding: "course" };
      const plan = planOf(parseDesign(design));
      const { stalls } = run(program(`${float ? FLOATS : "pre 0"} / ${writes} / ${reads} / end: sys 0`), design);
      expect(stalls.data + 1).toBe(distance(plan, unitFor(plan, name, float ? "float" : "int"), use));
    },
  );
  fc.assert(agrees, seeded(200));
});

test("a run stalls only for causes that its plan has", () => {
  const within = fc.property(anyProgram, anyDesign, (random, design) => {
    const { stallSites } = run(random, design, { maxCycles: 3000 });
    expect(causesOf(planOf(parseDesign(design)))).toEqual(expect.arrayContaining(stallSites.map(({ cause }) => cause)));
  });
  fc.assert(within, seeded(60));
});

test("a three-cycle product is forwarded from Write, and a one-cycle sum from each latch in turn", () => {
  const pipeline = stepper(program("mul $2, add $2 / nop, a2r $3 / nop, a2r $4 / a2r $5 / sys 0"), {
    stages: 6,
    multiplyCycles: 3,
  });
  const forwards = Array.from({ length: 6 }, () => pipeline.step().forwards).flat();
  expect(forwards.map(({ register, from }) => `$${register} ${from}`)).toEqual([
    "$1 execute2",
    "$1 execute3",
    "$0 write",
  ]);
});
