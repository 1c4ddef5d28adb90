// What the notes say of a design is held against what the design does.
import { describe, expect, it } from "vitest";
import { assemble, defineEncoding, describeDesign, loadEncoding, run, toDefinition } from "../../kernel-lib/index.js";
import { packagePath } from "../../kernel-lib/system/files.js";

const CONSTANTS_ONLY = loadEncoding(packagePath("tests/fixtures/aik/constants-only.aik"));
const GAP = ["pre 0", "pre 0", "pre 0", "pre 0"];

const UNLIKE = [
  {},
  { stages: 4, prediction: "bimodal", divider: "iterative", encoding: "short", floatAddCycles: 2, multiplyCycles: 3 },
  { stages: 5, forwarding: false, writeThrough: false, memoryPorts: 1, prediction: "none", encoding: CONSTANTS_ONLY },
  { stages: 6, bypass: "accumulator", floatAddCycles: 3, multiplyCycles: 2, branchStage: "read", dataCacheWords: 64 },
  { stages: 6, bypass: "write", memoryStage: "early", memoryDelay: 9, prediction: "backward-taken" },
  { stages: 5, branchStage: "read", multiplyCycles: 3, textCacheWords: 8 },
  { stages: 4 },
];

describe.each(UNLIKE.map((design, index) => [index, design]))("the description of design %i", (_, design) => {
  const { hazards, stages, reasons } = describeDesign(design);
  const stalls = (...words: string[]) =>
    run(assemble(["cf8 $1, 1", ...GAP, ...words, "sys 0"].join("\n")), design).stalls;
  const figureIn = (text: string, pattern: RegExp) => Number(pattern.exec(text)?.[1] ?? Number.NaN);
  const nearest = figureIn(hazards.data, /can use [^.]* (\d) cycles? behind/);

  it.each([
    ["an ALU", "xor $2", "add $2"],
    ["a load", "li $0", "add $2"],
    ["a float addition", "nop, add $2", "nop, xor $2"],
    ["a conversion", "cvt $2", "xor $2"],
    ["a multiplication", "mul $2", "xor $2"],
    ["an integer division", "div $2", "xor $2"],
    ["a float division", "nop, div $2", "nop, xor $2"],
  ])("gives the wait and the freeze of %s", (work, maker, user) => {
    const { data, structural } = stalls(maker, user);
    expect(figureIn(hazards.data, RegExp(`After [^.]*${work}[^.]* is (\\d)`)) || nearest).toBe(data + 1);
    expect(figureIn(hazards.structure, RegExp(`for (\\d+) cycles? on [^.;]*${work}`)) || 0).toBe(structural);
  });

  it("gives the wait of a named operand and of a jump, and says if nothing waits", () => {
    const named = figureIn(hazards.data, /other operand is there after (\d)/) || nearest;
    const jump = figureIn(hazards.data, /at least (\d) cycles behind/) || named;
    const waits = [stalls("a2r $3", "xor $3").data, stalls("a2r $3", "jnz8 $3, 0").data];
    expect([named - 1, jump - 1]).toEqual(waits);
    expect(hazards.data.includes("needs no interlock")).toBe(Math.max(...waits, stalls("div $2", "xor $2").data) === 0);
  });

  it("gives the cost of a jump, of two accesses and of a transfer", () => {
    expect(figureIn(hazards.control, /costs (\d) cycle/)).toBe(stalls("jz8 $0, .+1").control);
    expect(hazards.structure.includes("share one port")).toBe(stalls("li $2, li $3").structural === 1);
    expect(figureIn(hazards.memory, /pipeline for (\d+) cycles/) || 0).toBe(
      stalls("li $2").memory - stalls("xor $2").memory,
    );
  });

  it("has its stages, with memory in one, and asks for a jump's operand sooner only if that is so", () => {
    expect(stages).toHaveLength(design.stages ?? 5);
    expect(stages.filter(({ work }) => work.includes("Accesses"))).toHaveLength(1);
    const [inRead, inExecute] = ["read", "execute"].map(
      (branchStage) => run(assemble("a2r $3\njnz8 $3, 0\nsys 0"), { ...design, branchStage }).stalls.data,
    );
    expect(/sooner|as soon as/.test(reasons.jumps)).toBe(inRead > inExecute);
  });
});

it("speaks of relative targets only where the encoding has a relative jump", () => {
  const mentions = (encoding) => /relative/.test(JSON.stringify(describeDesign({ encoding })));
  expect(["short", "course", CONSTANTS_ONLY].map(mentions)).toEqual([true, false, false]);
});

it("does not take an encoding for the built-in one whose name it has", () => {
  const encoding = defineEncoding({ ...toDefinition("grouped"), name: "course" });
  expect(describeDesign({ encoding }).encoding).not.toContain("course’s layout");
});

it("puts memory beside the ALUs only where it is", () => {
  expect(describeDesign({ stages: 5 }).placeOfMemory).toMatch(/a stage later, in Execute 2\.$/);
  expect(describeDesign({ stages: 5, memoryStage: "early" }).placeOfMemory).toMatch(/beside the ALUs, in Execute\.$/);
});

it.each([
  ["depth", { stages: 4 }, { stages: 6 }],
  ["arithmetic", {}, { floatAddCycles: 2, multiplyCycles: 2 }],
  ["forwarding", {}, { forwarding: false }],
  ["memoryPorts", {}, { memoryPorts: 1 }],
  ["jumps", { prediction: "none" }, { branchStage: "read" }],
  ["divider", {}, { divider: "iterative" }],
  ["encoding", {}, { encoding: "short" }],
])("no sentence of the case for one choice of %s is given for its opposite", (topic, one, other) => {
  const [first, second] = [one, other].map((design) => describeDesign(design).reasons[topic].split(/(?<=\.) /));
  expect(first.filter((sentence) => second.includes(sentence))).toEqual([]);
});
