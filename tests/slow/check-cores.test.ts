import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Campaign } from "../../kernel-lib/check/campaign.js";
import type { Connection } from "../../kernel-lib/check/connect.js";
import { singleInstructions } from "../../kernel-lib/check/programs/instructions.js";
import { checkCore, toVerilog } from "../../kernel-lib/index.js";
import { type Edit, FAULTS, OPCODE_LAST, pipelined, smallPipelined, smallUnified, unified } from "../check/cores.js";
import { connected, sample } from "../check/sample.js";
import { scratchFolder, tacky } from "../support/cli.js";
import { hasTool } from "../support/tools.js";

const SPARE_REGISTERS: Edit = [
  "reg `REGWORD r `REGSIZE;",
  "reg `REGWORD r `REGSIZE, old `REGSIZE; always @(negedge clk) old[0] <= r[0];",
];
const SPARE_MEMORY: Edit = ["reg [7:0] pre;", "reg [7:0] pre; reg `WORD log `MEMSIZE; always @(pc) log[pc] = ir;"];

describe.skipIf(!hasTool("iverilog"))("tacky check", () => {
  it("passes an emitted core, and finds its design from its cycles", async () => {
    const design = {
      stages: 4,
      forwarding: false,
      memoryPorts: 1,
      prediction: "bimodal",
      divider: "iterative",
    } as const;
    const files = { "tacky.v": toVerilog({ ...design, encoding: "short" }).text };
    const {
      passed,
      speed,
      notes,
      hazards = [],
      modules = [],
    } = await checkCore(files, { encoding: "short", random: 10, timeoutSeconds: 500 });
    expect([passed, notes]).toEqual([true, []]);
    expect(speed).toMatchObject({ nearest: design, ratio: 1 });
    expect(speed?.workloads).toHaveLength(12);
    // The model's cycles for the same programs are the independent figures.
    expect(hazards.map(({ cycles }) => cycles)).toEqual(hazards.map(({ nearestCycles }) => nearestCycles));
    expect(hazards).toContainEqual({ name: "Two loads in one word", cycles: 1, nearestCycles: 1 });
    expect(speed?.better?.map(({ knob }) => knob)).toEqual(expect.arrayContaining(["forwarding", "divider"]));
    expect(modules.length).toBeGreaterThan(5);
    expect(modules.flatMap(({ shared }) => shared)).toEqual([]);
  });

  it("passes a student's pipeline from the command line, and leaves its files alone", () => {
    const { "pipelined.v": core, "floats.v": floats, "sizes.vh": sizes } = pipelined();
    const files = {
      "my core.v": Buffer.from(`\ufeff${core.replaceAll("\n", "\r\n")}`, "utf16le"),
      "floats.v": Buffer.from(`// © café\r${floats.replaceAll("\n", "\r")}`, "latin1"),
      "sizes.vh": Buffer.from(`\ufeff${sizes}`),
    };
    const cwd = scratchFolder(files);
    const flags = ["--encoding", OPCODE_LAST, "--random", "20", "--chart", "cycles.svg", "--timeout", "500"];
    const { status, stdout } = tacky(["check", "floats.v", "my core.v", ...flags], { cwd });
    expect(stdout).toMatch(/^PASS.*\n\n.*registers: rf.r; text: mem2; data: mem1/);
    expect(stdout).toContain("The nearest design is: 5 stages, no forwarding.");
    expect(stdout).toContain("land 2 cycles after halt");
    expect(stdout).toMatch(/^A result that the next word reads +2 +2$/m);
    expect(stdout).toContain("halt, pc and pre have more than one owner: always @(posedge reset) at my core.v:84 and");
    expect(status).toBe(0);
    expect(readFileSync(join(cwd, "cycles.svg"), "utf8")).toContain("your core");
    expect(readdirSync(cwd)).toHaveLength(4);
    for (const [name, bytes] of Object.entries(files)) expect(readFileSync(join(cwd, name))).toEqual(bytes);
  });

  it("passes a multi-cycle core with a unified memory", async () => {
    const report = await checkCore(unified(), { random: 20, timeoutSeconds: 500 });
    expect(report).toMatchObject({ passed: true, core: { top: "tacky", text: "memory.cells", data: "memory.cells" } });
    expect(report.notes).toEqual([expect.stringContaining("leaves pre unknown")]);
  });

  it.each<[string, Record<string, string>, Partial<Connection>?, string?]>([
    [
      "signed division, when that is meant",
      { "tacky.v": toVerilog({ intDivide: "signed" }).text },
      { intDivide: "signed" },
    ],
    [
      "no interlocks, when hazards are skipped",
      smallPipelined(...FAULTS["the interlock is tied to zero"].edits),
      { skip: ["hazards"] },
    ],
    [
      "16-bit registers when floats are skipped, and $finish in place of a halt",
      smallUnified(
        ["[16:0] regs", "[15:0] regs"],
        ["done <= 1;", ""],
        ["FETCH: if (!done)", "FETCH: if (ir[15:11] !== SYS)"],
      ),
      { skip: ["float"] },
    ],
    [
      "SystemVerilog with a watchdog, and a reset by level that sets the stack pointer",
      smallUnified(
        ["reg [15:0] pc, ir;", "logic [15:0] pc, ir; int grid [0:1][0:1]; initial #90000 $finish;"],
        ["always @(rst) begin", "always @(posedge clock) if (rst) begin regs[7] = 16'hffff; grid[0][1]++;"],
        ["case (state)", "if (!rst) case (state)"],
      ),
      {},
      "leaves $7 other than 0",
    ],
    [
      "an active-low reset, and tags in an array of their own",
      smallUnified(
        ["input rst", "input rst_n"],
        ["@(rst)", "@(negedge rst_n)"],
        ["reg [16:0] regs [0:7];", "reg [15:0] regs [0:7]; reg tags [7:0];"],
        ...["slot", "n", "held_to", "to"].map((index): Edit => [`regs[${index}]`, `{tags[${index}], regs[${index}]}`]),
      ),
    ],
    [
      "named arrays, the tag in the lowest bit, and a core that runs on after its halt",
      smallPipelined(
        SPARE_REGISTERS,
        SPARE_MEMORY,
        [" && !halt", ""],
        [": r[n])", ": {r[n][0], r[n][16:1]})"],
        ["<= v0;", "<= {v0[15:0], v0[16]};"],
        ["<= v1;", "<= {v1[15:0], v1[16]};"],
      ),
      { registers: "r", text: "processor.mem2", data: "mem1" },
      "its lowest bit",
    ],
    ["a copy of its registers, and a log as large as a memory", smallPipelined(SPARE_REGISTERS, SPARE_MEMORY)],
    [
      "a process that runs only once",
      smallUnified(
        ["done = 0;", ""],
        ["done <= 1;", ""],
        ["$finish;", ""],
        ["reg [16:0] result;", "reg [16:0] result; initial begin done = 0; wait (ir[15:11] == SYS) done = 1; end"],
      ),
      {},
      "a simulation of its own",
    ],
  ])("drives %s", async (_, files, options, note = "") => {
    expect(await sample(files, options)).toContain(note);
  });

  it.each<[Edit, Partial<Connection>, string | RegExp]>([
    [["pc <= target;", "pc <= <= target;"], {}, /^pipelined\.v:115: syntax error\n +pc <= <= target;$/m],
    [["2: y = product(a, b);", "2: y = product(a, c);"], {}, /floats\.v:58: .*`c'/],
    [["$readmemh1(mem2);", "$load(mem2);"], {}, /pipelined\.v:88: .*\$load/],
    [['"sizes.vh"', '"lost.vh"'], {}, "lost.vh not found"],
    [SPARE_MEMORY, { text: "mem3" }, 'no array "mem3"'],
    [SPARE_MEMORY, { registers: "mem1" }, "cannot be a register file"],
    [SPARE_MEMORY, { top: "procesor" }, 'Did you mean "processor"?'],
    [SPARE_MEMORY, { top: "testbench" }, "has no ports"],
  ])("refuses %j with %j", async (edit, options, message) => {
    await expect(sample(pipelined(edit), options)).rejects.toThrow(message);
  });

  it("runs a sample of a stage that there is no time for, and counts the rest", async () => {
    const stages = await connected(smallUnified(), {}, async (subject) => {
      const campaign = new Campaign(subject, 1);
      const listings = singleInstructions().slice(0, 3);
      await campaign.runStage("first", listings);
      await campaign.runStage("second", listings, 0);
      return campaign.stages;
    });
    expect(stages).toMatchObject([
      { passed: 3, notRun: 0 },
      { passed: 0, notRun: 3 },
    ]);
  });

  it("exits with 1 and JSON for a failure, and with 2 for bad input", () => {
    const cwd = scratchFolder({ ...smallPipelined(), "broken.v": "module processor(;" });
    const failed = tacky(["check", "pipelined.v", "floats.v", "--json", "--max-failures", "1"], { cwd });
    expect(failed.status).toBe(1);
    expect(JSON.parse(failed.stdout)).toMatchObject({
      format: 1,
      passed: false,
      encoding: "course",
      failures: [{ kind: "never-halts", words: 1 }],
      notes: [expect.stringContaining("stopped")],
    });
    const refused = tacky(["check", "broken.v"], { cwd });
    expect([refused.status, refused.stdout]).toEqual([2, ""]);
    expect(refused.stderr).toContain("broken.v:1: syntax error");
    const unequipped = tacky(["check", "pipelined.v"], { cwd, env: { PATH: cwd } });
    expect([unequipped.status, unequipped.stderr]).toEqual([2, expect.stringContaining("iverilog is not installed")]);
  });
});
