import type { Plan } from "../pipeline/plan.js";
import { sectionsOf } from "./sections.js";
import { fillTemplate, type Insertions } from "./template.js";

/** One of the two modules that run a processor, fitted to its pipeline. */
export function benchText(file: "testbench.v" | "monitor.v", plan: Plan, insertions: Insertions): string {
  const dirtyLines = fillTemplate("dirty_lines.v", {}).split("\n");
  return `${fillTemplate(file, sectionsOf(plan), { ...insertions, dirtyLines })}\n`;
}
