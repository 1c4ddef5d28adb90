import type { Operand } from "../../isa/instructions.js";
import { type Plan, stageNamed } from "../../pipeline/plan.js";
import type { Stage } from "../../pipeline/stages.js";
import { explained, heading, latch, type Register, register, wire, wires } from "../builder/blocks.js";
import { instance } from "../builder/instance.js";
import { type Block, defineModule, type Module } from "../builder/module.js";
import {
  allOf,
  anyOf,
  BIT,
  firstOf,
  group,
  INDEX,
  inputs,
  type Nested,
  OP,
  outputs,
  type Port,
  REGISTER_SET,
  TAGGED,
  WORD,
  WRITE,
} from "../builder/signals.js";
import { at, type Blueprint, bitOf, CONTROL, inBothSlots, laneStages, stageBefore } from "./blueprint.js";
import { forwardingUnit } from "./forwarding.js";
import { cyclesWaited, WAITED } from "./freezing.js";
import { type LaneUnit, laneUnits } from "./lane-units.js";
import { lateness, lateUnits } from "./lateness.js";

export function lane(blueprint: Blueprint): Module {
  const { plan } = blueprint;
  const units = laneUnits(blueprint);
  return defineModule({
    name: "lane",
    comment: "Carries one slot from Execute to Write. It owns that slot's part of each latch.",
    parameters: { ACCUMULATOR: "[2:0] ACCUMULATOR = 3'd0" },
    ports: portsOf(plan),
    feedback: "What later stages hand back",
    body: laneStages(plan).map((stage) => [
      heading(stage.title),
      stage.position === 0 ? execute(blueprint, units) : laterStage(plan, stage, units),
      stage.name === plan.memory.stage && memoryAccess(stage),
      units.map(({ instances }) => instances[stage.position]),
      stage.position < plan.executeStages && outcome(plan, stage, units),
    ]),
  });
}

function portsOf(plan: Plan): Nested<Port> {
  const stages = laneStages(plan);
  const writes = stages
    .slice(1)
    .map((stage) => at(stage, "write"))
    .join(" ");
  return [
    CONTROL,
    group(
      "The instruction in Read",
      inputs(BIT, "issue rd_writes"),
      inputs(OP, "rd_op"),
      inputs(INDEX, "rd_named rd_target"),
      inputs(TAGGED, "rd_acc rd_operand"),
    ),
    group("Execute", inputs(WORD, "ex_constant"), outputs(OP, "ex_op"), outputs(WORD, "ex_jump_operand")),
    group("The freeze for a slow unit", inputs(WAITED, "waited"), outputs(BIT, "ex_busy")),
    group("The data memory", outputs(BIT, "load store"), outputs(WORD, "address stored"), inputs(WORD, "loaded")),
    group("Both lanes' results, to be forwarded", inputs(WRITE, inBothSlots(writes))),
    group(
      "This lane's results",
      stages.map((stage) => outputs(REGISTER_SET, at(stage, "late"), "a bit for a result that is late")),
      outputs(WRITE, writes),
    ),
  ];
}

function execute({ design, plan, source }: Blueprint, units: readonly LaneUnit[]): Nested<Block> {
  const operands = (
    [
      ["acc", "acc", "ACCUMULATOR"],
      ["reg", "operand", "ex_named"],
    ] as const
  ).map(([kind, name, index]) => operandOf(plan, kind, name, index));
  const freezing = units.filter(({ unit }) => unit.freeze > 0);
  const busy = freezing.map(({ unit, flag }) => `(ex_${flag} && waited < ${cyclesWaited(unit.freeze)})`);
  return [
    latch(
      "advance",
      register(OP, "ex_op", "issue ? rd_op : `OP_NONE", "`OP_NONE"),
      register(BIT, "ex_writes", "issue && rd_writes", "1'b0"),
      register(INDEX, "ex_target", "rd_target"),
      register(INDEX, "ex_named", "rd_named"),
      operands.map(({ latched }) => latched),
    ),
    operands.map(({ forwarding }) => forwarding),
    explained(
      "What the instruction needs besides the ALU. Each flag goes down the lane as far as it matters.",
      wires(
        units.map(({ flag, takes }) => wire(BIT, `ex_${flag}`, takes)),
        wire(BIT, "ex_loads", "ex_op == `OP_LI || ex_op == `OP_LF"),
        wire(BIT, "ex_stores", "ex_op == `OP_ST"),
        wire(WORD, "ex_jump_operand", "ex_operand[`BITS]"),
      ),
    ),
    explained(
      "A unit that needs more cycles than the stages give it has the pipeline frozen for the rest.",
      wires(wire(BIT, "ex_busy", busy.join("\n|| "))),
    ),
    explained(
      "A load takes its address from the accumulator. A store puts the accumulator at the named register's.",
      wires(wire(WORD, "ex_address", "ex_stores ? ex_operand[`BITS] : ex_acc[`BITS]")),
    ),
    instance(
      source("alu"),
      "alu",
      { op: "ex_op", acc: "ex_acc", operand: "ex_operand", constant: "ex_constant", result: "ex_result" },
      { ARITHMETIC_SHIFT: bitOf(design.rightShift === "arithmetic") },
    ),
  ];
}

function operandOf(plan: Plan, kind: Operand, name: string, index: string): { latched: Register; forwarding?: Block } {
  const unit = forwardingUnit(plan, "execute", kind);
  const latched = register(TAGGED, unit ? `ex_latched_${name}` : `ex_${name}`, `rd_${name}`);
  return {
    latched,
    forwarding: unit && instance(unit, `forward_${name}`, { index, stale: latched.name, value: `ex_${name}` }),
  };
}

function laterStage(plan: Plan, stage: Stage, units: readonly LaneUnit[]): Nested<Block> {
  const before = stageBefore(plan, stage);
  const carried = (range: string, name: string, reset?: string): Register =>
    register(range, at(stage, name), at(before, name), reset);
  const isEarly = lateUnits(plan, before).length > 0;
  const [result, enabled] = [at(stage, "result"), at(stage, isEarly ? "forwards" : "writes")];
  const accessReset = stage.name === plan.memory.stage ? "1'b0" : undefined;
  return [
    latch(
      "advance",
      carried(BIT, "writes", "1'b0"),
      register(BIT, at(stage, "forwards"), allOf(at(before, "writes"), `!${at(before, "unfinished")}`), "1'b0"),
      carried(BIT, "loads", accessReset),
      carried(BIT, "stores", accessReset),
      units.map(({ flag }) => carried(BIT, flag)),
      carried(INDEX, "target"),
      carried(WORD, "address"),
      register(TAGGED, result, leaving(plan, before, units)),
    ),
    explained(
      arriving(plan, stage) !== result && "A loaded word joins here: the memory's own register is its latch.",
      wires(
        wire(TAGGED, at(stage, "value"), `${at(stage, "loads")} ? {${result}[\`IS_FLOAT], loaded} : ${result}`),
        wire(WRITE, at(stage, "write"), `{${enabled}, ${at(stage, "target")}, ${arriving(plan, stage)}}`),
      ),
    ),
  ];
}

function memoryAccess(stage: Stage): Block {
  return wires(
    wire(BIT, "load", at(stage, "loads")),
    wire(BIT, "store", at(stage, "stores")),
    wire(WORD, "address", at(stage, "address")),
    wire(WORD, "stored", `${at(stage, stage.position === 0 ? "acc" : "result")}[\`BITS]`),
  );
}

function outcome(plan: Plan, stage: Stage, units: readonly LaneUnit[]): Nested<Block> {
  const ending = units.filter(({ endsAt }) => endsAt === stage.position);
  const choices = [...new Set(ending.map(({ bits }) => bits))].map((bits) => {
    const flags = ending.filter((unit) => unit.bits === bits).map(({ flag }) => at(stage, flag));
    return [anyOf(flags), bits] as const;
  });
  const result = arriving(plan, stage);
  return [
    explained(
      "The results that are finished in this stage.",
      wires(wire(WORD, at(stage, "bits"), firstOf(choices, `${result}[\`BITS]`))),
    ),
    lateness(plan, stage, units),
  ];
}

/** The result as a stage gets it. After the memory's stage, that may be a loaded word. */
function arriving(plan: Plan, stage: Stage): string {
  return at(stage, stage.position === stageNamed(plan, plan.memory.stage).position + 1 ? "value" : "result");
}

/** The result as a stage passes it on. Its tag has been known since the ALU. */
function leaving(plan: Plan, stage: Stage, units: readonly LaneUnit[]): string {
  const changes = units.some(({ endsAt }) => endsAt === stage.position);
  return changes ? `{${arriving(plan, stage)}[\`IS_FLOAT], ${at(stage, "bits")}}` : arriving(plan, stage);
}
