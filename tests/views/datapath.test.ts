import { describe, expect, it } from "vitest";
import { datapath } from "../../kernel-lib/api/charts.js";
import { assemble } from "../../kernel-lib/api/programs.js";
import { run, runReference } from "../../kernel-lib/api/runs.js";
import { CAUSE_COLOURS } from "../../kernel-lib/views/palette.js";
import { endless, load, parsed, sum } from "./support.js";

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
    expect(pathsIn(run(load), 5)).toEqual({ "write back": "yes", "forward from Write": "$2" });
    expect(pathsIn(run(sum), 8)).toMatchObject({ "next PC from Execute": "yes", "forward from Execute 2": "$0" });
    expect(pathsIn(run(endless, {}, { maxCycles: 9 }), 3)).toEqual({ "next PC from Read": "yes" });
  });

  it("shows only the unit that freezes the pipeline at work", () => {
    const { text } = datapath(run(assemble("add $3\ndiv $2\nsys 0"), { divider: "iterative" }), { cycle: 10 });
    expect(text).toMatch(/freeze: divider +Divider\nExecute 2 .* held\n/);
  });

  it("says what is wrong with its arguments", () => {
    expect(() => datapath({}, { cycle: 1 })).toThrow("give a run");
    expect(() => datapath(run(load), { cycle: 9 })).toThrow("has 8 cycles");
    expect(() => datapath(run(load), { cycle: 1.5 })).toThrow("whole number");
    expect(() => datapath(runReference(load))).toThrow("a run on a pipeline");
    expect(() => datapath({ stage: 4 })).toThrow('Did you mean "stages"?');
  });
});
