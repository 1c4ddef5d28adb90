import { expect, test } from "vitest";
import { run } from "../../kernel-lib/api/runs.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { InputError } from "../../kernel-lib/common/errors.js";
import { designLabel, parseDesign, recordOf, resolveDesign } from "../../kernel-lib/pipeline/design.js";

test("a knob without effect goes back to its default", () => {
  const idle = {
    stages: 4,
    memoryStage: "early",
    writeThrough: false,
    branchStage: "read",
    prediction: "backward-taken",
    predictorEntries: 2,
  };
  expect(parseDesign(idle)).toEqual(parseDesign({ stages: 4, branchStage: "read" }));
});

test.each([
  [{ stages: 6 }, "stages: must be 5 or 4, not 6."],
  [{ stages: "4" }, 'stages: must be 5 or 4, not "4".'],
  [{ stages: [4, 5] }, "only a sweep takes several values"],
  [{ forwarding: null }, "forwarding: must be true or false, not null."],
  [{ prediction: "taken" }, '"not-taken", "none", "backward-taken" or "bimodal"'],
  [{ fowarding: true }, 'There is no knob "fowarding". Did you mean "forwarding"?'],
  [{ encoding: "corse" }, "course"],
  [null, "A design is an object of knobs"],
])("%j is refused with the knob and what it accepts", (design, message) => {
  expect(() => parseDesign(design)).toThrow(InputError);
  expect(() => parseDesign(design)).toThrow(message);
});

test("a label names the depth, forwarding and whatever is not the default", () => {
  expect(designLabel(recordOf(resolveDesign({ forwarding: false, memoryPorts: 1 })))).toBe(
    "5 stages, no forwarding, 1 port",
  );
});

test("a run keeps its program's encoding unless the design names another", () => {
  const program = assemble("ci $0, 5\nsys 0", { encoding: "short" });
  expect([run(program).words, run(program, { encoding: "course" }).words]).toEqual([2, 3]);
});

test("a run's design can be used again", () => {
  const first = run(assemble("sys 0"), { stages: 4, encoding: "grouped" });
  expect(run(first.program, first.design).design).toEqual(first.design);
});

test.each([0, -1, 1.5, Number.NaN, "10"])("maxCycles of %j is refused", (maxCycles) => {
  expect(() => run(assemble("sys 0"), {}, { maxCycles: maxCycles as number })).toThrow(
    "maxCycles must be a whole number",
  );
});
