import type { Plan } from "../../pipeline/plan.js";
import { distance, type Use } from "../../pipeline/rules.js";
import type { Stage } from "../../pipeline/stages.js";
import type { Unit } from "../../pipeline/units.js";
import { explained, latch, type Register, register, verbatim, type Wire, wire, wires } from "../builder/blocks.js";
import { type Block, defineModule, type Module } from "../builder/module.js";
import { BIT, flat, INDEX, inputs, OP, outputs, REGISTER_SET } from "../builder/signals.js";
import { at, CONTROL, laneStages, stageBefore } from "./blueprint.js";

const EMPTY = "8'd0";

const ONLY = [
  "function [7:0] only(input present, input [2:0] index);",
  "    only = {7'd0, present} << index;",
  "endfunction",
];

const JUMP_READS = "only(op0 == `OP_JZ || op0 == `OP_JNZ || op0 == `OP_JR, named0)\n| only(op1 == `OP_JR, named1)";

const CROSSES = "only(writes0 && target0 == 3'd1, 3'd1) | only(writes1 && target1 == 3'd0, 3'd0)";

/** Operands that wait for the same set of registers. */
interface Wait {
  readonly reads: string;
  readonly pending: Wire;
}

export function hazardUnit(plan: Plan): Module {
  const waits = waitsOf(plan);
  const clashes = waits.map(({ reads, pending }) => `|(${reads} & ${pending.name})`);
  const lates = laneStages(plan).map((stage) => at(stage, "late"));
  return defineModule({
    name: "hazard_unit",
    comment: `Holds the word in Read until its operands can be had. It goes by a scoreboard: for each stage that matters,
      the set of registers that the word there has yet to deliver, with a bit for each register.`,
    ports: [
      CONTROL,
      inputs(BIT, "valid issue"),
      inputs(REGISTER_SET, "acc_reads named_reads"),
      inputs(OP, "op0 op1"),
      inputs(INDEX, "named0 named1"),
      inputs(BIT, "writes0 writes1"),
      inputs(INDEX, "target0 target1"),
      inputs(REGISTER_SET, lates.join(" "), "results that will miss the next latch"),
      outputs(BIT, "stall", "the word in Read waits for an operand"),
    ],
    body: [
      explained("The set of just this register, or the empty set.", verbatim("only", ONLY)),
      wires(wire(REGISTER_SET, "rd_writes", "only(writes0, target0) | only(writes1, target1)")),
      explained(
        "No path leads from a slot to the other slot's accumulator.",
        wires(wire(REGISTER_SET, "rd_crosses", CROSSES)),
      ),
      scoreboard(plan),
      explained(
        "A jump uses its operand in Read, so it needs every result a cycle sooner than other instructions do.",
        wires(wire(REGISTER_SET, "jump_reads", JUMP_READS)),
      ),
      explained(
        "The registers whose latest values would not reach the word in time.",
        wires(
          waits.map(({ pending }) => pending),
          wire(BIT, "stall", `valid && ${clashes.length > 1 ? `(${clashes.join(" || ")})` : clashes[0]}`),
        ),
      ),
    ],
  });
}

function scoreboard(plan: Plan): Block {
  const [execute, ...later] = laneStages(plan);
  const moved = (from: string, to: string): Register[] =>
    later.map((stage) => register(REGISTER_SET, at(stage, to), at(stageBefore(plan, stage), from), EMPTY));
  const followed = (set: string): Register[] => [
    register(REGISTER_SET, at(execute, set), `issue ? rd_${set} : ${EMPTY}`, EMPTY),
    ...moved(set, set),
  ];
  const missing = plan.paths.some(({ to }) => to === "read")
    ? " What was late in one stage is missing in the next."
    : "";
  return explained(
    `Each set moves on with its word.${missing}`,
    latch("advance", followed("writes"), followed("crosses"), moved("late", "missing")),
  );
}

function waitsOf(plan: Plan): Wait[] {
  const [acc, named, jump] = (["acc", "reg", "jump"] as const).map((operand) => pendingFor(plan, operand));
  const wait = (reads: string, name: string, set: string): Wait => ({ reads, pending: wire(REGISTER_SET, name, set) });
  return flat<Wait>([
    acc === named
      ? wait("(acc_reads | named_reads)", "pending", acc)
      : [wait("acc_reads", "acc_pending", acc), wait("named_reads", "named_pending", named)],
    jump !== named && wait("jump_reads", "jump_pending", jump),
  ]).filter(({ pending }) => pending.value !== "");
}

/** Only a register's latest writer counts, so a stage's set leaves out what the nearer stages write and can deliver. */
function pendingFor(plan: Plan, operand: Use["operand"]): string {
  const overwritten: string[] = [];
  const terms = laneStages(plan).flatMap((stage) => {
    const sets = undelivered(plan, stage, operand);
    const union = sets.length > 1 && overwritten.length > 0 ? `(${sets.join(" | ")})` : sets.join(" | ");
    const term = overwritten.length > 0 ? `(${[union, ...overwritten].join(" & ~")})` : union;
    if (sets[0] !== at(stage, "writes")) overwritten.push(at(stage, "writes"));
    return sets.length > 0 ? term : [];
  });
  return terms.join(terms.join("").includes("&") ? "\n| " : " | ");
}

/** The sets of registers that the word in `stage` cannot give to this kind of operand, if its word left Read now. */
function undelivered(plan: Plan, stage: Stage, operand: Use["operand"]): string[] {
  const [alu] = plan.units;
  const isTooNear = (unit: Unit, sameSlot: boolean): boolean =>
    distance(plan, unit, { operand, sameSlot }) > stage.position + 1;
  if (isTooNear(alu, true)) return [at(stage, "writes")];
  const inRead = operand === "jump" && plan.jumps.resolvedIn === "read";
  return flat([
    plan.units.some((unit) => isTooNear(unit, true)) && at(stage, inRead ? "missing" : "late"),
    isTooNear(alu, false) && at(stage, "crosses"),
  ]);
}
