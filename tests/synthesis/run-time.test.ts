import { inspect } from "node:util";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { paretoChart, tradeOffs } from "../../kernel-lib/api/cost.js";
import { defineEncoding } from "../../kernel-lib/api/encodings.js";
import { designSpace, sweep } from "../../kernel-lib/api/sweeps.js";
import { DEFINITIONS } from "../../kernel-lib/encoding/built-in-definitions.js";
import { emitCore } from "../../kernel-lib/hardware/emit.js";
import { AWKWARD_NAMES, chain, endless, parsed } from "../views/support.js";
import { emptyCache, pretendMeasured, UNSHIPPED } from "./support.js";

vi.mock("../../kernel-lib/hardware/emit.js", { spy: true });

// `chain` takes 7, 9, 8 and 12 cycles on these.
const FOUR = { ...UNSHIPPED, stages: [4, 5], forwarding: [true, false] } as const;

beforeEach(() => {
  emptyCache();
  pretendMeasured({ stages: 4 }, 400, [9, 10, 11]);
  pretendMeasured({ stages: 4, forwarding: false }, 300, [11, 12, 13]);
  pretendMeasured({ stages: 5 }, 500, [19, 20, 21]);
});

describe("a sweep", () => {
  it("has area, clock and run time where they were measured, and null elsewhere", async () => {
    const results = await sweep(chain, FOUR);
    expect(results.rows.map(({ area, mhz, runTimeUs }) => [area, mhz, runTimeUs])).toEqual([
      [400, 10, 0.7],
      [300, 12, 0.75],
      [500, 20, 0.4],
      [null, null, null],
    ]);
    const lines = results.toCsv().split("\n");
    expect(lines[0]).toMatch(/,area,luts,flipFlops,mhz,minMhz,maxMhz,runTimeUs,/);
    expect(lines[1]).toMatch(/,400,390,50,10,9,11,0\.7,/);
    const area = lines[0].split(",").indexOf("area");
    const fields = lines[4].replace(/"[^"]*"/, "label").split(",");
    expect(fields.slice(area, area + 7).join("")).toBe("");
    expect(inspect(results)).toMatch(/5 stages, forwarding +500 +20\.0 +19\.0 to 21\.0 +8 +0\.400 +yes/);
    expect(inspect(results)).toContain("Not measured, and so left out: 1 of 4 designs.");
  });

  it("sees a design that is measured afterwards", async () => {
    const results = await sweep(chain, FOUR);
    expect(results.rows[3].runTimeUs).toBeNull();
    pretendMeasured({ forwarding: false }, 450, [24], { tools: { yosys: "3", nextpnr: "4" } });
    expect(results.rows[3].runTimeUs).toBe(0.5);
    expect(inspect(results)).toContain("Different tools measured these designs");
  });

  it("has no run time for a run that did not halt", async () => {
    const results = await sweep(endless, UNSHIPPED, { maxCycles: 100 });
    expect(results.rows[0]).toMatchObject({ mhz: 20, runTimeUs: null });
    await expect(paretoChart(results)).rejects.toThrow("No measured design in this sweep completed");
  });

  it("emits Verilog only when costs are asked for, and only for designs that may have one", async () => {
    // Hashes are remembered for each encoding, so this test has one of its own.
    const encoding = defineEncoding({ ...DEFINITIONS.course, name: "fresh" });
    vi.mocked(emitCore).mockClear();
    const results = await sweep(chain, { ...designSpace, ...UNSHIPPED, encoding });
    expect(emitCore).not.toHaveBeenCalled();
    expect(results.rows.filter(({ area }) => area !== null)).toHaveLength(3);
    expect(emitCore).toHaveBeenCalledTimes(3);
  });
});

describe("tradeOffs", () => {
  it("compares the measured pairs that differ in one knob", async () => {
    const results = await sweep(chain, FOUR);
    const [deeper, ...others] = tradeOffs(results, "stages", 4);
    expect(others).toEqual([]);
    expect(deeper).toMatchObject({ before: "4 stages, forwarding", to: 5, area: 1.25, mhz: 2, verdict: "faster" });
    expect(deeper.runTime).toBeCloseTo(0.4 / 0.7);
    expect(deeper.runTimeRange).toEqual([expect.closeTo(8 / 21 / (7 / 9)), expect.closeTo(8 / 19 / (7 / 11))]);
    expect(tradeOffs(results, "stages")[0]).toMatchObject({ to: 4, verdict: "slower" });
  });

  it("says when a difference is within the spread of the seeds, or there is only one seed", async () => {
    pretendMeasured({ forwarding: false }, 450, [1]);
    const pairs = tradeOffs(await sweep(chain, FOUR), "forwarding", false);
    expect(pairs.map(({ verdict }) => verdict)).toEqual(["within the spread", "within the spread"]);
    expect(inspect(pairs)).toMatch(/4 stages +\+33\.3% +−22\.2% +−16\.7% +−6\.7% +−22\.2% to \+12\.3% +within/);
  });

  it("tells apart two pairs that start from one design", async () => {
    pretendMeasured({ memoryStage: "early" }, 450, [20, 21]);
    const pairs = tradeOffs(await sweep(chain, { ...FOUR, memoryStage: ["late", "early"] }), "stages", 4);
    expect(pairs.map(({ context }) => context)).toEqual(["late memory", "early memory"]);
  });

  it("names what matters on either side of a pair", async () => {
    const designs = [
      {},
      { bypass: "accumulator" },
      { forwarding: false },
      { forwarding: false, writeThrough: false },
    ] as const;
    for (const design of designs) pretendMeasured(design, 450, [20, 21]);
    const results = await sweep(
      chain,
      designs.map((design) => ({ ...UNSHIPPED, ...design })),
    );
    const pairs = tradeOffs(results, "forwarding", false);
    const contexts = pairs.map(({ context }) => context);
    expect(new Set(contexts).size).toBe(pairs.length);
    expect(contexts).toContain("accumulator bypass, write-through");
  });

  it("refuses a knob or a value that the sweep does not have", async () => {
    const results = await sweep(chain, FOUR);
    expect(() => tradeOffs(results, "stage" as never)).toThrow('There is no knob "stage"');
    expect(() => tradeOffs(results, "stages", 3)).toThrow("stages is 4 or 5, and never 3");
    expect(inspect(tradeOffs(results, "memoryPorts"))).toContain("No two measured designs");
  });
});

describe("the Pareto chart", () => {
  it("names the designs that no other beats in both area and time", async () => {
    pretendMeasured({ forwarding: false }, 450, [12, 12]);
    const { svg, spec } = await paretoChart(await sweep(chain, FOUR));
    expect(parsed(svg).texts.filter((text) => /^\d\. /.test(text))).toEqual([
      "1. 5 stages, forwarding: 0.400 µs, 500 cells, 20.0 MHz",
      "2. 4 stages, forwarding: 0.700 µs, 400 cells, 10.0 MHz",
      "3. 4 stages, no forwarding: 0.750 µs, 300 cells, 12.0 MHz",
    ]);
    expect(spec?.data).toMatchObject({ values: [{ best: 0.381, worst: 0.4211 }, {}, {}, { area: 450, place: 0 }] });
  });

  it("says how to get a measurement if it has none", async () => {
    await expect(paretoChart(await sweep(chain, { ...UNSHIPPED, memoryPorts: 1 }))).rejects.toThrow("synthesize()");
  });

  it("keeps users' names as text", async () => {
    const encoding = AWKWARD_NAMES.slice(0, 5).map((name) => defineEncoding({ ...DEFINITIONS.course, name }));
    const { tags, texts } = parsed((await paretoChart(await sweep(chain, { ...UNSHIPPED, encoding }))).svg);
    expect(tags).not.toContain("b");
    for (const { name } of encoding) expect(texts.join("\n")).toContain(`. ${name}: 0.400`);
  });
});
