import { describe, expect, it } from "vitest";
import {
  annotate,
  compare,
  datapath,
  ipcTimeline,
  pipelineDiagram,
  toKanata,
  trace,
} from "../../kernel-lib/api/charts.js";
import { assemble, fromVmem, toVmem } from "../../kernel-lib/api/programs.js";
import { run } from "../../kernel-lib/api/runs.js";
import { definePredictor } from "../../kernel-lib/pipeline/predictor.js";
import { CAUSE_COLOURS } from "../../kernel-lib/views/palette.js";
import { chain, endless, load, parsed, sum } from "./support.js";

const eager = definePredictor({
  name: "eager",
  create: () => ({ guess: (address) => (address === 0 ? 9 : undefined), learn() {} }),
});

describe("an annotated listing", () => {
  it("gives each line its count, its stalls and a sentence", () => {
    const { lines, html } = annotate(run(sum));
    expect(lines.map(({ count, cycles }) => `${count} ${cycles}`)).toEqual(["1 2", "1 2", "10 10", "10 28", "1 1"]);
    expect(lines[2]).toMatchObject({ line: 3, address: 4, label: "loop", source: "sub $2, add $0" });
    expect(lines[3]).toMatchObject({
      causes: { wrongGuess: 18 },
      why: ["is guessed wrongly 9 times, at 2 cycles each"],
    });
    expect(html).toContain(CAUSE_COLOURS.wrongGuess);
  });

  it.each([
    ["li $2\nadd $2", {}, "waits 1 cycle for $2, loaded on line 1"],
    ["div $2\nadd $3", {}, "waits 1 cycle for $0, divided on line 1"],
    ["a2r $2\nadd $2", { forwarding: false }, "waits 2 cycles for $2, written on line 1"],
    ["a2r $2\njnz8 $2, 0", { branchStage: "read" }, "waits 1 cycle for $2, written on line 1 and needed in Read"],
    ["jp8 1", {}, "loses 1 cycle before its target is fetched"],
    ["jz8 $2, 1", {}, "is guessed wrongly once, which costs 2 cycles"],
    ["jz8 $2, 1", { prediction: "none" }, "holds up Fetch for 2 cycles, until it is resolved"],
    ["div $2", { divider: "iterative" }, "freezes the pipeline for 16 cycles to divide"],
    ["li $2, li $3", { memoryPorts: 1 }, "freezes the pipeline for 1 cycle, as two accesses share one port"],
    ["mul $2\nadd $3", { multiplyCycles: 2 }, "waits 1 cycle for $0, multiplied on line 1"],
    ["cvt $2\na2r $3", { floatAddCycles: 2 }, "waits 1 cycle for $0, from the float adder on line 1"],
    ["mul $2", { multiplyCycles: 3, stages: 4 }, "freezes the pipeline for 2 cycles to multiply"],
    ["cvt $2", { floatAddCycles: 3 }, "freezes the pipeline for 1 cycle in the float adder"],
    ["li $2", { memoryDelay: 5 }, "goes to main memory once, which costs 5 cycles"],
    ["li $2", { dataCacheWords: 8 }, "misses the data cache once, which costs 4 cycles"],
    ["nop", { textCacheWords: 8 }, "misses the text cache once, which costs 4 cycles"],
    [
      "st $2",
      { dataCacheWords: 8, storePolicy: "through" },
      "stores through to main memory once, which costs 4 cycles",
    ],
    ["nop", { prediction: eager }, "is taken for a jump once, which costs 1 cycle"],
    ["ci8 $0, 1\nadd $0", { forwarding: false, interlocks: false }, "is the first to go wrong on a stale value"],
  ])("explains %j on %j", (source, design, sentence) => {
    expect(annotate(run(assemble(`${source}\nsys 0`), design)).lines.flatMap(({ why }) => why)).toEqual([sentence]);
  });

  it("says when a wait is not the same in every trip", () => {
    const { lines } = annotate(run(sum, { forwarding: false }));
    expect(lines[2].why).toEqual(["waits 2 cycles in all for $2, written on line 2"]);
  });

  it("goes by address where there is no source", () => {
    const { text } = annotate(run(fromVmem(toVmem(load))));
    expect(text).toMatch(/0001 +add \$2, nop +1 +1 +load-use +waits 1 cycle for \$2, loaded at 0x0000/);
  });

  it("shows the costliest lines of a long program, and keeps all in its data", () => {
    const { lines, text } = annotate(run(assemble(`${"add $2\n".repeat(500)}li $2\nadd $2\nsys 0`)));
    expect(lines).toHaveLength(503);
    expect(text).toMatch(/loaded on line 501.*Of 503 lines, the 120/s);
  });
});

describe("a comparison", () => {
  it("gives the totals, and the lines that changed", () => {
    const { speedup, totals, lines, text } = compare(run(chain, { forwarding: false }), run(chain));
    expect([speedup, totals.cycles]).toEqual([1.5, { a: 12, b: 8, change: -4 }]);
    expect(lines).toMatchObject([2, 3].map((line) => ({ line, a: 3, b: 1, changes: { readAfterWrite: -2 } })));
    expect(text).toContain("B takes 4 fewer cycles than A, a speed-up of 1.500×");
  });

  it("matches a program with its own VMEM", () => {
    expect(compare(run(load), run(fromVmem(toVmem(load)), { stages: 4 })).lines).toMatchObject([
      { address: 1, change: -1 },
    ]);
  });

  it("follows lines that moved between two versions, and says where their results differ", () => {
    const versionOf = (...lines) => run(assemble([...lines, "st $4", "sys 0", ".data", "out: .word 5"].join("\n")));
    const before = versionOf("li $2", "add $2", "a2r $3, add $1", "nop");
    const { lines, speedup, differences, text } = compare(
      before,
      versionOf("li $2", "a2r $3, add $1", "add  $2 ; later"),
    );
    expect(lines).toMatchObject([
      { source: "add $2", at: { a: 2, b: 3 }, changes: { loadUse: -1 } },
      { source: "nop", at: { a: 4, b: null }, changes: { word: -1 } },
    ]);
    expect([speedup, differences]).toEqual([11 / 9, []]);
    expect(text).toMatch(/^ +4 +– +nop/m);
    expect(compare(before, versionOf("li $2", "sub $2")).text).toContain("A and B leave different data at out.");
  });

  it("gives no speed-up for a run that did not halt", () => {
    const { speedup, text } = compare(run(endless, {}, { maxCycles: 50 }), run(endless, {}, { maxCycles: 99 }));
    expect(speedup).toBeNull();
    expect(text).toContain("after 99 cycles");
  });
});

it("every view of a run keeps names, labels and comments as text, and cuts long ones", async () => {
  const label = "é".repeat(3000);
  const comment = `</code><b>&\u001b[2J\t${"x".repeat(3000)}`;
  const source = `${label}: li $2 ; ${comment}\nadd $2 ; ${comment}\njnz8 $0, ${label}\nsys 0`;
  const program = assemble(source, { name: `<b>"&\u0007\n${"n".repeat(3000)}` });
  const [a, b] = [run(program), run(program, { stages: 4 })];
  for (const view of [
    pipelineDiagram(a),
    annotate(a),
    trace(a),
    compare(a, b),
    datapath(a, { cycle: 3 }),
    await ipcTimeline(a),
  ]) {
    const { tags, texts } = parsed(view.svg ?? view.html);
    expect(tags).not.toContain("b");
    expect(texts.join()).toContain('<b>"&');
    expect(view.text + texts.join()).not.toMatch(/[^\P{Cc}\n]|(\p{L})\1{50}/u);
  }
  expect(toKanata(a)).not.toMatch(/(\p{L})\1{200}/u);
});
