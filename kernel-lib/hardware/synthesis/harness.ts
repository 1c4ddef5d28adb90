// What is put round the core to measure it. harness.v serves fast memory.
import type { Design } from "../../pipeline/design.js";
import { latch, register, wire, wires } from "../builder/blocks.js";
import { instance, renamed } from "../builder/instance.js";
import { type Block, defineModule, hierarchy, hierarchyText, type Module } from "../builder/module.js";
import { anyOf, BIT, inputs, type Nested, outputs } from "../builder/signals.js";
import { type Blueprint, blueprintOf } from "../generate/blueprint.js";
import { core } from "../generate/core.js";
import { frontOfMemory, isSlow, type Side, transfersOf } from "../generate/slow-memory.js";
import { sectionsOf } from "../sections.js";
import { fillTemplate } from "../template.js";

const BYTE = "7:0";

/** The module `harness`, and those that it needs besides the ones in `verilog`, which is the design's tacky.v. */
export function harnessFor(design: Design, verilog: string): string {
  const blueprint = blueprintOf(design);
  if (blueprint.plan.memory.delay === 0) {
    const harness = fillTemplate("../synthesis/harness.v", sectionsOf(blueprint.plan));
    return `${harness}\n${hierarchyText(blueprint.source("data_bank"))}`;
  }
  return hierarchy(slowHarness(blueprint))
    .filter(({ name }) => !verilog.includes(`\nmodule ${name} `))
    .map(({ text }) => text)
    .join("\n");
}

function slowHarness(blueprint: Blueprint): Module {
  const { plan, source } = blueprint;
  const hasTextCache = isSlow(plan.memory, "text");
  const text = hasTextCache ? "text_memory" : "text";
  return defineModule({
    name: "harness",
    comment: "Puts the core and its caches between block RAMs of 256 words, which stand in for the main memories.",
    ports: [inputs(BIT, "clk reset"), outputs(BIT, "halt"), outputs(BYTE, "data_page text_page")],
    body: [
      instance(core(blueprint), "core"),
      hasTextCache && transfers(blueprint, "text"),
      instance(
        source("text_memory"),
        "text",
        { read: `${text}_read`, address: `${text}_address[7:0]`, word: hasTextCache ? "text_bank_word" : "text_word" },
        { ADDRESS_BITS: 8 },
      ),
      transfers(blueprint, "data"),
      instance(source("data_bank"), "bank", {
        ...renamed("read write", (port) => `data_memory_${port}`),
        address: "data_memory_address[7:0]",
        stored: "data_memory_stored[15:0]",
        loaded: "data_bank_word",
      }),
      wires(wire(BYTE, "text_page", `${text}_address[15:8]`), wire(BYTE, "data_page", "data_memory_address[15:8]")),
    ],
  });
}

/** A main memory would be off the chip. A count stands in for its delay, and one word, repeated, for a line. */
function transfers(blueprint: Blueprint, side: Side): Nested<Block> {
  const { memory } = blueprint.plan;
  const { readWords } = transfersOf(memory, side);
  const [waited, done] = [`${side}_waited`, `${side}_memory_done`];
  const asked = anyOf(`${side}_memory_read`, side === "data" && "data_memory_write");
  return [
    frontOfMemory(blueprint, side),
    latch(
      undefined,
      register(BYTE, waited, `(${asked}) && !${done} ? ${waited} + 8'd1 : 8'd0`, "8'd0"),
      register(BIT, done, `${waited} == 8'd${memory.delay - 2}`, "1'b0"),
    ),
    wires(wire(`${16 * readWords - 1}:0`, `${side}_memory_loaded`, `{${readWords}{${side}_bank_word}}`)),
  ];
}
