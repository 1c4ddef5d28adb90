import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { pipelineDiagram, trace } from "../../kernel-lib/api/run-views.js";
import { run, stepper } from "../../kernel-lib/api/runs.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { runJson } from "../../kernel-lib/experiment/json.js";
import { resultOf } from "../../kernel-lib/pipeline/simulate.js";
import { frameAt } from "../../kernel-lib/player/frame.js";
import { SLICE, search } from "../../kernel-lib/player/stops.js";
import { Timeline } from "../../kernel-lib/player/timeline.js";
import { anyDesign, anyProgram, seeded } from "../support/arbitraries.js";
import { endless, sum } from "../views/support.js";

const timelineOf = ({ program, design, cycles }, spacing?) => new Timeline(program, design, cycles, spacing);

function searched(timelines, stops, cycle, direction) {
  const pending = search(timelines, { breakpoints: [], watch: "", ...stops }, cycle, direction);
  for (let next = pending.next(); ; next = pending.next()) if (next.done) return next.value;
}

describe("the player's state at a cycle", () => {
  it("is the same however it was reached, and is the library's", () => {
    const jump = fc.record({ to: fc.nat(), steps: fc.array(fc.constantFrom(-1, 1), { maxLength: 2 }) });
    const agrees = fc.property(
      anyProgram,
      anyDesign,
      fc.array(jump, { minLength: 2, maxLength: 3 }),
      (program, design, jumps) => {
        const whole = run(program, design, { maxCycles: 900 });
        const pipeline = stepper(program, design);
        const records = Array.from({ length: whole.cycles }, () => pipeline.step());
        // So few checkpoints that they are thinned again and again.
        const timeline = timelineOf(whole, { interval: 7, most: 3 });
        for (const { to, steps } of jumps) {
          const inRun = (cycle) => Math.min(Math.max(cycle, 1), whole.cycles);
          let cycle = 1 + (to % whole.cycles);
          let frame = frameAt(timeline, cycle, 6);
          for (const step of steps) {
            cycle = inRun(cycle + step);
            frame = frameAt(timeline, cycle, 6);
          }
          expect(runJson(resultOf(frame.core))).toEqual(runJson(run(program, design, { maxCycles: cycle })));
          expect(frame.snapshot).toMatchObject({ ...records[cycle - 1] });
          const rows = ({ words }) =>
            words.map(({ id, steps }) => [id, steps.map(({ stage, stall }) => [stage, stall?.cause])]);
          const { from, to: last } = frame.diagram;
          if (last - from < 256) expect(rows(frame.diagram)).toEqual(rows(pipelineDiagram(whole, { from, to: last })));
        }
      },
    );
    fc.assert(agrees, seeded(20));
  });

  it("takes a bounded number of checkpoints in an endless loop, which is stopped at its limit", () => {
    const { program, design } = run(endless, {}, { maxCycles: 1 });
    const timeline = new Timeline(program, design, 50_000, { interval: 16, most: 8 });
    for (let cycle = 1000; cycle < 60_000; cycle += 1777) timeline.coreAt(cycle);
    expect([timeline.length, timeline.ending()?.status]).toEqual([50_000, "limit"]);
    expect(timeline.checkpoints).toBeLessThanOrEqual(8 + 16);
  });
});

describe("running to a stop", () => {
  it("meets a breakpoint in the cycles that a trace gives, in both directions", () => {
    const result = run(sum, { textCacheWords: 8 });
    const timeline = timelineOf(result);
    const walk = (cycle, direction) => {
      const hit = searched([timeline], { breakpoints: [3] }, cycle, direction);
      return hit ? [hit.cycle, ...walk(hit.cycle, direction)] : [];
    };
    const cycles = trace(result, { lines: 3 }).words.map(({ cycle }) => cycle);
    expect(cycles).toHaveLength(10);
    expect([walk(1, 1), walk(result.cycles, -1)]).toEqual([cycles, cycles.toReversed()]);
  });

  it("finds a watched write many slices away, and the earlier of two designs'", () => {
    // A trip is two words and a bubble, so trip n writes n in cycle 3n + 3, or a cycle sooner with 4 stages.
    const counter = assemble("ci8 $2, 1\ntop: add $2\njp8 top");
    const [deep, shallow] = [5, 4].map((stages) => timelineOf(run(counter, { stages }, { maxCycles: 2 * SLICE })));
    const watch = "$0 == -5536";
    expect(searched([deep, shallow], { watch }, 1, 1)).toEqual({
      cycle: 180_002,
      side: 1,
      reason: `the watch ${watch}`,
    });
    expect(searched([deep], { watch: "$2" }, 2 * SLICE, -1)?.cycle).toBe(5);
    expect(searched([deep], { watch: "$3" }, 1, 1)).toBeNull();
  });
});
