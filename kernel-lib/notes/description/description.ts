// A design in words, for its notes. Each sentence comes from the plan and the encoding, or holds for every design.
import { listed } from "../../common/format.js";
import type { Design } from "../../pipeline/design.js";
import { type Plan, planOf } from "../../pipeline/plan.js";
import { guessesInFetch } from "../../pipeline/rules.js";
import { blocksView } from "../../views/blocks.js";
import type { View } from "../../views/view.js";
import { layoutOf } from "./encoding.js";
import { controlHazards, dataHazards, memoryHazards, structuralHazards } from "./hazards.js";
import { type Reasons, reasonsFor } from "./reasons.js";
import { placeOfMemory, workIn } from "./stages.js";

/** All of it is plain text. */
export interface DesignDescription {
  /** What the design has, as a list that can follow "It has". */
  readonly features: string;
  readonly encoding: string;
  readonly stages: readonly { readonly stage: string; readonly work: string }[];
  readonly placeOfMemory: string;
  readonly hazards: Readonly<Record<"data" | "control" | "structure" | "memory", string>>;
  /** The case for each choice that it makes. */
  readonly reasons: Reasons;
}

export function describeDesign(design: Design): DesignDescription {
  const plan = planOf(design);
  return {
    features: featuresOf(design, plan),
    encoding: layoutOf(design.encoding),
    stages: plan.stages.map((stage) => ({ stage: stage.title, work: workIn(stage, plan) })),
    placeOfMemory: placeOfMemory(plan),
    hazards: {
      data: dataHazards(plan),
      control: controlHazards(plan),
      structure: structuralHazards(plan),
      memory: memoryHazards(plan),
    },
    reasons: reasonsFor(design, plan),
  };
}

export function descriptionView({ features, stages, hazards }: DesignDescription): View {
  return blocksView([
    { paragraph: `It has ${features}.` },
    {
      columns: [{ title: "Stage", kind: "term" }, { title: "Work" }],
      rows: stages.map(({ stage, work }) => [stage, work]),
    },
    ...Object.values(hazards).map((paragraph) => ({ paragraph })),
  ]);
}

function featuresOf(design: Design, { jumps, memory }: Plan): string {
  const { forwarding, bypass, floatAddCycles, multiplyCycles, divider } = design;
  const features = [
    forwarding ? `${bypass === "all" ? "full" : "partial"} operand forwarding` : "no forwarding",
    guessesInFetch(jumps) && "a jump predictor",
    floatAddCycles > 1 && `a ${floatAddCycles}-cycle float adder`,
    multiplyCycles > 1 && `a ${multiplyCycles}-cycle multiplier`,
    `${divider === "iterative" ? "an iterative" : "a combinational"} integer divider`,
    memory.ports === 1 ? "one data memory port" : "two data memory ports",
    memory.delay > 0 && `a main memory that takes ${memory.delay} cycles`,
    memory.dataCache && "a data cache",
    memory.textCache && "a text cache",
  ];
  return listed(features.filter((feature) => typeof feature === "string"));
}
