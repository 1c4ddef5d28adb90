import { grouped } from "../../common/format.js";
import { storyOf } from "../../experiment/explanation/cycle-sentences.js";
import { checkCycleIn, replayed } from "../../experiment/explanation/replay.js";
import { snapshotOf } from "../../experiment/explanation/snapshot.js";
import { SourceMap } from "../../experiment/explanation/source-map.js";
import type { Design } from "../../pipeline/design.js";
import { type Plan, planOf } from "../../pipeline/plan.js";
import type { Run } from "../../pipeline/simulate.js";
import { blocksView, type Table } from "../blocks.js";
import { designName, programName } from "../captions.js";
import type { View } from "../view.js";
import { type FloorPlan, floorPlanOf } from "./floor-plan.js";
import { type Moment, momentOf } from "./moment.js";
import type { Unit } from "./parts.js";
import { datapathSvg, inUse, stallAt } from "./picture.js";

export function datapathView(design: Design): View {
  return viewOf(planOf(design), "Datapath", [`${designName(design)}.`]);
}

export function datapathCycleView(run: Run, cycle: number): View {
  checkCycleIn(run, cycle);
  const [core, source] = [replayed(run, cycle - 1), new SourceMap(run.program)];
  const snapshot = snapshotOf(core, source);
  const title = `${programName(run)}: cycle ${grouped(cycle)} of ${grouped(run.cycles)}`;
  const sentences = [`${designName(run.design)}.`, storyOf(snapshot, core.plan, source).sentence];
  return viewOf(core.plan, title, sentences, momentOf(snapshot, core.plan, source));
}

function viewOf(plan: Plan, title: string, sentences: readonly string[], moment?: Moment): View {
  const floor = floorPlanOf(plan);
  const key = `Grey bars are latches, and each wire stands for both slots.${moment ? " Purple is in use." : ""}`;
  const { text } = blocksView([
    { heading: title },
    { paragraph: sentences.join(" ") },
    stageTable(floor, moment),
    pathTable(floor, moment),
  ]);
  return { text, svg: datapathSvg(floor, moment, { title, sentences: [...sentences, key] }) };
}

/** In a cycle, only the units at work are named. */
function stageTable({ bays, units }: FloorPlan, moment: Moment | undefined): Table {
  const named = ({ name, details }: Unit): string => (details.length > 0 ? `${name} (${details.join(", ")})` : name);
  const listed = units.filter((unit) => unit.name && (!moment || inUse(unit, moment) || stallAt(unit, moment)));
  const rows = bays.map(({ name: stage, title }, index) => {
    const holding = moment?.holdings[index];
    const own = listed.filter((unit) => unit.stage === stage);
    if (!holding) return [title, own.map(named).join(", ")];
    const { place, word, note, values } = holding;
    return [title, place, word ?? "", note, own.map(({ name }) => name).join(", "), values.join("; ")];
  });
  const titles = moment ? ["Stage", "Holds", "Word", "", "Units in use", "Values"] : ["Stage", "Units"];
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
