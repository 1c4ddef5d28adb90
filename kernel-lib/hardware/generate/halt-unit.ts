import type { Plan } from "../../pipeline/plan.js";
import { latch, register } from "../builder/blocks.js";
import { defineModule, type Module } from "../builder/module.js";
import { BIT, inputs, outputs } from "../builder/signals.js";
import { at, CONTROL, laneStages, stageBefore } from "./blueprint.js";

export function haltUnit(plan: Plan): Module {
  return defineModule({
    name: "halt_unit",
    comment: "Follows sys down the pipeline, so that every word before it completes, and then raises halt.",
    ports: [CONTROL, inputs(BIT, "rd_halts"), outputs(BIT, "halt")],
    body: latch(
      "advance",
      laneStages(plan).map((stage) => register(BIT, at(stage, "halts"), at(stageBefore(plan, stage), "halts"), "1'b0")),
      register(BIT, "halt", "halt || wb_halts", "1'b0"),
    ),
  });
}
