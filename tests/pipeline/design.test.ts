import { expect, test } from "vitest";
import { run } from "../../kernel-lib/api/runs.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { InputError } from "../../kernel-lib/common/errors.js";
import { designKey, designLabel, parseDesign, recordOf, resolveDesign } from "../../kernel-lib/pipeline/design.js";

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
  [{ stages: 7 }, "stages: must be 5, 4 or 6, not 7."],
  [{ stages: { value: 4 } }, 'not {"value":4}.'],
  [{ dataCacheWords: 48 }, "dataCacheWords: must be 0, or a power of two from 8 to 4096, not 48."],
  [{ memoryDelay: 3 }, "memoryDelay: must be 0, or a whole number from 4 to 255, not 3."],
  [{ memoryDelay: 256 }, "not 256."],
  [{ prediction: { name: "mine", create: 1 } }, '"mine" needs create'],
  [{ stages: "4" }, 'stages: must be 5, 4 or 6, not "4".'],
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

test.each([
  [{ stages: 4, bypass: "write" }, { bypass: "all" }],
  [{ stages: 4, bypass: "accumulator" }, { bypass: "accumulator" }],
  [{ forwarding: false, bypass: "write" }, { bypass: "all" }],
  [{ dataCacheWords: 64 }, { memoryDelay: 4, memoryPorts: 1 }],
  [
    { textCacheWords: 64, storePolicy: "through" },
    { memoryDelay: 4, storePolicy: "back" },
  ],
  [
    { dataCacheWords: 64, ways: 2, memoryDelay: 0 },
    { dataCacheWords: 0, ways: 1, memoryPorts: 2 },
  ],
  [
    { dataCacheWords: 8, lineWords: 16, ways: 2, replacement: "fifo" },
    { lineWords: 8, ways: 1, replacement: "lru" },
  ],
  [{ dataCacheWords: 8, textCacheWords: 32, ways: 16 }, { ways: 8 }],
])("%j comes to %j", (design, expected) => {
  expect(parseDesign(design)).toMatchObject(expected);
  expect(parseDesign(parseDesign(design))).toEqual(parseDesign(design));
});

test("a record from before a knob existed is the design with that knob at its default", () => {
  const record = recordOf(resolveDesign({ stages: 4 }));
  const { bypass, floatAddCycles, multiplyCycles, memoryDelay, dataCacheWords, ways, ...stored } = record;
  expect([designKey(stored), designLabel(stored)]).toEqual([designKey(record), "4 stages, forwarding"]);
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
