// What stands above the modules: the design, the stages and the macros.
import { hasEffect, recordOf } from "../../pipeline/design.js";
import { describeKnob, KNOB_NAMES } from "../../pipeline/knobs.js";
import type { Plan } from "../../pipeline/plan.js";
import type { Stage } from "../../pipeline/stages.js";
import { columns } from "../builder/layout.js";
import { flat } from "../builder/signals.js";
import { fillTemplate } from "../template.js";
import { at, type Blueprint } from "./blueprint.js";

export function definitions(blueprint: Blueprint): string {
  const { plan } = blueprint;
  const stages = plan.stages
    .slice(1)
    .map((stage) => ["//    ", at(stage, "").padEnd(6), `${stage.title}: ${workOf(plan, stage)}`]);
  return fillTemplate("definitions.v", {}, { design: header(blueprint), stages: columns(stages) });
}

function header({ design, plan }: Blueprint): string[] {
  const record = recordOf(design);
  const knobs = KNOB_NAMES.filter((knob) => hasEffect(knob, design) && record[knob] !== 0).map((knob) => {
    // An encoding's name is the user's text, and must not end the comment.
    const value = String(record[knob]).replace(/[^ -~]/g, "?");
    return `//     ${knob.padEnd(17)} ${value.padEnd(15)} ${describeKnob(knob).help}`;
  });
  return [
    `// TACKY, a 16-bit VLIW processor, as a pipeline of ${plan.stages.length} stages. Emitted by tacky-lab for this design:`,
    "//",
    ...knobs,
  ];
}

function workOf(plan: Plan, { name, position }: Stage): string {
  if (name === "read") return "decodes the word, reads the registers and owns pre";
  if (name === "write") return "writes the results back to the registers";
  const continues = plan.units.some((unit) => unit.name !== "memory" && unit.readyAt > position);
  const work = flat<string>([
    position === 0 ? "the ALU, and the start of all other arithmetic" : continues && "more of the slow arithmetic",
    name === plan.memory.stage && "the data memory",
  ]);
  return work.join("; ") || "only passes results on";
}
