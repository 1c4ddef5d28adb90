import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { Compiler } from "../../kernel-lib/check/bench/compiler.js";
import { Deadline } from "../../kernel-lib/check/bench/deadline.js";
import { findTopModule } from "../../kernel-lib/check/bench/top-module.js";
import { lanesOf } from "../../kernel-lib/check/lanes.js";
import { structureOf } from "../../kernel-lib/check/structure.js";
import { Sources } from "../../kernel-lib/check/verilog/sources.js";
import { withoutComments } from "../../kernel-lib/check/verilog/text.js";
import { scratchFolder } from "../support/cli.js";
import { hasTool } from "../support/tools.js";
import { pipelined } from "./cores.js";

const sourcesOf = (files: Record<string, string>) =>
  new Sources([{ path: Object.keys(files)[0] }], new Map(Object.entries(files)));
const compilerOf = (text: string) => new Compiler(sourcesOf({ "core.v": text }), scratchFolder(), new Deadline(100));

const MACROS = `\`define W 16 // bits
\`define PICK(a, b) ((a) ? /* first */ b : \\
    \`W'd0)
\`define NAME "sizes.vh"
\`define GLUE(x) x\`\`_q
\`ifdef W \`ifndef W no \`elsif NAME yes \`else no \`endif \`else \`define W 8
\`endif
\`PICK({p, q[1:0]},
  f(r, "s,)")) \`GLUE(pc) "\\" // kept" \`W'h1
\`undef W
\`ifdef W no \`endif
\`include \`NAME
\`WORD
`;

describe("the preprocessor", () => {
  it.skipIf(!hasTool("iverilog")).each([pipelined(), { "macros.v": MACROS, ...pipelined() }])(
    "agrees with that of Icarus",
    (files) => {
      const { stdout } = spawnSync("iverilog", ["-E", "-o", "-", Object.keys(files)[0]], {
        cwd: scratchFolder(files),
        encoding: "utf8",
      });
      const squeezed = (text: string) => withoutComments(text).replace(/\s/g, "");
      expect(squeezed(sourcesOf(files).expansion.text)).toBe(squeezed(stdout));
    },
  );

  it("knows each line's file and number", () => {
    const sources = sourcesOf({ "a.v": '/* one\ntwo */ a\n`define M x \\\n y\n`include "b.v"\n`M', "b.v": "\n\nb" });
    expect([1, 2, 3, 4].map((line) => sources.placeOf(line))).toEqual(["a.v:2", "b.v:3", "a.v:6", "a.v:6"]);
  });

  it.each([
    ["`define A `A\n`A", "core.v:2: a macro uses itself"],
    ['`include "core.v"', "includes itself"],
    ["`ifdef A", "has no `endif"],
    ["\n`else", "core.v:2: this has no `ifdef"],
    ["x = 16` ;", "as in 16'h00ff"],
    [`\`define D(x) x x x x x x x x\n${"`D(".repeat(9)}${"long ".repeat(200)}${")".repeat(9)}`, "longer than 8 MiB"],
    ['`define DO(x) `x "../secret.v"\n`DO(include)', "../secret.v not found in the submission"],
  ])("refuses %#", (text, message) => {
    expect(() => sourcesOf({ "core.v": text }).expansion).toThrow(message);
  });

  it("leaves Icarus no directive in a string or an escaped name", () => {
    expect(sourcesOf({ "core.v": '"`include" \\a"$b `timescale 1ns/1ps `line 1 "x" 0' }).expansion.text).toBe(
      '"\'include" \\a_34_36b \n`timescale  1ns/1ps \n',
    );
  });
});

it("says when Icarus 13 refuses a name that is used before its declaration", () => {
  const log = "tacky-core.v:1: error: Unable to bind wire/reg/memory `b' in `m'\n";
  const compiler = compilerOf("module m; wire a = b;\nreg b; endmodule");
  const later = "tacky-core.v:2:      : A symbol with that name was declared here. Check for declaration after use.";
  expect(compiler.refusal("No", log + later).message).toMatch(
    /core\.v:2:[\s\S]*Icarus 11 accepts that, and Icarus 13 does not/,
  );
  expect(compiler.refusal("No", log).message).not.toContain("Icarus 13");
});

it.skipIf(!hasTool("iverilog"))("finds each module's registers, and those with two owners", async () => {
  const compiler = compilerOf(`module part(input clk); reg [3:0] held; initial held = 0;
      always @(posedge clk) held <= 1; endmodule
    module processor(input clk); reg a, b, c, sum, either; integer i; reg [7:0] words [0:3];
      part first(clk), second(clk);
      task clear; b <= 0; endtask
      always @(posedge clk) begin : one reg t; t = a <= b; for (i = 0; i < 4; i = i + 1) words[c] <= 0; {a, b} <= 0; end
      always @(negedge clk) begin : two reg t; t = 0; for (i = 0; i < 4; i = i + 1) if (a <= b) clear; else case (a) 1: c <= 1; endcase end
      always @* sum = a + b;
      always @(a) first.held = 0;
      generate if (1) begin always @(posedge clk) either <= 0; end else begin always @(posedge clk) either <= 1; end endgenerate
    endmodule`);
  const [top, part] = structureOf(compiler, await findTopModule(compiler));
  expect(top.registers.map(({ name }) => name).sort()).toEqual(["a", "b", "c", "either", "one.t", "two.t", "words"]);
  const writers = [
    { place: "core.v:6", heading: "always @(posedge clk)" },
    { place: "core.v:7", heading: "always @(negedge clk)" },
  ];
  expect(top.shared).toEqual([{ name: "b", bits: 1, words: 1, writers }]);
  expect(part).toMatchObject({
    place: "core.v:1",
    instances: ["first", "second"],
    shared: [{ name: "held", bits: 4 }],
  });
});

it("shares programs evenly among the processors, unless there is too little to share", () => {
  const lengths = (counts: number[], processors: number) =>
    lanesOf(
      counts.map((length) => ({ steps: { length } }) as never),
      processors,
      false,
    ).map((lane) => lane.map(({ steps }) => steps.length));
  expect(lengths([400, 1000, 600], 2)).toEqual([[1000], [400, 600]]);
  expect(lengths([3, 4, 5], 8)).toEqual([[3, 4, 5]]);
});
