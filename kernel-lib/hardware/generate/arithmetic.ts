// Where each slow unit is cut, for 1, 2 and 3 cycles. The first cycle gets less to do, as it begins with forwarding.
import type { Unit } from "../../pipeline/units.js";
import type { Module } from "../builder/module.js";
import { BIT, inputs, WORD } from "../builder/signals.js";
import type { Sources } from "../builder/sources.js";
import { chainModule, choice, type Step, step } from "./chain.js";

const CYCLES = ["one cycle", "two cycles", "three cycles"];

export function floatAdder(source: Sources, { latency, freeze }: Unit): Module {
  const [order, align, sum, normalize] = ["order", "align", "sum", "normalize"].map((name) =>
    step(source(`float_${name}`), name),
  );
  return chainModule({
    name: "float_add",
    comment: `Adds or subtracts two floats, in ${CYCLES[latency - 1]}.`,
    inputs: [inputs(WORD, "a b"), inputs(BIT, "subtracts")],
    cycles: [
      [[order, align, sum, normalize]],
      [
        [order, align],
        [sum, normalize],
      ],
      [[order], [align, sum], [normalize]],
    ][latency - 1],
    frozen: freeze,
  });
}

export function converter(source: Sources, { latency, freeze }: Unit): Module {
  const magnitude = step(source("whole_magnitude"), "whole");
  const count = step(source("leading_zeros"), "count", { bits: "magnitude" }, { WIDTH: 16 });
  const toInt = step(source("float_to_int"), "to_int");
  const finish = [step(source("int_to_float"), "to_float"), choice(WORD, "y", "is_float ? as_int : as_float")];
  return chainModule({
    name: "converter",
    comment: `Converts an int to a float, or a float to an int, in ${CYCLES[latency - 1]}. Both go towards zero.`,
    inputs: [inputs(WORD, "a"), inputs(BIT, "is_float")],
    cycles: [
      [[magnitude, count, toInt, ...finish]],
      [[magnitude], [count, toInt, ...finish]],
      [[magnitude], [count, toInt], finish],
    ][latency - 1],
    frozen: freeze,
  });
}

/** If it `alsoDivides`, a float `div` starts on it a cycle after entering Execute, when the reciprocal is there. */
export function multiplier(source: Sources, { latency, freeze }: Unit, alsoDivides: boolean): Module {
  const [first, ...later] = multiplication(source, latency, alsoDivides ? { b: "factor" } : {});
  const division = alsoDivides ? " It divides floats too, by multiplying with the divisor's reciprocal." : "";
  return chainModule({
    name: "multiplier",
    comment: `Multiplies two ints or two floats, in ${CYCLES[latency - 1]}.${division}`,
    inputs: [inputs(WORD, "a b reciprocal"), inputs(BIT, "is_float divides")],
    cycles: [[choice(WORD, "factor", "divides ? reciprocal : b"), ...first], ...later],
    frozen: freeze,
  });
}

export function floatDivider(source: Sources, { latency }: Unit): Module {
  return chainModule({
    name: "float_divide",
    comment: `Multiplies a float by its divisor's reciprocal, in ${CYCLES[latency - 1]}. It starts in Execute 2, when
      the lane's multiplier is the next word's, so it has one of its own. Synthesis keeps only the half that mantissas need.`,
    inputs: inputs(WORD, "a reciprocal"),
    cycles: multiplication(source, latency, { b: "reciprocal", is_float: "1'b1" }),
    frozen: 0,
  });
}

function multiplication(source: Sources, latency: number, operands: Readonly<Record<string, string>>): Step[][] {
  const halving = (rows: string, sums: string, pairs: number): Step =>
    step(source("add_rows"), `add_${rows}`, { rows, sums }, { PAIRS: pairs });
  const factors = step(source("factors"), "factors", operands);
  const eight = step(source("partial_products"), "partial_products", { rows: "eight_rows" });
  const four = halving("eight_rows", "four_rows", 4);
  const finish = [
    halving("four_rows", "two_rows", 2),
    halving("two_rows", "product", 1),
    step(source("float_multiply"), "pack", operands),
  ];
  return [
    [[factors, eight, four, ...finish]],
    [
      [factors, eight],
      [four, ...finish],
    ],
    [[factors], [eight, four], finish],
  ][latency - 1];
}
