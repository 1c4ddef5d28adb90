// Retells nextpnr's path of cells and wires as a few steps through the pipeline's units.
import type { Design } from "../../pipeline/design.js";
import type { PathStep } from "./cost.js";
import { type Netlist, namesOf, registerIn, sourceCell } from "./netlist.js";
import type { Segment } from "./report.js";
import { type Stage, type Unit, unitsOf } from "./units.js";

/** A signal's prefix names the stage that uses it. */
const PREFIXES: Readonly<Record<string, Stage>> = {
  rd: "Read",
  ex: "Execute",
  ex2: "Execute 2",
  ex3: "Execute 3",
  wb: "Write",
};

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
    const atEdge = isStart ? unit?.startsIn : index === visits.length - 1 ? unitAt(last)?.endsIn : undefined;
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

function latchStage({ to }: Segment, netlist: Netlist): Stage | undefined {
  const names = namesOf(netlist, registerIn(netlist, to.cell));
  return names.map((name) => PREFIXES[/\.(\w+?)_\w+$/.exec(name)?.[1] ?? ""]).find((stage) => stage !== undefined);
}
