import { describe, expect, it } from "vitest";
import { datapath } from "../../kernel-lib/api/charts.js";
import { assemble } from "../../kernel-lib/api/programs.js";
import { run, runReference } from "../../kernel-lib/api/runs.js";
import { definePredictor } from "../../kernel-lib/pipeline/predictor.js";
import { CAUSE_COLOURS } from "../../kernel-lib/views/palette.js";
import { endless, load, parsed, sum } from "./support.js";

const never = definePredictor({ name: "never", create: () => ({ guess: () => undefined, learn() {} }) });
const labelsOf = (...given) => parsed(datapath(...given).svg).texts;

/** The paths that the text form lists as in use. */
function pathsIn(result, cycle) {
  const table = datapath(result, { cycle }).text.split("\n\n").at(-1);
  const rows = table.split("\n").slice(2);
  return Object.fromEntries(rows.map((row) => row.split(/ {2,}/)).filter(([, use]) => use));
}

describe("a datapath", () => {
  it.each([
    ["Execute 2", {}, { stages: 4 }],
    ["forward from Write", {}, { forwarding: false }],
    ["forward from Execute 2", {}, { stages: 4 }],
    ["forward to the jump", { branchStage: "read" }, { branchStage: "read", stages: 4 }],
    ["next PC from Execute", {}, { branchStage: "read" }],
    ["write-through", { forwarding: false }, { forwarding: false, writeThrough: false }],
    ["Interlock", {}, { interlocks: false }],
    ["Interlock", { stages: 4, branchStage: "read" }, { stages: 4 }],
    ["64 entries", { prediction: "bimodal", predictorEntries: 64 }, { predictorEntries: 64 }],
    ["1 port", { memoryPorts: 1 }, {}],
    ["Execute 3", { stages: 6 }, {}],
    ["forward from Execute 3", { stages: 6 }, { stages: 6, bypass: "write" }],
    ["to the jump from Execute 3", { stages: 6, branchStage: "read" }, { branchStage: "read" }],
    ["forward from Write to the same accumulator", { bypass: "accumulator" }, {}],
    ["Float adder", { floatAddCycles: 2 }, { multiplyCycles: 2 }],
    ["step 3 of 3", { stages: 6, floatAddCycles: 3 }, { stages: 4, floatAddCycles: 3 }],
    ["Multiplier", { multiplyCycles: 2 }, { floatAddCycles: 2 }],
    ["Data cache", { dataCacheWords: 64 }, { textCacheWords: 64 }],
    ["Text cache", { textCacheWords: 64 }, { dataCacheWords: 64 }],
    ["9 cycles", { memoryDelay: 9 }, {}],
    ["never", { prediction: never }, { prediction: "bimodal" }],
    ["int: 17 cycles", { divider: "iterative" }, {}],
  ])("has %j with %j, and not with %j", (label, having, lacking) => {
    expect(labelsOf(having)).toContain(label);
    expect(labelsOf(lacking)).not.toContain(label);
  });

  it("puts the data memory in its stage", () => {
    expect(datapath({}).text).toMatch(/^Execute 2 .*Data memory/m);
    expect(datapath({ memoryStage: "early" }).text).toMatch(/^Execute {2}.*Data memory/m);
  });

  it("shows what each stage holds in a cycle, and why it waits", () => {
    const { svg, text } = datapath(run(load), { cycle: 3 });
    expect(text).toMatch(/Read +0x0001, line 2 +add \$2, nop +waits for \$2: load-use +Decoder, Interlock/);
    expect(svg).toContain(CAUSE_COLOURS.loadUse);
    expect(datapath(run(load), { cycle: 4 }).text).toMatch(/Execute +bubble +load-use\nExecute 2 .* Data memory/);
  });

  it("shows which paths are in use", () => {
    expect(pathsIn(run(load), 5)).toEqual({ "write back": "yes", "forward from Write": "$2 = 0" });
    expect(pathsIn(run(sum), 8)).toMatchObject({ "next PC from Execute": "yes", "forward from Execute 2": "$0 = 9" });
    expect(pathsIn(run(endless, {}, { maxCycles: 9 }), 3)).toEqual({ "next PC from Read": "yes" });
  });

  it("shows only the unit that freezes the pipeline at work", () => {
    const { text } = datapath(run(assemble("add $3\ndiv $2\nsys 0"), { divider: "iterative" }), { cycle: 10 });
    expect(text).toMatch(/freeze: divider +Divider +\$0 = 0 \/ 0\nExecute 2 .* held +\$0 = 0\n/);
  });

  it("shows a slow unit's result only once it exists", () => {
    const result = run(assemble("ci8 $0, 6\nci8 $2, 7\nmul $2\nsys 0"), { stages: 6, multiplyCycles: 3 });
    const rowOf = (cycle) =>
      datapath(result, { cycle })
        .text.match(/^Execute.*mul.*$/m)[0]
        .split(/ {2,}/)
        .slice(-2);
    expect([5, 6, 7].map(rowOf)).toEqual([
      ["Multiplier", "$0 = 6 * 7"],
      ["Multiplier", "$0 = 6 * 7"],
      ["Multiplier", "$0 = 42"],
    ]);
  });

  it.each([
    ["li $2\nadd $2", {}, 3, "The word on line 2 waits in Read for $2, loaded on line 1."],
    ["li $2\nadd $2", {}, 6, "No word completes: Write holds the bubble of the word on line 2 (load-use)."],
    ["li $2\nadd $2", {}, 5, "No stall: the word on line 1 completes."],
    ["jz8 $2, 1", {}, 3, "The jump on line 1 was guessed wrongly, so the 2 words behind it are squashed."],
    ["li $2", { dataCacheWords: 8 }, 4, "The word on line 1 misses the data cache, and everything waits 4 cycles"],
    ["nop", { textCacheWords: 8 }, 2, "The word on line 1 misses the text cache"],
  ])("says why %j on %j stalls in cycle %i", (source, design, cycle, sentence) => {
    expect(datapath(run(assemble(`${source}\nnop\nsys 0`), design), { cycle }).text).toContain(sentence);
  });

  it("says what is wrong with its arguments", () => {
    expect(() => datapath({}, { cycle: 1 })).toThrow("give a run");
    expect(() => datapath(run(load), { cycle: 9 })).toThrow("has 8 cycles");
    expect(() => datapath(run(load), { cycle: 1.5 })).toThrow("whole number");
    expect(() => datapath(runReference(load))).toThrow("a run on a pipeline");
    expect(() => datapath({ stage: 4 })).toThrow('Did you mean "stages"?');
  });
});
