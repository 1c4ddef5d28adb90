import { listed } from "../../common/format.js";
import { type Plan, stageNamed } from "../../pipeline/plan.js";
import { isPredictor } from "../../pipeline/predictor.js";
import type { Stage } from "../../pipeline/stages.js";
import { paragraph, workOf } from "./wording.js";

export function workIn(stage: Stage, plan: Plan): string {
  const { jumps, memory } = plan;
  if (stage.name === "fetch") {
    const guesser = jumps.entries > 0 ? ["the target buffer"] : isPredictor(jumps.prediction) ? ["the predictor"] : [];
    return `Reads ${listed([memory.textCache ? "the text cache" : "the text memory", ...guesser])}, and chooses the next PC.`;
  }
  if (stage.name === "read")
    return `Decodes the word, applies the prefix and reads the registers. Resolves ${jumps.resolvedIn === "read" ? "all" : "direct"} jumps.`;
  if (stage.name === "write") return "Writes up to two registers. The word is complete.";
  return workInExecute(stage, plan) || "Only carries the word on.";
}

function workInExecute({ name, position }: Stage, { units, jumps, memory }: Plan): string {
  const longer = units.filter((unit) => unit.name !== "memory" && unit.readyAt > 1);
  const going = longer.filter(({ readyAt }) => readyAt > position + 1);
  const ending = longer.filter(({ readyAt }) => readyAt === position + 1);
  return paragraph(
    position === 0 && "Runs both ALUs.",
    going.length > 0 && `${position === 0 ? "Starts" : "Goes on with"} ${workOf(going)}.`,
    ending.length > 0 && `Finishes ${workOf(ending)}.`,
    memory.stage === name && `Accesses ${memory.dataCache ? "the data cache" : "data memory"}.`,
    jumps.resolvedIn === name && "Resolves conditional jumps and jr.",
  );
}

export function placeOfMemory(plan: Plan): string {
  const { title, position } = stageNamed(plan, plan.memory.stage);
  const address = "TACKY computes no addresses: a load or a store takes its address straight from a register.";
  return position === 0
    ? `${address} Data memory therefore sits beside the ALUs, in ${title}.`
    : `${address} Data memory could thus sit beside the ALUs, but this design puts it a stage later, in ${title}.`;
}
