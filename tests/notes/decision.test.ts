import { describe, expect, it } from "vitest";
import { weigh } from "../../kernel-lib/experiment/analysis/decision.js";
import { runSweep } from "../../kernel-lib/experiment/sweep/sweep.js";
import { assemble, type DecisionOptions, decision, type Measure } from "../../kernel-lib/index.js";
import { viewOf } from "../../kernel-lib/jupyter/display.js";
import { verdictOf } from "../../kernel-lib/views/decision/verdict.js";
import { AWKWARD_NAMES, chain, endless, parsed } from "../views/support.js";

// The chain has 4 words, so it takes 4 + (stages - 1) cycles, and without forwarding 2 × (stages - 3) more.
const decide = (options: Partial<DecisionOptions>) =>
  decision({ question: "Q?", reasoning: "R.", chosen: {}, alternatives: {}, programs: chain, ...options });

describe("a decision's verdict", () => {
  it.each<[Partial<DecisionOptions>, string]>([
    [
      { chosen: { stages: 4 }, alternatives: { stages: [4, 5] } },
      "The chosen option is the best by cycles: “5 stages” takes 14.3% more cycles.",
    ],
    [
      { chosen: { forwarding: false }, alternatives: { stages: [5, 4], forwarding: true } },
      "The chosen option is not the best by cycles: “4 stages, forwarding” takes 41.7% fewer cycles.",
    ],
    [
      { alternatives: { stages: 4 }, measure: "ipc" },
      "The chosen option is not the best by IPC: “4 stages” has 14.3% higher IPC.",
    ],
    [
      { alternatives: { memoryPorts: 1 } },
      "No alternative is clearly better by cycles. The chosen option ties with “1 port”.",
    ],
    [
      { alternatives: { encoding: "short" }, measure: "codeSize", programs: assemble("ci $2, 1\nsys 0") },
      "The chosen option is not the best by code size: “short” needs 33.3% fewer words.",
    ],
    [
      { chosen: { stages: 4 }, alternatives: { memoryStage: "early" } },
      "Every alternative is the same machine as the chosen one.",
    ],
  ])("in case %#", async (options, verdict) => {
    expect((await decide(options)).verdict).toBe(verdict);
  });

  it("never favours a design that gets wrong results", async () => {
    const programs = assemble("ci $2, 1\nadd $2, r2a $1\nsys 0", { name: "stale" });
    const unsafe = { forwarding: false, interlocks: false };
    expect((await decide({ programs, chosen: { forwarding: false }, alternatives: unsafe })).verdict).toBe(
      "No verdict by cycles. “no interlocks” does not complete the programs (stale: wrong results).",
    );
    expect((await decide({ programs, chosen: unsafe, alternatives: { interlocks: true } })).verdict).toMatch(
      /^No verdict by cycles: the chosen option does not complete/,
    );
  });
});

describe("by cost", () => {
  // With 5 stages the chain takes 8 cycles, and with 4 it takes 7.
  async function verdict(measure: Measure, five: number[] | null, four: number[] | null, yosys = "1") {
    const cost = (area: number, mhzBySeed: number[], tools: Record<string, string>) => {
      const [minMhz, mhz = minMhz, maxMhz = minMhz] = mhzBySeed;
      return { area, luts: area, flipFlops: 0, mhz, minMhz, maxMhz, mhzBySeed, tools };
    };
    const costs = new Map();
    if (five) costs.set("5 stages", cost(1000, five, { yosys: "1" }));
    if (four) costs.set("4 stages", cost(900, four, { yosys }));
    return verdictOf(weigh({ ...(await runSweep([chain], { stages: [5, 4] })), costs }, measure));
  }

  it.each<[Measure, number[] | null, number[] | null, string]>([
    ["runTime", [39, 40, 41], [24, 25, 26], "is the best by run time: “4 stages” takes 40.0% more time."],
    ["runTime", [39, 40, 41], [39, 40, 41], "not the best by run time: “4 stages” takes 12.5% less time."],
    [
      "runTime",
      [39, 40, 41],
      [35, 38, 39],
      "The difference from “4 stages” is within the spread of the placement seeds.",
    ],
    ["runTime", [39, 40, 41], [80], "is not settled, as one placement seed shows no spread."],
    ["clock", [39, 40, 41], [24, 25, 26], "is the best by clock rate: “4 stages” clocks 37.5% slower."],
    ["area", [40], [40], "not the best by area: “4 stages” is 10.0% smaller."],
    ["area", [40], null, "No verdict by area. Not measured: “4 stages”."],
    ["runTime", null, [40], "No verdict by run time: the chosen option has not been measured."],
  ])("%s, with seeds at %j and %j MHz", async (measure, five, four, expected) => {
    expect(await verdict(measure, five, four)).toContain(expected);
  });

  it("warns of figures from different tools", async () => {
    expect(await verdict("area", [40], [40], "2")).toContain("Different releases of the tools");
  });

  it("shows no figure for a design that nobody has measured", async () => {
    const chosen = { interlocks: false, prediction: "bimodal", predictorEntries: 256 } as const;
    const made = await decide({ chosen, alternatives: { stages: 4 }, measure: "area", programs: assemble("sys 0") });
    expect(viewOf(made)?.text).toMatch(/^4 stages +not measured +4 /m);
    expect(parsed(made.chart.svg).texts).toContain("not measured");
  });
});

describe("a decision", () => {
  it("shows the question, the choice, the reasoning and the evidence, and what it left out", async () => {
    const made = await decide({ alternatives: { stages: 4 }, programs: [chain, endless], maxCycles: 50 });
    expect(viewOf(made)?.text.split("\n\n")).toEqual([
      "Q?",
      "Chosen: 5 stages. R.",
      `Verdict. ${made.verdict} Left out of the figures, as incomplete: endless.`,
      expect.stringMatching(/^5 stages \(chosen\) +8 +0\.875\b.*\n4 stages +7 +1\.000\b/m),
    ]);
    expect(parsed(made.chart.svg).texts).toEqual(expect.arrayContaining(["5 stages", "chosen", "12.5% lower"]));
  });

  it("keeps users' text as text", async () => {
    const [name] = AWKWARD_NAMES;
    const programs = assemble("sys 0", { name });
    const made = await decide({ question: name, reasoning: name, alternatives: { stages: 4 }, programs });
    for (const markup of [viewOf(made)?.html, made.chart.svg]) {
      expect(parsed(markup).tags).not.toContain("b");
      expect(parsed(markup).texts.join()).toContain(name);
    }
  });

  it.each([
    [{ measure: "speed" }, 'There is no measure "speed"'],
    [{ question: undefined }, "Expected the question"],
    [{ chosen: undefined }, "needs the chosen design"],
    [{ chosen: { stages: [4, 5] } }, "only a sweep takes several values"],
    [{ alternatives: [] }, "needs alternatives"],
    [{ alternatives: ["4 stages"] }, "A design is an object of knobs"],
    [{ programs: [] }, "at least one program"],
    [{ reason: "R." }, 'There is no option "reason"'],
  ])("refuses %j", async (options, message) => {
    await expect(decide(options as never)).rejects.toThrow(message);
  });
});
