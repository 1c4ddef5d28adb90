import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { costOf, synthesize } from "../../kernel-lib/api/cost.js";
import { emitCore } from "../../kernel-lib/hardware/emit.js";
import { shippedDesigns } from "../../kernel-lib/hardware/synthesis/designs.js";
import { recipeFor, SOUNDNESS_CHECKS } from "../../kernel-lib/hardware/synthesis/recipe.js";
import { resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { runTool } from "../../kernel-lib/system/tools.js";
import { scratchFolder } from "../support/cli.js";
import { hasTool } from "../support/tools.js";
import { emptyCache } from "../synthesis/support.js";

/** Runs commands on an emitted `processor`, with memories of 256 words of text and 4 of data. */
function yosys(verilog: string, commands: string[]) {
  const cwd = scratchFolder({ "tacky.v": verilog, "data.vmem": "0" });
  writeFileSync(join(cwd, "text.vmem"), recipeFor(resolveDesign()).files["text.vmem"]);
  const top = "hierarchy -check -top processor -chparam TEXT_ADDRESS_BITS 8 -chparam DATA_ADDRESS_BITS 2";
  const script = ["read_verilog -defer tacky.v", top, ...commands].join("; ");
  return runTool("yosys", ["-p", script], { cwd, timeoutMs: 500_000 });
}

// Only a flat design shows an input that is left unconnected.
const CHECKS = [...SOUNDNESS_CHECKS, "flatten", "check -assert"];

describe.skipIf(!hasTool("yosys"))("Yosys", () => {
  const others = [
    { stages: 4, memoryPorts: 1, intDivide: "signed", rightShift: "arithmetic", interlocks: false },
    { prediction: "bimodal", predictorEntries: 2, branchStage: "read", memoryStage: "early", memoryPorts: 1 },
    { stages: 4, forwarding: false, writeThrough: false, branchStage: "read", prediction: "none" },
  ].map((options) => resolveDesign(options));

  it("finds no latch and no undriven or multiply driven net", async () => {
    for (const design of [...shippedDesigns(), ...others])
      expect(await yosys(emitCore(design), CHECKS)).toContain("Found and reported 0 problems");
  });

  it.each([
    ["a latch", "reg fault; always @* if (reset) fault = clk;", "selection is not empty"],
    ["an undriven net", "wire floating; (* keep *) wire fault = !floating;", "is used but has no driver"],
    ["a net with two drivers", "assign text_read = !reset;", "multiple conflicting drivers"],
  ])("would find %s", async (_, fault, message) => {
    const verilog = emitCore(resolveDesign()).replace("    core core (", `${fault}\n$&`);
    await expect(yosys(verilog, CHECKS)).rejects.toThrow(message);
  });

  it("maps the processor's text memory to block RAM", async () => {
    const commands = ["synth_ice40 -run :map_ffram", "select -count t:SB_RAM40_4K* c:text.* %i"];
    expect(await yosys(emitCore(resolveDesign({ divider: "iterative" })), commands)).toContain("\n1 objects.");
  });
});

it.skipIf(!hasTool("yosys") || !hasTool("nextpnr-ice40"))("a real run agrees with a shipped entry", async () => {
  emptyCache();
  const smallest = { stages: 4, forwarding: false, memoryPorts: 1, divider: "iterative" } as const;
  const design = { ...smallest, prediction: "backward-taken", encoding: "short" } as const;
  const shipped = costOf(design) ?? expect.fail("The design has no current entry.");
  const fresh = await synthesize(design, { seeds: 1, force: true });

  expect(fresh).toMatchObject({ hash: shipped.hash, blockRams: 2 });
  expect(fresh.criticalPath.reduce((sum, { ns }) => sum + ns, 0)).toBeCloseTo(1000 / fresh.mhz, 1);
  // The same tools give the same netlist. Placement also depends on the machine's floating point.
  const sameTools = JSON.stringify(fresh.tools) === JSON.stringify(shipped.tools);
  expect(Math.abs(fresh.area / shipped.area - 1)).toBeLessThanOrEqual(sameTools ? 0 : 0.2);
  expect(Math.abs(fresh.mhz / shipped.mhzBySeed[0] - 1)).toBeLessThan(sameTools ? 0.08 : 0.25);
});
