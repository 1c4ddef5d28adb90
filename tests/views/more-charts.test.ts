import { describe, expect, it } from "vitest";
import { heatMap, ipcTimeline, knobChart, slotChart } from "../../kernel-lib/api/charts.js";
import { run, stepper } from "../../kernel-lib/api/runs.js";
import { sweep } from "../../kernel-lib/api/sweeps.js";
import { AWKWARD_NAMES, chain, endless, load, parsed, sum } from "./support.js";

const FOUR = { stages: [4, 5], forwarding: [true, false] } as const;

describe("the slot chart", () => {
  it("splits the two slots of a cycle", async () => {
    // In 8 cycles: 3 instructions, 2 no-ops, the rest of the sys, 4 cycles of filling and 1 of load-use.
    const { spec } = await slotChart(await sweep(load));
    expect(spec.data.values).toMatchObject([{ instruction: 3 / 8, noop: 2 / 8, wide: 1 / 8, fill: 1, loadUse: 2 / 8 }]);
  });

  it("adds up to 2 in the mean too, and can show that alone", async () => {
    const { spec } = await slotChart(await sweep([sum, load, chain], FOUR), { byProgram: false });
    expect(spec.data.values).toHaveLength(4);
    for (const { panel, row, end, total, label, best, ...parts } of spec.data.values)
      expect(Object.values(parts).reduce((all, part) => all + part)).toBeCloseTo(2, 3);
  });
});

describe("the heat map", () => {
  // chain takes 7, 9, 8 and 12 cycles, of which 0, 2, 0 and 4 are stalls.
  it.each([
    ["ipc", ["1.00", "0.78", "0.88", "0.58"]],
    ["slowdown", ["1.00", "1.29", "1.14", "1.71"]],
    ["stalls", ["0%", "22%", "0%", "33%"]],
  ])("writes the %s in each cell", async (measure, labels) => {
    const { spec, svg } = await heatMap(await sweep(chain, FOUR), { measure });
    expect(spec.data.values.map(({ label }) => label)).toEqual(labels);
    expect(parsed(svg).texts).toEqual(expect.arrayContaining(labels));
  });

  it("goes by cycles across encodings, and leaves a run that is not complete blank", async () => {
    const { text } = await heatMap(await sweep([sum, endless], { encoding: ["course", "short"] }, { maxCycles: 99 }));
    expect(text).toMatch(/Cycles ÷ fewest.*\nshort +1\.00 +– +1\.00/s);
  });

  it("keeps names as text, and refuses an unknown measure", async () => {
    const results = await sweep(AWKWARD_NAMES.map((name) => ({ ...chain, name })));
    expect(parsed((await heatMap(results)).svg).texts).toEqual(expect.arrayContaining(AWKWARD_NAMES.slice(0, -1)));
    await expect(heatMap(results, { measure: "constructor" })).rejects.toThrow('"ipc", "slowdown" or "stalls"');
  });
});

describe("the knob chart", () => {
  it("gives each turn's mean and range, the best first", async () => {
    const { spec, svg } = await knobChart(await sweep(chain, FOUR));
    expect(spec.data.values).toMatchObject([
      { least: 1.1429, most: 1.3333, label: "1.23×" },
      { least: 0.6667, most: 0.7778, label: "0.72×" },
    ]);
    expect(parsed(svg).texts).toEqual(expect.arrayContaining(["5 stages → 4 stages", "forwarding → no forwarding"]));
  });

  it("needs a knob that is turned alone", async () => {
    await expect(knobChart(await sweep(chain))).rejects.toThrow("differ only in that knob");
  });
});

describe("the IPC timeline", () => {
  it("counts an instruction in the cycle in which it completes", async () => {
    const { spec, text } = await ipcTimeline(run(chain));
    expect(spec.data.values.map(({ instructions }) => instructions)).toEqual([0, 0, 0, 0, 2, 2, 2, 1]);
    expect(text).toContain("1      ███▄");
  });

  it("refuses too many steps, and a run that has not begun", async () => {
    await expect(ipcTimeline(run(endless, {}, { maxCycles: 5000 }), { step: 1 })).rejects.toThrow("at least 5");
    await expect(ipcTimeline(stepper(chain).result())).rejects.toThrow("no cycles yet");
  });
});
