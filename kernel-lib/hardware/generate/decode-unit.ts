import { explained, latch, register, wire, wires } from "../builder/blocks.js";
import { instance, renamed } from "../builder/instance.js";
import { defineModule, type Module } from "../builder/module.js";
import { BIT, INDEX, inputs, OP, outputs, REGISTER_SET, WORD } from "../builder/signals.js";
import { type Blueprint, CONTROL, SLOTS } from "./blueprint.js";
import { decoder } from "./decoder.js";

export function decodeUnit({ design, source }: Blueprint): Module {
  return defineModule({
    name: "decode_unit",
    comment: "Works out what the word in Read does, and which registers it uses. It owns pre.",
    ports: [
      CONTROL,
      inputs(BIT, "live"),
      inputs(WORD, "word address"),
      outputs(OP, "op0 op1"),
      outputs(INDEX, "named0 named1"),
      outputs(WORD, "constant"),
      outputs(REGISTER_SET, "acc_reads named_reads", "a bit for each register"),
      outputs(BIT, "writes0 writes1"),
      outputs(INDEX, "target0 target1"),
    ],
    body: [
      explained(
        "pre changes only as its word leaves Read, so it causes no hazard, and a squashed word cannot touch it.",
        latch("advance && live && op0 == `OP_PRE", register("7:0", "pre", "constant[7:0]", "8'd0")),
      ),
      instance(decoder(design.encoding), "decoder"),
      SLOTS.map((slot) =>
        instance(
          source("register_use"),
          `use${slot}`,
          {
            ...renamed("uses named acc_read named_read target", (port) => port + slot),
            writes: slot === 0 ? "would_write0" : "writes1",
          },
          { ACCUMULATOR: `3'd${slot}` },
        ),
      ),
      wires(
        wire(REGISTER_SET, "acc_reads", "acc_read0 | acc_read1"),
        wire(REGISTER_SET, "named_reads", "named_read0 | named_read1"),
      ),
      explained(
        "Where both slots write one register, slot 1 wins.",
        wires(wire(BIT, "writes0", "would_write0 && !(writes1 && target1 == target0)")),
      ),
    ],
  });
}
