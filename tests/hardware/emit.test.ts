import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toVerilog } from "../../kernel-lib/api/verilog.js";
import { resolveEncoding } from "../../kernel-lib/encoding/built-in.js";
import { emitCore } from "../../kernel-lib/hardware/emit.js";
import { sectionsOf } from "../../kernel-lib/hardware/sections.js";
import { verilogPath } from "../../kernel-lib/hardware/template.js";
import { viewOf } from "../../kernel-lib/jupyter/display.js";
import { type DesignOptions, resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { planOf } from "../../kernel-lib/pipeline/plan.js";
import { definePredictor } from "../../kernel-lib/pipeline/predictor.js";
import { runTool } from "../../kernel-lib/system/tools.js";
import { anyDesign, seeded } from "../support/arbitraries.js";
import { scratchFolder } from "../support/cli.js";
import { lint } from "../support/cosimulation.js";
import { hasTool } from "../support/tools.js";

const BENCH_FILES = ["monitor.v", "testbench.v", "dirty_lines.v"];
const MODULE_FILES = readdirSync(verilogPath("")).filter((file) => file.endsWith(".v") && !BENCH_FILES.includes(file));

const moduleNames = (design: DesignOptions) => toVerilog(design).modules.map(({ name }) => name);

test("the header states the design", () => {
  const { text } = toVerilog({ stages: 4, forwarding: false, prediction: "bimodal", predictorEntries: 8 });
  const knobs = Object.fromEntries([...text.matchAll(/^\/\/ {5}([a-z][A-Za-z]+) +(\S+)/gm)].map((row) => row.slice(1)));
  expect(knobs).toMatchObject({ stages: "4", forwarding: "false", predictorEntries: "8", encoding: "course" });
  expect(knobs).not.toHaveProperty("memoryStage");
});

test("an encoding's name stays inside its comment", () => {
  const encoding = { ...resolveEncoding("course"), name: "mine\nmodule stray;" };
  expect(emitCore({ ...resolveDesign(), encoding })).toMatch(/^\/\/ +encoding +mine\?module stray;/m);
});

test.each<[string, DesignOptions, DesignOptions]>([
  ["forwarding_unit", { forwarding: true }, { forwarding: false }],
  ["hazard_unit", { interlocks: true }, { interlocks: false }],
  ["target_buffer", { prediction: "bimodal" }, { prediction: "backward-taken" }],
  ["port_arbiter", { memoryPorts: 1 }, { memoryPorts: 2 }],
  ["divide_timer", { divider: "iterative" }, { divider: "single-cycle" }],
  ["arithmetic_timer", { stages: 4, multiplyCycles: 2 }, { stages: 6, multiplyCycles: 2 }],
  ["float_divide", { stages: 6, multiplyCycles: 2 }, { stages: 6, multiplyCycles: 3 }],
  ["jump_forwarding", { branchStage: "read" }, { branchStage: "read", bypass: "write" }],
  ["bypass", { forwarding: false }, { forwarding: false, writeThrough: false }],
])("%s is there with %j, and not with %j", (name, on, off) => {
  expect(moduleNames(on)).toContain(name);
  expect(moduleNames(off)).not.toContain(name);
});

test("the sections that the sources test are just those that a design decides", () => {
  const sources = MODULE_FILES.map((file) => readFileSync(verilogPath(file), "utf8"));
  const tested = [...sources.join("").matchAll(/`(?:ifdef|ifndef|elsif) (\w+)/g)].map(([, name]) => name);
  expect(new Set(tested)).toEqual(new Set([...Object.keys(sectionsOf(planOf(resolveDesign()))), "SYNTHESIS"]));
});

test("any design reads as if written alone, with a job for each module and one owner for each register", () => {
  fc.assert(
    fc.property(anyDesign, (design) => {
      const { text, modules } = toVerilog(design);
      expect(text).not.toMatch(/`(ifdef|ifndef|elsif) (?!SYNTHESIS)|@insert/);
      expect(text.split("\n").filter((line) => line.length > 120)).toEqual([]);
      expect(modules.length).toBe(text.match(/^endmodule/gm)?.length);
      expect(modules.filter(({ job, instances }) => !/^[A-Z].*\.$/.test(job) || instances === 0)).toEqual([]);
      for (const { source, owns } of modules) {
        const blocks = source
          .split("always @")
          .slice(1)
          .map((block) => block.matchAll(/(\w+)(?:\[\S+\]|(?:\[[^\]]*\])+)? +<= /g));
        const assigned = blocks.flatMap((writes) => [...new Set([...writes].map(([, name]) => name))]);
        expect(assigned.sort()).toEqual([...owns].sort());
      }
    }),
    seeded(25),
  );
});

test("the table of modules gives their copies, jobs and registers", () => {
  const verilog = toVerilog();
  expect(verilog.module("fetch_unit")).toMatchObject({
    job: "Chooses the address to fetch.",
    instances: 1,
    owns: ["pc", "rd_valid", "stopped"],
  });
  // Two operands in each of two lanes, and the ALU's one register is not clocked.
  expect(verilog.module("forwarding_unit").instances).toBe(4);
  expect(verilog.module("alu")).toMatchObject({ instances: 2, owns: [] });
  expect(viewOf(verilog.modules)?.text).toMatch(/^decode_unit +1 .* pre$/m);
  expect(viewOf(verilog.module("alu"))?.html).toContain("a &amp; b");
  expect(() => verilog.module("hazards_unit")).toThrow(/no module "hazards_unit".*hazard_unit/);
});

test.each([
  ["float_add", "floatAddCycles"],
  ["converter", "floatAddCycles"],
  ["multiplier", "multiplyCycles"],
])("%s computes in each of its cycles", (name, knob) => {
  for (const cycles of [2, 3]) {
    const parts = toVerilog({ [knob]: cycles })
      .module(name)
      .source.split("always @(posedge clk)");
    expect(parts.map((part) => /^ {4}\w+ (#\(.*\) )?\w+ \(/m.test(part))).toEqual(Array(cycles).fill(true));
  }
});

test("a user's predictor has no Verilog, and says so", () => {
  const prediction = definePredictor({ name: "mine", create: () => ({ guess: () => undefined, learn() {} }) });
  expect(() => toVerilog({ prediction })).toThrow('"mine" is TypeScript and has no Verilog');
});

test("save writes the four files", () => {
  const folder = scratchFolder();
  toVerilog().save(folder);
  expect(readdirSync(folder).sort()).toEqual(["data.vmem", "tacky.v", "testbench.v", "text.vmem"]);
  expect(() => toVerilog().save(folder, "sys 0" as never)).toThrow("Expected a program");
});

describe.skipIf(!hasTool("verilator"))("Verilator's lint", () => {
  test.each<DesignOptions>([
    {},
    { stages: 4, forwarding: false, writeThrough: false, interlocks: false, branchStage: "read" },
    { memoryPorts: 1, prediction: "bimodal", divider: "iterative", intDivide: "signed", encoding: "short" },
    { stages: 6, floatAddCycles: 3, multiplyCycles: 2, bypass: "accumulator", branchStage: "read" },
  ])("has nothing to say of %j", async (design) => {
    expect(await lint(design)).not.toMatch(/%Warning|%Error/);
  });

  test("has nothing to say of the source files as they are", async () => {
    const files = ["definitions.v", ...MODULE_FILES.filter((file) => file !== "definitions.v")];
    const flags = ["--lint-only", "-Wall", "-Wno-DECLFILENAME", "-Wno-MULTITOP"];
    const log = await runTool("verilator", [...flags, ...files], { cwd: verilogPath(""), timeoutMs: 120_000 });
    expect(log).not.toMatch(/%Warning|%Error/);
  });
});
