// How many trips a loop makes, found by running its counter.
import { definitionsIn } from "../ir/flow.js";
import { fold } from "../ir/fold.js";
import { type Block, bitsOf, type Constant, isPure, type Operand, type Temp } from "../ir/ir.js";
import type { Loop } from "../ir/loops.js";

const MOST_STEPS = 20_000;
/** Blocks to look back through for a counter's first value. */
const FURTHEST_BACK = 8;

/** The trips after which the test at the bottom ends the loop, unless something else has ended it sooner. */
export function tripCount(loop: Loop, sourcesOf: (block: Block) => readonly Block[]): number | undefined {
  const [latch] = loop.latches;
  const {
    op,
    operands: [test],
    targets,
  } = latch.exit;
  if (op !== "branch" || test.kind !== "temp" || targets.every((target) => loop.blocks.has(target))) return undefined;
  const definitions = definitionsIn(loop.blocks);
  const involved = new Set<Temp>([test]);
  for (const temp of involved)
    for (const { operands } of definitions.get(temp) ?? [])
      for (const each of operands) if (each.kind === "temp") involved.add(each);
  const steps = latch.code.filter(({ result }) => result && involved.has(result));
  if (steps.length !== [...involved].flatMap((temp) => definitions.get(temp) ?? []).length) return undefined;

  const values = firstValues(involved, loop.entries[0], sourcesOf);
  const valueIn = (operand: Operand): Constant | undefined => (operand.kind === "temp" ? values.get(operand) : operand);
  for (let trips = 1; trips * (steps.length + 1) <= MOST_STEPS; trips++) {
    for (const { op, result, operands } of steps) {
      const inputs = operands.map(valueIn);
      values.set(
        result as Temp,
        isPure(op) && inputs.every((input) => input !== undefined) ? fold(op, inputs) : undefined,
      );
    }
    const bits = bitsOf(valueIn(test));
    if (bits === undefined) return undefined;
    if (targets[bits ? 0 : 1] !== loop.header) return trips;
  }
  return undefined;
}

function firstValues(
  temps: ReadonlySet<Temp>,
  entry: Block,
  sourcesOf: (block: Block) => readonly Block[],
): Map<Temp, Constant | undefined> {
  const values = new Map<Temp, Constant | undefined>();
  for (let [block, left] = [entry, FURTHEST_BACK]; left > 0; [block, left] = [sourcesOf(block)[0], left - 1]) {
    for (const {
      op,
      result,
      operands: [source],
    } of block.code.toReversed())
      if (result && temps.has(result) && !values.has(result))
        values.set(result, op === "copy" && source.kind === "constant" ? source : undefined);
    if (sourcesOf(block).length !== 1) break;
  }
  return values;
}
