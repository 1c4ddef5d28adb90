// Where a plan's units and wires go. Within a stage, x counts from the latch before it.
import type { Plan } from "../../pipeline/plan.js";
import type { StageName } from "../../pipeline/stages.js";
import { MARGIN } from "../drawing/svg.js";
import { backEndParts } from "./back-end.js";
import { fetchParts, readParts } from "./front-end.js";
import { lanesOf } from "./lanes.js";
import { BEHIND_CACHE } from "./memories.js";
import { type Activity, across, type Bay, LATCH_WIDTH, type Part, type Unit, upright, type Wire, Y } from "./parts.js";

export interface FloorPlan {
  readonly bays: readonly Bay[];
  readonly units: readonly Unit[];
  readonly wires: readonly Wire[];
  readonly latchBottom: number;
  readonly bottom: number;
}

const WIDTHS: Partial<Record<StageName, number>> = { fetch: 184, read: 210, execute: 200 };
const USUAL_WIDTH = 140;
const TEXT_CACHE_WIDTH = 28;
/** Between the wires that lead back below the latches. Each has its label under it. */
const RETURN_STEP = 22;

export function floorPlanOf(plan: Plan): FloorPlan {
  const bays: Bay[] = [];
  for (const stage of plan.stages) {
    const left = bays.length === 0 ? MARGIN + 2 : bays[bays.length - 1].right + LATCH_WIDTH;
    const extra = stage.name === "fetch" && plan.memory.textCache ? TEXT_CACHE_WIDTH : 0;
    bays.push({ ...stage, left, right: left + (WIDTHS[stage.name] ?? USUAL_WIDTH) + extra });
  }
  const [fetch, read, ...backEnd] = bays;
  const lanes = lanesOf(plan);
  const lowest = lanes[lanes.length - 1].y;
  const latchBottom = lowest + 30 + (plan.memory.dataCache ? BEHIND_CACHE : 0);
  const returning = returningValues(plan, bays, (Y.main + lowest) / 2, latchBottom);
  const parts: Part[] = [
    ...fetchParts(plan, fetch),
    ...readParts(plan, read),
    ...backEnd.flatMap((bay) => backEndParts(plan, bay, lanes)),
    ...redirects(plan, bays),
    ...returning,
    ...jumpOperands(plan, bays),
  ];
  return {
    bays,
    units: parts.filter((part) => "box" in part),
    wires: parts.filter((part) => "points" in part),
    latchBottom,
    bottom: Math.max(...returning.flatMap(({ points }) => points.map(([, y]) => y))) + RETURN_STEP,
  };
}

function redirects({ jumps }: Plan, [fetch, read, execute]: readonly Bay[]): Wire[] {
  const toPc = (when: Activity, x: number, y: number, lane: number, text: string): Wire => ({
    ...upright(when, x, Y.jump - 22, y, fetch.left + 8 - 8 * lane, Y.main - 24 + 14 * lane, fetch.left + 22),
    label: { text, at: [fetch.left + 24, y - 8] },
  });
  return [
    toPc("pc-read", read.left + 140, Y.redirectFromRead, 0, "next PC from Read"),
    ...(jumps.resolvedIn === "execute"
      ? [toPc("pc-execute", execute.left + 132, Y.redirectFromExecute, 1, "next PC from Execute")]
      : []),
  ];
}

/** The write-back, and the paths to Execute. Write's shares the write-back's wire, and the nearer ones run inside it. */
function returningValues({ paths }: Plan, bays: readonly Bay[], writeY: number, latchBottom: number): Wire[] {
  const [, read, { left }] = bays;
  const write = bays[bays.length - 1];
  const sources = bays.filter(({ name }) => paths.some(({ from, to }) => from === name && to === "execute"));
  const levelOf = (index: number): number => latchBottom + 14 + index * RETURN_STEP;
  const lowest = levelOf(sources.filter((source) => source !== write).length);
  const outOfWrite = [write.left + 44, writeY, write.left + 70, lowest] as const;

  const bypasses = sources.map((source, index): Wire => {
    const bypass = `${source.name}-execute` as const;
    const outwards = sources.length - 1 - index;
    const intoMux = [left + 8 + 9 * outwards, Y.main + 10 + 9 * outwards, left + 38];
    const ownSlot = paths.some(({ from, ownSlotOnly }) => from === source.name && ownSlotOnly);
    const text = `forward from ${source.title}${ownSlot ? " to the same accumulator" : ""}`;
    const wire =
      source === write
        ? across(bypass, ...outOfWrite, ...intoMux)
        : upright(bypass, source.left - LATCH_WIDTH / 2, latchBottom, levelOf(index), ...intoMux);
    return { ...wire, bypass, label: { text, at: [left + 30, levelOf(index) + 8] } };
  });
  const writeBack = across("writeBack", ...outOfWrite, read.left + 140, Y.main + 28);
  return [{ ...writeBack, label: { text: "write back", at: [read.left + 140, lowest + 8] } }, ...bypasses];
}

function jumpOperands({ paths }: Plan, bays: readonly Bay[]): Wire[] {
  const read = bays[1];
  const sources = bays.filter(({ name }) => paths.some(({ from, to }) => from === name && to === "read"));
  return sources.map(({ name, title, left }, index) => {
    const bypass = `${name}-read` as const;
    const legs = [Y.redirectFromRead, read.left + 200, Y.jump - 8, read.left + 184];
    const text = index === 0 ? "forward to the jump" : `to the jump from ${title}`;
    const x = index === 0 ? read.right + 20 : sources[index - 1].left + 6;
    return {
      ...upright(bypass, left - LATCH_WIDTH / 2, Y.latchTop, ...legs),
      bypass,
      label: { text, at: [x, Y.redirectFromRead - 8] },
    };
  });
}
