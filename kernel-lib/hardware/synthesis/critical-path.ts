// Retells nextpnr's path of cells and wires as a few steps through the pipeline's units.
import type { Design } from "../../pipeline/design.js";
import { STAGE_TITLES, type StageName } from "../../pipeline/stages.js";
import { PREFIXES } from "../generate/blueprint.js";
import type { PathStep } from "./cost.js";
import { type Netlist, namesOf, registerIn, sourceCell } from "./netlist.js";
import type { Segment } from "./report.js";
import { type Stage, type Unit, unitsOf } from "./units.js";

const STAGE_NAMES = Object.keys(PREFIXES) as StageName[];

interface Visit {
  /** Missing for the pipeline latch at which a path starts. */
  readonly unit?: Unit;
  ns: number;
}

export function criticalPath(segments: readonly Segment[], netlist: Netlist, design: Design): PathStep[] {
  const units = unitsOf(design);
  const [first, last] = [segments[0], segments[segments.length - 1]];
  const unitAt = (segment: Segment): Unit | undefined => {
    const find = segment === first || segment === last ? registerIn : sourceCell;
    return units[find(netlist, segment.to.cell)?.attributes.unit ?? ""];
  };
  const visits = visitsOf(segments, unitAt);
  return visits.map(({ unit, ns }, index) => {
    // A loaded word leaves the memory through the port arbiter, in the same stage.
    const isStart = index === 0 || (index === 1 && unit?.startsIn && unit.startsIn === visits[0].unit?.startsIn);
    const start = unit?.cycles?.[cycleAfter(first, netlist)] ?? unit?.startsIn;
    const atEdge = isStart ? start : index === visits.length - 1 ? unitAt(last)?.endsIn : undefined;
    return {
      stage: atEdge ?? unit?.stage ?? latchStage(first, netlist) ?? visits[1]?.unit?.stage ?? "Execute",
      unit: unit?.name ?? "latch",
      ns: Number(ns.toFixed(2)),
    };
  });
}

/** A wire counts with the cell that it leads to, and a multiplexer between two units with the first of them. */
function visitsOf(segments: readonly Segment[], unitAt: (segment: Segment) => Unit | undefined): Visit[] {
  const visits: Visit[] = [];
  for (const segment of segments) {
    const unit = unitAt(segment);
    const last = visits.at(-1);
    if (last && (unit === undefined || unit === last.unit)) last.ns += segment.delay;
    else visits.push({ unit, ns: segment.delay });
  }
  return visits;
}

/** A signal's prefix names the stage that uses it. */
function latchStage(segment: Segment, netlist: Netlist): Stage | undefined {
  const stages = prefixesOf(segment, netlist).flatMap((prefix) =>
    STAGE_NAMES.filter((name) => PREFIXES[name] === prefix),
  );
  return STAGE_TITLES[stages[0]] as Stage | undefined;
}

/** Counted from 0: the cycle of a unit that begins at this register of it. */
function cycleAfter(segment: Segment, netlist: Netlist): number {
  const prefix = prefixesOf(segment, netlist).find((each) => /^cycle\d$/.test(each));
  return prefix === undefined ? 0 : Number(prefix.at(-1)) - 1;
}

function prefixesOf({ to }: Segment, netlist: Netlist): string[] {
  return namesOf(netlist, registerIn(netlist, to.cell)).flatMap((name) => /\.([a-z\d]+)_\w+$/.exec(name)?.[1] ?? []);
}
