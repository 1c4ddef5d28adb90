// The units and wires from Execute to Write.
import { counted } from "../../common/format.js";
import type { Plan } from "../../pipeline/plan.js";
import type { Unit } from "../../pipeline/units.js";
import type { Lane } from "./lanes.js";
import { dataMemoryParts } from "./memories.js";
import { type Activity, across, around, type Bay, branch, type Part, unitIn, upright, type Wire, Y } from "./parts.js";

/** From Execute's latch: where the operands' wire forks to the units. */
const FORK = 66;

export function backEndParts(plan: Plan, bay: Bay, lanes: readonly Lane[]): Part[] {
  if (bay.name === "write") return writeParts(bay, lanes);
  const inLanes = lanes.flatMap((lane) => laneParts(plan, bay, lane));
  return bay.name === "execute" ? [...operandParts(plan, bay), ...inLanes] : inLanes;
}

function operandParts({ paths, jumps }: Plan, { left: x }: Bay): Part[] {
  const unit = unitIn("execute");
  const mux: Part[] = [
    across("execute", x, Y.main, x + 38),
    { ...unit("", around(x + 38, x + 52, Y.main, 72), ["execute"]), shape: "mux" },
  ];
  const jumpUnit = [
    branch(upright("jumpInExecute", x + FORK, Y.main, Y.jump, x + 82)),
    unit("Jump unit", around(x + 82, x + 182, Y.jump, 44), ["jumpInExecute"], ["jz8, jnz8, jr"]),
  ];
  const forwards = paths.length > 0;
  return [
    ...(forwards ? mux : []),
    { ...across("execute", forwards ? x + 52 : x, Y.main, x + FORK), forks: true },
    ...(jumps.resolvedIn === "execute" ? jumpUnit : []),
  ];
}

function laneParts(plan: Plan, bay: Bay, { name, title, y, units }: Lane): Part[] {
  const { name: stage, position, left: x, right: end } = bay;
  const busy: Activity = `${name}-${stage}`;
  const [left, right] = [end - 118, end - 18];
  const into = (when: Activity, level: number, to: number): Wire =>
    position === 0 ? branch(upright(when, x + FORK, Y.main, level, to)) : across(when, x, level, to);

  if (name === "memory") {
    if (stage === plan.memory.stage) return dataMemoryParts(plan.memory, around(left, right, y, 44), into, end);
    return [into(position < units[0].readyAt ? busy : `load-${stage}`, y, end)];
  }
  const working = units.filter(({ readyAt }) => position < readyAt);
  if (working.length === 0) return [across(busy, x, y, end)];
  if (name === "alu")
    return [
      ...[y - 20, y + 20].map((level) => into(busy, level, left + 14)),
      { ...unitIn(stage)(title, around(left + 14, right - 18, y, 64), [busy], ["× 2"]), shape: "alu" },
      across(busy, right - 18, y, end),
    ];
  const causes = position === 0 ? units.flatMap(({ freezeCause }) => freezeCause ?? []) : [];
  const box = unitIn(stage)(title, around(left, right, y, 44), [busy], sharesOf(working, position, units.length));
  return [into(busy, y, left), { ...box, causes }, across(busy, right, y, end)];
}

/** What the units of a lane do in one stage. The two dividers get a line each where they differ. */
function sharesOf(working: readonly Unit[], position: number, inLane: number): string[] {
  const shares = working.map((unit) => shareOf(unit, position));
  if (working.length === inLane && new Set(shares).size === 1) return [shares[0]];
  return working.map(({ serves }, index) => `${serves[0].type}: ${shares[index]}`).reverse();
}

function shareOf({ readyAt, freeze, latency }: Unit, position: number): string {
  if (position === 0 && freeze > 0) return counted(freeze + 1, "cycle");
  if (latency === 2) return position === 0 ? "first half" : "second half";
  return `step ${position === 0 ? 1 : latency - readyAt + position + 1} of ${latency}`;
}

function writeParts({ left: x }: Bay, lanes: readonly Lane[]): Part[] {
  const lowest = lanes[lanes.length - 1].y;
  const mux = around(x + 28, x + 44, (Y.main + lowest) / 2, lowest - Y.main + 36);
  return [
    ...lanes.map(({ name, y }) => across(`${name === "memory" ? "load" : name}-write`, x, y, x + 28)),
    { ...unitIn("write")("", mux, ["writeBack"]), shape: "mux" },
  ];
}
