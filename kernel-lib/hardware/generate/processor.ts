import { instance, renamed } from "../builder/instance.js";
import { type Block, defineModule, type Module } from "../builder/module.js";
import { BIT, inputs, type Nested, outputs } from "../builder/signals.js";
import type { Blueprint } from "./blueprint.js";
import { core, portSuffixes } from "./core.js";
import { frontOfMemory, isSlow, mainMemory, type Side } from "./slow-memory.js";

export function processor(blueprint: Blueprint): Module {
  const memory = (side: Side, fast: (blueprint: Blueprint) => Block): Nested<Block> =>
    isSlow(blueprint.plan.memory, side)
      ? [frontOfMemory(blueprint, side), mainMemory(blueprint, side)]
      : fast(blueprint);
  return defineModule({
    name: "processor",
    comment: "The top module: the core and its two memories. Narrower addresses make memories that fit a small FPGA.",
    parameters: { TEXT_ADDRESS_BITS: "TEXT_ADDRESS_BITS = 16", DATA_ADDRESS_BITS: "DATA_ADDRESS_BITS = 16" },
    ports: [outputs(BIT, "halt"), inputs(BIT, "reset clk")],
    body: [instance(core(blueprint), "core"), memory("text", textMemory), memory("data", dataMemory)],
  });
}

function textMemory({ source }: Blueprint): Block {
  return instance(
    source("text_memory"),
    "text",
    { read: "text_read", address: "text_address[TEXT_ADDRESS_BITS-1:0]", word: "text_word" },
    { ADDRESS_BITS: "TEXT_ADDRESS_BITS" },
  );
}

function dataMemory({ plan, source }: Blueprint): Block {
  const ports = portSuffixes(plan).map((suffix) => ({
    ...renamed(["read", "write", "stored", "loaded"].map((port) => port + suffix).join(" "), (port) => `data_${port}`),
    [`address${suffix}`]: `data_address${suffix}[DATA_ADDRESS_BITS-1:0]`,
  }));
  return instance(source("data_memory"), "data", Object.assign({}, ...ports), { ADDRESS_BITS: "DATA_ADDRESS_BITS" });
}
