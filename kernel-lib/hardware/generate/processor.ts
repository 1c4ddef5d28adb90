import { instance, renamed } from "../builder/instance.js";
import { defineModule, type Module } from "../builder/module.js";
import { BIT, inputs, outputs } from "../builder/signals.js";
import type { Blueprint } from "./blueprint.js";
import { core, portSuffixes } from "./core.js";

export function processor(blueprint: Blueprint): Module {
  const { plan, source } = blueprint;
  const dataPorts = portSuffixes(plan).map((suffix) => ({
    ...renamed(["read", "write", "stored", "loaded"].map((port) => port + suffix).join(" "), (port) => `data_${port}`),
    [`address${suffix}`]: `data_address${suffix}[DATA_ADDRESS_BITS-1:0]`,
  }));
  return defineModule({
    name: "processor",
    comment: "The top module: the core and its two memories. Narrower addresses make memories that fit a small FPGA.",
    parameters: { TEXT_ADDRESS_BITS: "TEXT_ADDRESS_BITS = 16", DATA_ADDRESS_BITS: "DATA_ADDRESS_BITS = 16" },
    ports: [outputs(BIT, "halt"), inputs(BIT, "reset clk")],
    body: [
      instance(core(blueprint), "core"),
      instance(
        source("text_memory"),
        "text",
        { read: "text_read", address: "text_address[TEXT_ADDRESS_BITS-1:0]", word: "text_word" },
        { ADDRESS_BITS: "TEXT_ADDRESS_BITS" },
      ),
      instance(source("data_memory"), "data", Object.assign({}, ...dataPorts), { ADDRESS_BITS: "DATA_ADDRESS_BITS" }),
    ],
  });
}
