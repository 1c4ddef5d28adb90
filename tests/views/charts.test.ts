import { describe, expect, it } from "vitest";
import { ipcChart, stallChart } from "../../kernel-lib/api/charts.js";
import { designSpace, sweep } from "../../kernel-lib/api/sweeps.js";
import { CAUSE_COLOURS } from "../../kernel-lib/views/palette.js";
import { AWKWARD_NAMES, chain, endless, load, parsed, sum } from "./support.js";

const FOUR = { stages: [4, 5], forwarding: [true, false] } as const;
const CHARTS = [ipcChart, stallChart];

describe("the IPC chart", () => {
  it("labels each design with its IPC, and names the winner", async () => {
    // 7 instructions in 7, 9, 8 and 12 cycles.
    const { svg, text } = await ipcChart(await sweep(chain, FOUR));
    expect(parsed(svg).texts).toEqual(expect.arrayContaining(["1.00", "0.78", "0.88", "0.58"]));
    for (const form of [svg, text])
      expect(form).toContain("Fewest cycles: 4 stages, forwarding. The slowest design takes 1.71×");
  });

  it("shows cycles too when encodings are compared", async () => {
    const { svg } = await ipcChart(await sweep(sum, { encoding: ["course", "short"] }));
    expect(parsed(svg).texts.join("|")).toMatch(/· 47 cycles/);
  });
});

describe("the stall chart", () => {
  it("splits the cycles by cause, in the colours of the causes that occur", async () => {
    const { spec, svg } = await stallChart(await sweep(load, { forwarding: [true, false] }));
    expect(spec?.data).toMatchObject({
      values: [
        { total: 8, word: 3, fill: 4, loadUse: 1 },
        { total: 9, word: 3, fill: 4, readAfterWrite: 2 },
      ],
    });
    expect(svg).toContain(CAUSE_COLOURS.loadUse);
    expect(svg).not.toContain(CAUSE_COLOURS.divider);
  });

  it("marks a run that is not complete, and keeps it out of the mean", async () => {
    const { svg } = await stallChart(await sweep([chain, load, endless], { stages: 4 }, { maxCycles: 500 }));
    // The geometric mean of 7 and 6 cycles.
    expect(parsed(svg).texts).toEqual(expect.arrayContaining(["Mean of 2 of 3 programs", "6", "500 (limit)"]));
  });
});

describe.each(CHARTS.map((chart) => [chart.name, chart] as const))("%s", (_, chart) => {
  it("shows the two ends of a long ranking", async () => {
    const { texts } = parsed((await chart(await sweep([sum, load], designSpace))).svg);
    const ranks = texts.flatMap((text) => /^#(\d+): /.exec(text)?.[1] ?? []);
    expect([ranks.length, ranks[0], ranks.at(-1)]).toEqual([20, "1", "90"]);
  });

  it("keeps names as text", async () => {
    const programs = AWKWARD_NAMES.map((name) => ({ ...chain, name }));
    const { tags, texts } = parsed((await chart(await sweep(programs, FOUR))).svg);
    expect(tags).not.toContain("b");
    expect(texts).toEqual(expect.arrayContaining(AWKWARD_NAMES.map((name) => name.replace("\u0007", "\ufffd"))));
  });

  it("draws a sweep in which nothing is complete", async () => {
    const { svg } = await chart(await sweep([endless, { ...endless, name: "too" }], FOUR, { maxCycles: 50 }));
    expect(svg).toContain("left out of the means: 8 runs");
    expect(svg).not.toMatch(/NaN|undefined/);
  });

  it("is the same plain SVG every time, and has tooltips", async () => {
    const results = await sweep([sum, load], FOUR);
    const [first, second] = [await chart(results), await chart(results)];
    expect(second.svg).toBe(first.svg);
    expect(parsed(first.svg).attributes).not.toContain("class");
    expect(JSON.stringify(first.spec)).toContain('"tooltip"');
  });

  it("says what it expected when it is given something else", async () => {
    await expect(chart(sweep(sum) as never)).rejects.toThrow("put await before it");
  });
});
