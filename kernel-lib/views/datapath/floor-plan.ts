// Which units and wires a design has, and where they go. Within a stage, x counts from the latch before it.
import type { Design } from "../../pipeline/design.js";
import { timingOf } from "../../pipeline/timing.js";
import { type StageName, stageNames } from "../../pipeline/trace.js";
import { execute2Parts, executeParts, writeParts } from "./back-end.js";
import { fetchParts, readParts } from "./front-end.js";
import { type Activity, across, LATCH_WIDTH, type Part, type Unit, upright, type Wire, Y } from "./parts.js";

export interface Bay {
  readonly stage: StageName;
  readonly left: number;
  readonly right: number;
}

export interface FloorPlan {
  /** A latch stands between each two. */
  readonly bays: readonly Bay[];
  readonly units: readonly Unit[];
  readonly wires: readonly Wire[];
}

const WIDTHS: Partial<Record<StageName, number>> = { fetch: 184, read: 210, execute: 200, write: 124 };

export function floorPlanOf(design: Design, start: number): FloorPlan {
  const bays: Bay[] = [];
  for (const stage of stageNames(design)) {
    const left = bays.length === 0 ? start : bays[bays.length - 1].right + LATCH_WIDTH;
    bays.push({ stage, left, right: left + (WIDTHS[stage] ?? 140) });
  }
  const [fetch, read, execute] = bays;
  const write = bays[bays.length - 1];
  const timing = timingOf(design);
  const parts: Part[] = [
    ...fetchParts(design, fetch.left, fetch.right),
    ...readParts(design, read.left, read.right),
    ...executeParts(design, timing, execute.left, execute.right),
    ...(design.stages === 5 ? execute2Parts(design, timing, bays[3].left, bays[3].right) : []),
    ...writeParts(write.left),
    ...redirects(design, fetch, read, execute),
    ...returningValues(design, read, execute, write),
  ];
  return { bays, units: parts.filter((part) => "box" in part), wires: parts.filter((part) => "points" in part) };
}

function redirects({ branchStage }: Design, fetch: Bay, read: Bay, execute: Bay): Wire[] {
  const toPc = (when: Activity, x: number, y: number, lane: number, text: string): Wire => ({
    ...upright(when, x, Y.jump - 22, y, fetch.left + 8 - 8 * lane, Y.main - 24 + 14 * lane, fetch.left + 22),
    label: { text, at: [fetch.left + 24, y - 8] },
  });
  return [
    toPc("pc-read", read.left + 140, Y.redirectFromRead, 0, "next PC from Read"),
    ...(branchStage === "execute"
      ? [toPc("pc-execute", execute.left + 132, Y.redirectFromExecute, 1, "next PC from Execute")]
      : []),
  ];
}

function returningValues({ forwarding, stages, branchStage }: Design, read: Bay, execute: Bay, write: Bay): Wire[] {
  const outOfWrite = [write.left + 44, Y.divide, write.left + 70, Y.writeBack] as const;
  const writeBack: Wire = {
    ...across("writeBack", ...outOfWrite, read.left + 140, Y.main + 28),
    label: { text: "write back", at: [read.left + 148, Y.writeBack - 8] },
  };
  if (!forwarding) return [writeBack];
  const { left, right } = execute;
  const latch = right + LATCH_WIDTH / 2;
  const fromWrite: Wire = {
    ...across("write-execute", ...outOfWrite, left + 12, Y.main + 12, left + 38),
    bypass: "write-execute",
    label: { text: "forward from Write", at: [left + 30, Y.writeBack - 8] },
  };
  const fromExecute2: Wire = {
    ...upright("execute2-execute", latch, Y.latchBottom, Y.bypass, left + 22, Y.main + 24, left + 38),
    bypass: "execute2-execute",
    label: { text: "forward from Execute 2", at: [left + 30, Y.bypass - 8] },
  };
  const toJump: Wire = {
    ...upright("execute2-read", latch, Y.latchTop, Y.redirectFromRead, read.left + 200, Y.jump - 8, read.left + 184),
    bypass: "execute2-read",
    label: { text: "forward to the jump", at: [left + 30, Y.redirectFromRead - 8] },
  };
  const deep = stages === 5 ? [fromExecute2, ...(branchStage === "read" ? [toJump] : [])] : [];
  return [writeBack, fromWrite, ...deep];
}
