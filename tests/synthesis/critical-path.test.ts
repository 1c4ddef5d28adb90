import { expect, it } from "vitest";
import { criticalPath } from "../../kernel-lib/hardware/synthesis/critical-path.js";
import { netlistSchema } from "../../kernel-lib/hardware/synthesis/netlist.js";
import type { Segment } from "../../kernel-lib/hardware/synthesis/report.js";
import { type DesignOptions, resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { NETLIST, segment } from "./support.js";

function told(segments: Segment[], design: DesignOptions = {}) {
  const steps = criticalPath(segments, netlistSchema.parse(NETLIST), resolveDesign(design));
  return steps.map(({ stage, unit, ns }) => `${stage}: ${unit} ${ns}`);
}

it("sums a path by unit, and counts cells of no unit with the one before", () => {
  expect(
    told([
      segment("latch_DFFLC", 0.5),
      segment("bypass_LC", 1),
      segment("bypass_LC", 2),
      segment("adder$CARRY", 4),
      segment("$nextpnr_ICESTORM_LC_1", 8),
      segment("adder_LC", 16),
      segment("mux_LC", 32),
    ]),
  ).toEqual(["Write: latch 0.5", "Execute: forwarding 3", "Execute: float adder 60"]);
});

it("goes by the flip-flop at each end, and not by the LUT that shares its cell", () => {
  const steps = told([segment("bypass_LC", 1), segment("adder_LC", 2), segment("select_LC", 4)]);
  expect(steps).toEqual(["Write: latch 1", "Execute: float adder 2", "Write: register file 4"]);
});

it("has the register file read in Read and written in Write", () => {
  expect(told([segment("file_DFFLC", 1), segment("mux_LC", 1)])).toEqual(["Read: register file 2"]);
  expect(told([segment("bank_RAM", 1), segment("file_DFFLC", 1)]).at(-1)).toBe("Write: register file 1");
});

it.each([
  [{}, "Write", "Execute 2"],
  [{ memoryStage: "early" }, "Execute 2", "Execute"],
  [{ stages: 4 }, "Write", "Execute"],
] as const)("in %j, has the data memory answer in %s what was asked in %s", (design, answers, asked) => {
  const steps = told([segment("bank_RAM", 1), segment("bypass_LC", 1), segment("bank_RAM", 1)], design);
  expect([steps[0], steps[2]]).toEqual([`${answers}: data memory 1`, `${asked}: data memory 1`]);
});

it("tells the divider's two halves apart", () => {
  expect(told([segment("half_DFFLC", 1)])).toEqual(["Execute 2: integer divider 1"]);
  expect(told([segment("latch_DFFLC", 1), segment("half_DFFLC", 1)]).at(-1)).toBe("Execute: integer divider 1");
});

it("has the port arbiter in the stage of the access that it serves", () => {
  const steps = told(
    ["bank_RAM", "arbiter", "bypass_LC", "arbiter", "bank_RAM"].map((name) => segment(name, 1)),
    { stages: 4 },
  );
  expect([steps[1], steps[3]]).toEqual(["Write: port arbiter 1", "Execute: port arbiter 1"]);
});

it.each([
  [4, "Execute"],
  [5, "Execute 2"],
  [6, "Execute 3"],
])("with %i stages, has the adder's third cycle in %s", (stages, stage) => {
  const steps = told([segment("cut_DFFLC", 1), segment("adder_LC", 2)], { stages, floatAddCycles: 3 });
  expect(steps).toEqual([`${stage}: float adder 3`]);
});
