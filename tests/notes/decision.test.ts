import { describe, expect, it } from "vitest";
import { assemble, type DecisionOptions, decision } from "../../kernel-lib/index.js";
import { viewOf } from "../../kernel-lib/jupyter/display.js";
import { AWKWARD_NAMES, chain, endless, parsed } from "../views/support.js";

// The chain has 4 words, so it takes 4 + (stages - 1) cycles, and without forwarding 2 × (stages - 3) more.
const decide = (options: Partial<DecisionOptions>) =>
  decision({ question: "Q?", reasoning: "R.", chosen: {}, alternatives: {}, programs: chain, ...options });

describe("a decision's verdict", () => {
  it.each<[Partial<DecisionOptions>, string]>([
    [
      { chosen: { stages: 4 }, alternatives: { stages: [4, 5] } },
      "The chosen option is the best by cycles: the figure for “5 stages” is 14.3% higher.",
    ],
    [
      { chosen: { forwarding: false }, alternatives: { stages: [5, 4], forwarding: true } },
      "The chosen option is not the best by cycles: the figure for “4 stages, forwarding” is 41.7% lower.",
    ],
    [
      { alternatives: { stages: 4 }, measure: "ipc" },
      "The chosen option is not the best by IPC: the figure for “4 stages” is 14.3% higher.",
    ],
    [{ alternatives: { memoryPorts: 1 } }, "No alternative is clearly better by cycles. It ties with “1 port”."],
    [
      { alternatives: { encoding: "short" }, measure: "codeSize", programs: assemble("ci $2, 1\nsys 0") },
      "The chosen option is not the best by code size: the figure for “short” is 33.3% lower.",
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

describe("a decision", () => {
  it("shows the question, the choice, the reasoning and the evidence, and what it left out", async () => {
    const made = await decide({ alternatives: { stages: 4 }, programs: [chain, endless], maxCycles: 50 });
    expect(viewOf(made)?.text.split("\n\n")).toEqual([
      "Q?",
      "Chosen: 5 stages. R.",
      `${made.verdict} Left out of the figures, as incomplete: endless.`,
      expect.stringMatching(/^5 stages \(chosen\) +8 +0\.875\n4 stages +7 +1\.000$/m),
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
