import { describe, expect, it } from "vitest";
import { type CheckOptions, checkCore } from "../../kernel-lib/index.js";
import { checkView } from "../../kernel-lib/views/check.js";
import { corePath, type Edit, singleCycle, smallSingleCycle } from "../check/cores.js";
import { connected, expectSamplePasses, sample } from "../check/sample.js";
import { hasTool } from "../support/tools.js";

const check = (name: string, options: CheckOptions = {}) =>
  checkCore(corePath(`habits/${name}.v`), { skip: "float", random: 5, timeoutSeconds: 500, ...options });

const ports = (list: string, inputs: string): Edit[] => [
  ["(halt, reset, clk)", `(${list})`],
  ["input reset, clk;", `input ${inputs};`],
];
const fetchedBy = (block: string): Edit[] => [
  ["ir = code[pc]; ", ""],
  ["integer s;", `integer s; ${block}`],
];

describe.skipIf(!hasTool("iverilog"))("a correct core", () => {
  it.each([
    ["combinational-fetch", []],
    ["readmem-without-dollar", [/lacks its dollar sign.*readmemh1 at .*:5/]],
    ["shadow-registers", []],
    ["third-input", [/input mode .* tied to 0/]],
  ])("passes with the habit %s", async (name, notes) => {
    const report = await check(name);
    expect(report).toMatchObject({ passed: true, core: { registers: "bank", text: "code", data: "ram" } });
    expect(report.notes).toEqual(notes.map((note) => expect.stringMatching(note)));
  });

  it.each<[string, Edit[]]>([
    [
      "macros, a named block and parts of a word",
      fetchedBy(
        "\n`define AT(m) m[pc]\nalways @ ( * )\n begin : fetch ir[15:8] = `AT(code)[15:8]; ir[7:0] = `AT(code)[7:0]; end",
      ),
    ],
    ["always_comb", fetchedBy("always_comb if (reset) ir = 0; else case (1'b1) default: ir = code[pc]; endcase")],
    [
      "a data memory that is read there, and stored to at the same address",
      [
        ...fetchedBy(
          "always @* ir = code[pc]; reg [15:0] got0, got1; always @* {got0, got1} = {ram[bank[0][15:0]], ram[bank[1][15:0]]};",
        ),
        ["ram[a]}", "s ? got1 : got0}"],
        ["ram[b] <= a", "ram[b] <= #1 a"],
      ],
    ],
    [
      "a block that writes the memory which it reads",
      fetchedBy("always @* begin ir = code[pc]; code[65535] <= 1; end"),
    ],
  ])("needs no word of a memory waited on, with always @* and %s", async (_, edits) => {
    const compiled = await connected(singleCycle(...edits), { skip: ["float"] }, async (subject) => {
      await expectSamplePasses(subject);
      return subject.compiler.read(subject.setup.harness.file);
    });
    expect(compiled.match(/\.array\/port/g)?.length ?? 0).toBeLessThan(100);
  });

  it.each<[string, Edit[], string]>([
    [
      "an enable",
      [...ports("halt, reset, clk, go, debug", "reset, clk, go, debug"), ["(!halt)", "(!halt && go && !debug)"]],
      "go is neither the clock nor the reset, and was tied to 1",
    ],
    [
      "a wide input first",
      [...ports("start, halt, reset, clk", "reset, clk; input [15:0] start"), ["pc <= 0", "pc <= start"]],
      "start is neither",
    ],
    [
      "another top's name and a third input",
      [["processor", "cpu"], ...ports("halt, reset, irq, clk", "reset, irq, clk")],
      "irq is neither",
    ],
    [
      "ports whose names and order tell nothing",
      [...ports("halt, t, z", "t, z"), ["posedge clk) if (reset)", "posedge t) if (z)"]],
      "",
    ],
    ["a reset that is active low, and not named so", [["if (reset)", "if (!reset)"]], "active-low"],
    [
      "other tasks without their dollar",
      [
        ["default: halt <= 1;", 'default: begin halt <= 1; display("bye"); finish; end'],
        ["integer s;", 'integer s; initial readmemh("a.vmem", code);'],
      ],
      "dollar sign",
    ],
    [
      "a task of its own named like a system task",
      [
        ["default: halt <= 1;", "default: stop;"],
        ["integer s;", "integer s; task stop; halt <= 1; endtask"],
      ],
      "",
    ],
    [
      "a mirror of its registers that has the likelier name",
      [
        [
          "integer s;",
          "integer s, m; reg [16:0] regs [0:7]; always @(negedge clk) for (m = 0; m < 8; m = m + 1) regs[m] = bank[m];",
        ],
      ],
      "",
    ],
    [
      "two more memories with likelier names",
      [
        [
          "integer s;",
          "integer s; reg [15:0] text [0:2047], data [0:2047]; always @(negedge clk) text[pc] = data[pc];",
        ],
      ],
      "",
    ],
  ])("is driven with %s", async (_, edits, note) => {
    const notes = await sample(smallSingleCycle(...edits), { skip: ["float"] });
    if (note === "") expect(notes).toBe("");
    else expect(notes).toContain(note);
  });
});

describe.skipIf(!hasTool("iverilog"))("a faulty core", () => {
  it("has its compile error shown, however long Icarus would take over the rest", async () => {
    await expect(check("slow-compile-with-error", { timeoutSeconds: 5 })).rejects.toThrow(
      /error\.v:6: error: .*no_such_name/,
    );
  });

  it("that loses its first word has that one failure, and nothing set aside", async () => {
    const { failures, stages } = await check("first-word-lost");
    expect(failures.map(({ cause }) => cause?.message)).toEqual([
      expect.stringMatching(/^The word at address 0 has no effect/),
    ]);
    expect(stages.map(({ setAside }) => setAside)).toEqual([0, 0, 0, 0, 0, 0, 0]);
  });

  it("whose no-op writes has the no-op named", async () => {
    const { failures } = await check("no-op-writes");
    expect(failures.map(({ cause }) => cause)).toEqual([
      { kind: "no-op-writes", message: expect.stringMatching(/^The no-op .* changes \$[01]: /) },
    ]);
  });

  it("has the pre behind its mul named, and the no-op behind its ci8", async () => {
    const { failures } = await check("pre-after-mul", { maxFailures: 3 });
    expect(failures.map(({ cause }) => cause?.message)).toEqual([
      expect.stringMatching(/^"pre .* changes \$0 when it comes straight behind "mul /),
      // Its r2a in slot 1 is a real move, which also undoes a write of slot 0.
      expect.stringMatching(/^It matches a no-op that writes its accumulator back/),
      expect.stringMatching(/^The no-op .* straight behind "ci8 /),
    ]);
  });

  it.each<[string, Edit[], string | undefined, RegExp]>([
    ["starts at address 1", [["pc <= 0", "pc <= 1"]], "first-word", /address 0 has no effect/],
    [
      "runs its first word twice",
      [
        ["integer s;", "integer s; reg again;"],
        ["pc <= 0;", "pc <= 0; again <= 1;"],
        ["pc <= pc + 1;", "pc <= pc + !again; again <= 0;"],
      ],
      "first-word",
      /executed twice/,
    ],
    ["resets pre to 1", [["prefix <= 0", "prefix <= 1"]], "prefix-at-reset", /does not leave pre at 0/],
    ["has a wrong sub", [["a - b", "b - a"]], "instruction", /all is right until "sub /],
    [
      "has a no-op that writes only beside an add",
      [["1: if (n != s) bank[s] = old[n];", "1: if (n != s) bank[s] = old[n]; else if (ir[15:11] == 2) bank[1] = 7;"]],
      "no-op-writes",
      /The no-op in "add \$\d, nop"/,
    ],
    [
      "loads wrongly once it has stored",
      [
        ["integer s;", "integer s; reg dirty;"],
        ["pc <= 0;", "pc <= 0; dirty <= 0;"],
        ["19: ram[b] <= a;", "19: begin ram[b] <= a; dirty <= 1; end"],
        ["{op[0], ram[a]}", "{op[0], ram[a] + dirty}"],
      ],
      undefined,
      /isolated no cause.*passes alone/,
    ],
  ])("that %s is blamed for that, or for nothing", async (_, edits, kind, sentence) => {
    const report = await checkCore(smallSingleCycle(...edits), { skip: "float", maxFailures: 1, timeoutSeconds: 500 });
    expect(checkView(report).text).toMatch(sentence);
    expect(report.failures[0].cause?.kind).toBe(kind);
  });
});
