import fc from "fast-check";
import { expect, test } from "vitest";
import { coverage, testPrograms } from "../../kernel-lib/api/verilog.js";
import { assemble, inEncoding } from "../../kernel-lib/assembler/assemble.js";
import { missedLines } from "../../kernel-lib/hardware/coverage/lines.js";
import { observeRun } from "../../kernel-lib/hardware/coverage/observe.js";
import { type CoverageGroup, reachablePoints } from "../../kernel-lib/hardware/coverage/points.js";
import { tiedLines } from "../../kernel-lib/hardware/coverage/ties.js";
import { viewOf } from "../../kernel-lib/jupyter/display.js";
import { type DesignOptions, resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { anyDesign, anyProgram, seeded } from "../support/arbitraries.js";

const NOOP = "r2a $0, r2a $1";

async function reached(group: CoverageGroup, lines: string[], design: DesignOptions = {}) {
  const { points } = await coverage(assemble([...lines, "sys 0"].join("\n")), design, { lines: false });
  const hit = points.filter((point) => point.group === group && point.count > 0);
  return Object.fromEntries(hit.map(({ name, count }) => [name, count]));
}

test("instructions count by slot and type, unless they are no-ops or squashed", async () => {
  const lines = ["cf8 $1, 1", "add $2, add $2", "cvt $1, r2a $1", "jp8 end", "mul $2, mul $2", "end:"];
  expect(await reached("instructions", lines)).toEqual({
    "cf8 in slot 0": 1,
    "add in slot 0 on int": 1,
    "add in slot 1 on float": 1,
    "cvt in slot 0 on float": 1,
    "jp8 in slot 0": 1,
    "sys in slot 0": 1,
  });
});

test.each<[number, DesignOptions, string | undefined]>([
  [0, {}, "Execute 2 to slot 1's register in Execute"],
  [1, {}, "Write to slot 1's register in Execute"],
  [2, {}, "Write to slot 1's register in Read"],
  [3, {}, undefined],
  [0, { stages: 4 }, "Write to slot 1's register in Execute"],
  [1, { stages: 4 }, "Write to slot 1's register in Read"],
  [1, { stages: 6 }, "Execute 3 to slot 1's register in Execute"],
  [2, { stages: 6 }, "Write to slot 1's register in Execute"],
  [0, { bypass: "write" }, "Write to slot 1's register in Execute"],
  [0, { bypass: "accumulator" }, "Write to slot 1's register in Read"],
  [0, { forwarding: false }, "Write to slot 1's register in Read"],
  [0, { forwarding: false, writeThrough: false }, undefined],
])("with %i words between, on %j, a value takes the path from %s", async (gap, design, path) => {
  const lines = ["ci8 $2, 1", ...Array(gap).fill(NOOP), "r2a $0, r2a $2"];
  expect(await reached("forwarding", lines, design)).toEqual(path ? { [`slot 0 in ${path}`]: 1 } : {});
});

test("a jump that is resolved in Read waits, and then takes its operand from Execute 2", async () => {
  const lines = ["ci8 $2, 0", "jnz8 $2, 0"];
  expect(await reached("stalls", lines, { branchStage: "read" })).toEqual({ "jump operand": 1 });
  expect(await reached("forwarding", lines, { branchStage: "read" })).toEqual({
    "slot 0 in Execute 2 to slot 0's register in Read": 1,
  });
});

test("without interlocks, a load that comes too late takes no path", async () => {
  expect(await reached("forwarding", ["li $2, r2a $1", "r2a $2, r2a $1"], { interlocks: false })).toEqual({});
});

test("a slow result takes the first path on which it exists, and is used or overwritten", async () => {
  const lines = ["mul $2, cvt $2", "a2r $3, r2a $2"];
  const design = { stages: 6, multiplyCycles: 2, floatAddCycles: 3 };
  expect(await reached("forwarding", lines, design)).toEqual({
    "slot 0 in Execute 3 to slot 0's accumulator in Execute": 1,
  });
  expect(await reached("units", lines, design)).toEqual({
    "a result of slot 0's multiplier is used by the next word": 1,
    "a result of slot 1's float adder is overwritten by the next word": 1,
  });
});

test("a data cache's points follow a word's load before its store", async () => {
  // Addresses 0 and 8 share the one set that matters.
  const lines = ["ci8 $2, 8", "st $2, li $3", "li $3, r2a $1", "li $3, r2a $1"];
  expect(await reached("caches", lines, { dataCacheWords: 8 })).toEqual({
    "a load in slot 1 misses": 1,
    "a store in slot 0 misses": 1,
    "both accesses of a word miss": 1,
    "a clean line of data is evicted": 1,
    "a load in slot 0 misses": 1,
    "a load has a dirty line written back": 1,
    "a load in slot 0 hits": 1,
  });
});

test("a text cache's points count the words that complete, and wrong paths that would have missed", async () => {
  const lines = [NOOP, "jp8 8", ".origin 8"];
  expect(await reached("caches", lines, { textCacheWords: 8, lineWords: 2 })).toEqual({
    "a fetch misses": 2,
    "a fetch hits": 1,
    "a line of text is evicted": 1,
    "a jump squashes a word that would miss": 1,
  });
});

test("pairs and jump outcomes count as they complete", async () => {
  const lines = ["st $2, li $3", "a2r $4, a2r $4", "jnz8 $0, 0", "jz8 $0, end", "st $2, st $3", "end:"];
  expect(await reached("pairs", lines)).toEqual({
    "a store in slot 0 and a load in slot 1": 1,
    "two writes to one register": 1,
  });
  expect(await reached("jumps", lines)).toEqual({ "jnz8 not taken": 1, "jz8 taken": 1 });
});

test("a squash counts by its cause and by what it throws away", async () => {
  expect(await reached("squashes", ["jz8 $0, end", "pre 1", "st $2, r2a $1", "end:"])).toEqual({
    "a taken jump squashes the word in Read": 1,
    "a taken jump squashes the word in Fetch": 1,
    "a jump squashes a pre in Read": 1,
    "a jump squashes a store in Fetch": 1,
    "sys squashes the word in Fetch": 1,
  });
});

test("no run reaches a point that its design's plan leaves out", () => {
  fc.assert(
    fc.property(anyProgram, anyDesign, (program, options) => {
      const design = resolveDesign(options);
      const planned = new Set(reachablePoints(design).map(({ name }) => name));
      const unplanned = new Set<string>();
      observeRun(inEncoding(program, design.encoding), design, 500, ({ name }) => {
        if (!planned.has(name)) unplanned.add(name);
      });
      expect([...unplanned]).toEqual([]);
    }),
    seeded(60),
  );
});

test.each<DesignOptions>([
  {},
  { stages: 4, forwarding: false, memoryPorts: 1, prediction: "backward-taken", encoding: "grouped" },
  { branchStage: "read", prediction: "bimodal", intDivide: "signed", rightShift: "arithmetic", encoding: "short" },
  { stages: 6, bypass: "accumulator", floatAddCycles: 2, multiplyCycles: 3, dataCacheWords: 4096, ways: 16 },
  { stages: 4, floatAddCycles: 3, memoryDelay: 255, textCacheWords: 8, lineWords: 1 },
])("the shipped programs pass and reach every point of %j", async (design) => {
  const { runs, missed } = await coverage(testPrograms(), design, { lines: false });
  expect([runs.map(({ exitCode }) => exitCode), missed]).toEqual([[0, 0], []]);
});

test("the report lists what is not covered, and says when a program fails", async () => {
  const { text } = viewOf(await coverage(assemble("sys 3", { name: "<thin>" }), {}, { lines: false })) ?? {};
  // 17 packed instructions in two slots on two types; two conditional jumps on two types; five other wide ones.
  expect(text).toMatch(/Instruction × slot × type +1 +77 /);
  expect(text).toMatch(/Not covered: stall causes\s+load-use\ndivide-use\ntaken jump\nwrong guess\n/);
  expect(text).toContain("jz8   slot 0 on int, slot 0 on float\n");
  expect(text).toContain("<thin>: Halted at 0x0000 (line 1) with exit code 3.");
});

test("a line of tacky.v is missed only if no instance runs it", () => {
  const record = (fields: Record<string, string | number>, count: number) =>
    `C '${Object.entries({ f: "tacky.v", n: 1, ...fields })
      .map(([key, value]) => `\x01${key}\x02${value}`)
      .join("")}' ${count}`;
  const data = [
    "# SystemC::Coverage-3",
    record({ l: 1, o: "block", S: "1-2", h: "lane0" }, 0),
    record({ l: 1, o: "block", S: "1-2", h: "lane1" }, 9),
    record({ l: 3, o: "if", S: "3,5" }, 4),
    record({ l: 3, o: "else" }, 0),
    record({ f: "monitor.v", l: 4, o: "block", S: "4" }, 0),
  ];
  expect(missedLines(data.join("\n"), "a\nb\n  c\nd\ne")).toEqual({ total: 4, missed: [{ line: 3, text: "c" }] });
});

test("an if on a signal that every instance ties to a constant need not go both ways", () => {
  const verilog = [
    "module top (",
    "    wire go = 1'b1;",
    "    always @* if (go) a = b;",
    "    part one (.enable(go), .wait(1'b0), .clear(reset));",
    "    part #(.N(2)) two (.enable(1'b1), .wait(busy), .clear(reset));",
    "endmodule",
    "module part (",
    "    always @* if (!enable) a = b;",
    "    always @* if (wait) a = b;",
    "    always @* if (clear) a = b;",
    "endmodule",
  ];
  expect([...tiedLines(verilog.join("\n"))]).toEqual([3, 8]);
});
