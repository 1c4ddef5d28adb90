// The units of a lane besides the ALU: which instructions each takes, where it stands, and when it answers.
import { ITERATIVE_DIVIDE_CYCLES, type Unit } from "../../pipeline/units.js";
import { instance } from "../builder/instance.js";
import type { Block } from "../builder/module.js";
import { converter, floatAdder, floatDivider, multiplier } from "./arithmetic.js";
import { type Blueprint, bitOf, unitNamed } from "./blueprint.js";

export interface LaneUnit {
  readonly unit: Unit;
  /** Goes down the lane with the instruction, under each stage's prefix, to say that the unit has its result. */
  readonly flag: string;
  /** When the flag is set in Execute. */
  readonly takes: string;
  /** The signal with the result's bits. */
  readonly bits: string;
  /** The position of the stage at whose end they are there. */
  readonly endsAt: number;
  /** By the position of their stage. */
  readonly instances: readonly (readonly Block[])[];
}

const IS_FLOAT = "ex_acc[`IS_FLOAT]";
const OPERANDS = { a: "ex_acc[`BITS]", b: "ex_operand[`BITS]" };

export function laneUnits(blueprint: Blueprint): LaneUnit[] {
  const { plan, source } = blueprint;
  const adder = unitNamed(plan, "floatAdder");
  const adds = { ...OPERANDS, subtracts: "ex_op == `OP_SUB", y: "float_sum" };
  const converts = { a: OPERANDS.b, is_float: "ex_operand[`IS_FLOAT]", y: "converted" };
  return [
    laneUnit(adder, "adds_floats", `(ex_op == \`OP_ADD || ex_op == \`OP_SUB) && ${IS_FLOAT}`, adds.y, [
      instance(floatAdder(source, adder), "float_add", adds),
    ]),
    laneUnit(adder, "converts", "ex_op == `OP_CVT", converts.y, [
      instance(converter(source, adder), "converter", converts),
    ]),
    ...multiplying(blueprint),
    integerDivision(blueprint),
  ];
}

function laneUnit(unit: Unit, flag: string, takes: string, bits: string, ...instances: Block[][]): LaneUnit {
  return { unit, flag, takes, bits, endsAt: unit.readyAt - 1, instances };
}

/** A float `div` that freezes the pipeline has its reciprocal while still in Execute, and can use the multiplier there. */
function multiplying({ plan, source }: Blueprint): LaneUnit[] {
  const [multiply, divide] = [unitNamed(plan, "multiplier"), unitNamed(plan, "floatDivider")];
  const shares = divide.freeze > 0;
  const reciprocal = instance(source("float_reciprocal"), "float_reciprocal", {
    enable: enableOf(divide),
    a: OPERANDS.b,
    y: "reciprocal",
  });
  const product = instance(multiplier(source, multiply, shares), "multiplier", {
    ...OPERANDS,
    is_float: IS_FLOAT,
    divides: "ex_op == `OP_DIV",
    y: "product",
  });
  const quotient = instance(floatDivider(source, multiply), "float_divide", {
    a: "ex2_result[`BITS]",
    y: "float_quotient",
  });
  const dividesFloats = `ex_op == \`OP_DIV && ${IS_FLOAT}`;
  return [
    laneUnit(multiply, "multiplies", "ex_op == `OP_MUL", "product", [reciprocal, product]),
    laneUnit(divide, "divides_floats", dividesFloats, shares ? "product" : "float_quotient", [], [quotient]),
  ];
}

function integerDivision({ design, plan, source }: Blueprint): LaneUnit {
  const unit = unitNamed(plan, "integerDivider");
  const divider = instance(
    source("integer_divider"),
    "integer_divider",
    { ...OPERANDS, enable: enableOf(unit), y: "quotient" },
    { SIGNED: bitOf(design.intDivide === "signed") },
  );
  const division = laneUnit(unit, "divides_integers", `ex_op == \`OP_DIV && !${IS_FLOAT}`, "quotient", [divider]);
  // The next word may need the iterative divider at once, so its quotient is taken as the freeze ends.
  return unit.freeze === ITERATIVE_DIVIDE_CYCLES ? { ...division, endsAt: 0 } : division;
}

/** The register after a unit's first cycle works during the unit's freeze, or else is part of the next latch. */
function enableOf({ freeze }: Unit): string {
  return freeze > 0 ? "1'b1" : "advance";
}
