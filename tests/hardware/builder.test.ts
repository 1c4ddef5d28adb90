import { expect, test } from "vitest";
import { explained, latch, register, wire, wires } from "../../kernel-lib/hardware/builder/blocks.js";
import { instance } from "../../kernel-lib/hardware/builder/instance.js";
import { defineModule, hierarchyText } from "../../kernel-lib/hardware/builder/module.js";
import { BIT, firstOf, inputs, outputs, WORD } from "../../kernel-lib/hardware/builder/signals.js";
import { sourcesWith } from "../../kernel-lib/hardware/builder/sources.js";

const counter = defineModule({
  name: "counter",
  comment: "Counts.",
  ports: [inputs(BIT, "clk reset enable"), inputs(WORD, "limit"), outputs(WORD, "count"), outputs(BIT, "is_over")],
  body: [
    latch("enable", register(WORD, "count", "count + 16'd1", "16'd0")),
    explained("Only some need this.", wires(wire(BIT, "is_over", "count > limit"))),
  ],
});

test("a module keeps only the ports, logic and comments that its wanted outputs need", () => {
  expect(counter.build(["count"]).text).toBe(`// Counts.
module counter (
    input  wire        clk, reset, enable,
    output reg  [15:0] count
);
    always @(posedge clk)
        if (reset) count <= 16'd0;
        else if (enable) count <= count + 16'd1;
endmodule`);
});

test("an output that is not wanted, but is read inside, is declared there", () => {
  const { text, ports } = counter.build(["is_over"]);
  expect(ports.map(({ name }) => name)).toEqual(["clk", "reset", "enable", "limit", "is_over"]);
  expect(text).toContain("    reg [15:0] count;\n");
});

test("a signal is declared above its first reader, and an instance that nothing reads goes", () => {
  const choices = [
    ["reset", "16'd0"],
    ["clk && reset", "16'd1"],
  ] as const;
  const top = defineModule({
    name: "top",
    comment: "Tops.",
    ports: [inputs(BIT, "clk reset"), outputs(WORD, "y")],
    body: [
      wires(wire(WORD, "y", firstOf(choices, "ticks"))),
      instance(counter, "used", { enable: "1'b1", count: "ticks" }),
      instance(counter, "idle", { count: "unread", is_over: "unread_too" }),
    ],
  });
  expect(hierarchyText(top)).toBe(`// Tops.
module top (
    input  wire        clk, reset,
    output wire [15:0] y
);
    wire [15:0] ticks;

    assign y = reset        ? 16'd0
             : clk && reset ? 16'd1
             : ticks;

    counter used (.clk(clk), .reset(reset), .enable(1'b1), .count(ticks));
endmodule

${counter.build(["count"]).text}`);
});

test("a module from a file brings its ports, at the widths that its parameters give", () => {
  const source = sourcesWith({});
  expect(instance(source("add_rows"), "adder", {}, { PAIRS: 4 }).drives).toMatchObject([
    { name: "sums", range: "63:0" },
  ]);
  expect(source("float_normalize").build([]).parts).toMatchObject([{ name: "leading_zeros" }]);
  expect(() => source("no_such")).toThrow("no_such");
});
