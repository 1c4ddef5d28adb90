import { grouped } from "../../common/format.js";
import type { Snapshot } from "../../experiment/explanation/snapshot.js";
import type { Design } from "../../pipeline/design.js";
import type { Run } from "../../pipeline/simulate.js";
import { STAGE_TITLES } from "../../pipeline/trace.js";
import { blocksView, type Table } from "../blocks.js";
import { designName, programName } from "../captions.js";
import { MARGIN } from "../drawing/svg.js";
import type { View } from "../view.js";
import { type FloorPlan, floorPlanOf } from "./floor-plan.js";
import { type Moment, momentOf } from "./moment.js";
import type { Unit } from "./parts.js";
import { datapathSvg, inUse, stallAt } from "./picture.js";

export function datapathView(design: Design, at?: { readonly run: Run; readonly snapshot: Snapshot }): View {
  const plan = floorPlanOf(design, MARGIN + 2);
  const moment = at && momentOf(at.run, at.snapshot);
  const title = at
    ? `${programName(at.run)}: cycle ${grouped(at.snapshot.cycle)} of ${grouped(at.run.cycles)}`
    : "Datapath";
  const about = `${designName(design)}.`;
  const key = `Grey bars are latches, and each wire stands for both slots.${at ? " Purple is in use." : ""}`;
  const text = blocksView([
    { heading: title },
    { paragraph: about },
    stageTable(plan, moment),
    pathTable(plan, moment),
  ]).text;
  return { text, svg: datapathSvg(title, [about, key], plan, moment) };
}

/** In a cycle, only the units at work are named. */
function stageTable({ bays, units }: FloorPlan, moment: Moment | undefined): Table {
  const named = ({ name, details }: Unit): string => (details.length > 0 ? `${name} (${details.join(", ")})` : name);
  const listed = units.filter((unit) => unit.name && (!moment || inUse(unit, moment) || stallAt(unit, moment)));
  const rows = bays.map(({ stage }, index) => {
    const holding = moment?.holdings[index];
    const own = listed.filter((unit) => unit.stage === stage);
    const held = holding ? [holding.place, holding.word ?? "", holding.note] : [];
    return [STAGE_TITLES[stage], ...held, own.map(moment ? ({ name }) => name : named).join(", ")];
  });
  const titles = moment ? ["Stage", "Holds", "Word", "", "Units in use"] : ["Stage", "Units"];
  return { columns: titles.map((title) => ({ title })), rows };
}

function pathTable({ wires }: FloorPlan, moment: Moment | undefined): Table {
  const rows = wires.flatMap((wire) => {
    if (!wire.label) return [];
    const use = (wire.bypass && moment?.carried.get(wire.bypass)) ?? (inUse(wire, moment) ? "yes" : "");
    return [moment ? [wire.label.text, use] : [wire.label.text]];
  });
  return { columns: [{ title: "Path" }, ...(moment ? [{ title: "In use" }] : [])], rows };
}
