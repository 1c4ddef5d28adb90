// The two memories, each fast, slow, or behind a cache.
import { counted, grouped } from "../../common/format.js";
import { CAUSE_NAMES, CAUSES } from "../../pipeline/causes.js";
import type { CachePlan, MemoryPlan } from "../../pipeline/memory-plan.js";
import type { Box } from "../drawing/svg.js";
import { type Activity, across, type Part, type Unit, unitIn, upright, type Wire, Y } from "./parts.js";

/** From a data cache down to the memory behind it. */
export const BEHIND_CACHE = 62;

const DATA_CAUSES = CAUSE_NAMES.filter((cause) => CAUSES[cause].kind === "memory" && cause !== "textMiss");

/** `into` gives the wire that leads in at a height. There is one for each port. */
export function dataMemoryParts(
  { stage, ports, delay, dataCache }: MemoryPlan,
  box: Box,
  into: (when: Activity, y: number, to: number) => Wire,
  end: number,
): Part[] {
  const unit = unitIn(stage);
  const access: Activity = `memory-${stage}`;
  const y = box.y + box.height / 2;
  const wires = [
    ...(ports === 1
      ? [into(access, y, box.x)]
      : [into(access, y - 9, box.x), into(`secondPort-${stage}`, y + 9, box.x)]),
    across(`load-${stage}`, box.x + box.width, y, end),
  ];
  if (!dataCache) {
    const details = [counted(ports, "port"), ...(delay > 0 ? [counted(delay, "cycle")] : [])];
    return [...wires, { ...unit("Data memory", box, [access], details), causes: ["memoryPort", ...DATA_CAUSES] }];
  }
  const cache = unit("Data cache", box, [access], [`${grouped(dataCache.words)} words`, shapeOf(dataCache)]);
  const main = unit("Main memory", { ...box, y: box.y + BEHIND_CACHE }, ["transfer-data"], [counted(delay, "cycle")]);
  return [
    ...wires,
    { ...cache, causes: ["memoryPort", ...DATA_CAUSES] },
    main,
    ...transfers("transfer-data", cache, main),
  ];
}

export function textMemoryParts({ delay, textCache }: MemoryPlan, box: Box): Part[] {
  const unit = unitIn("fetch");
  if (!textCache) return [unit("Text memory", box, ["fetch"])];
  const cache = unit("Text cache", box, ["fetch"], [`${grouped(textCache.words)} words`, shapeOf(textCache)]);
  const above = { ...box, y: Y.jump - 26, height: 44 };
  const main = unit("Main memory", above, ["transfer-text"], [counted(delay, "cycle")]);
  const fill = upright("transfer-text", box.x + box.width / 2, above.y + above.height, box.y);
  return [{ ...cache, causes: ["textMiss"] }, main, fill];
}

function shapeOf({ ways, lineWords }: CachePlan): string {
  return `${ways}-way, lines of ${lineWords}`;
}

/** Down for a store or a write-back, and up for a fill. */
function transfers(when: Activity, { box: upper }: Unit, { box: lower }: Unit): Wire[] {
  const [x, top] = [upper.x + upper.width / 2, upper.y + upper.height];
  return [upright(when, x - 12, top, lower.y), upright(when, x + 12, lower.y, top)];
}
