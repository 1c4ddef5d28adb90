// The causes of a freeze are served one after another, so that their cycles add up: a miss in the text cache, then a slow
// unit, and last the data memory, whose final access then ends the freeze.
import type { Plan } from "../../pipeline/plan.js";
import { explained, latch, register, wire, wires } from "../builder/blocks.js";
import { instance } from "../builder/instance.js";
import { type Block, defineModule, type Module } from "../builder/module.js";
import { allOf, BIT, inputs, type Nested, outputs, type Range } from "../builder/signals.js";
import { CONTROL } from "./blueprint.js";

export const WAITED: Range = "4:0";

export function cyclesWaited(cycles: number): string {
  return `5'd${cycles}`;
}

/** Drives `advance`, and `ready` for the data memory. */
export function freezing(plan: Plan): Nested<Block> {
  const { ports, textCache } = plan.memory;
  const hasSlowUnit = plan.units.some(({ freeze }) => freeze > 0);
  const textIsThere = textCache !== null && "!text_busy";
  const ready = allOf(textIsThere, hasSlowUnit && "!ex_busy");
  return [
    wires(wire(BIT, "ex_busy", "ex_busy0 || ex_busy1")),
    instance(timer(plan), "timer", { counts: allOf(textIsThere, "ex_busy") }),
    explained(
      plan.freezes.length === 0
        ? "Nothing ever freezes this pipeline."
        : ports === 1 && "The data memory is served last, so that its final access ends the freeze.",
      wires(
        wire(BIT, "ready", ready, "only the data memory can still hold the pipeline up"),
        wire(BIT, "advance", ports === 1 ? "ready && !memory_busy" : ready, "low while the whole pipeline is frozen"),
      ),
    ),
  ];
}

function timer({ units }: Plan): Module {
  const onlyDivides = units.every(({ freeze, freezeCause }) => freeze === 0 || freezeCause === "divider");
  return defineModule({
    name: onlyDivides ? "divide_timer" : "arithmetic_timer",
    comment: `Counts the cycles for which the pipeline has been frozen for the ${onlyDivides ? "division" : "arithmetic"} in Execute.`,
    ports: [CONTROL, inputs(BIT, "counts"), outputs(WAITED, "waited")],
    body: latch(
      undefined,
      register(
        WAITED,
        "waited",
        `advance ? ${cyclesWaited(0)} : counts ? waited + ${cyclesWaited(1)} : waited`,
        cyclesWaited(0),
      ),
    ),
  });
}
