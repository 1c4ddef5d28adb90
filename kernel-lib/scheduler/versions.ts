// The versions of a program that are worth trying, within its size budget.
import { MEMORY_WORDS } from "../isa/value.js";
import type { Design } from "../pipeline/design.js";
import type { Code } from "./code.js";
import type { Costs } from "./costs.js";
import { improved, padded, type Version } from "./passes.js";

export interface Allowance {
  /** How many words longer than the original the result may be, no-ops apart. */
  readonly budget?: number;
  /** Moves nothing, and only adds the no-ops that the design needs. */
  readonly padOnly?: boolean;
}

const LEAST_DEFAULT_BUDGET = 128;

/** The boldest first. `length` is the original's. */
export function* versionsOf(
  code: Code,
  length: number,
  design: Design,
  costs: Costs,
  allowance: Allowance,
): Generator<Version> {
  const { budget = Math.max(LEAST_DEFAULT_BUDGET, length >> 1), padOnly } = allowance;
  const roomIn = (version: Version): number =>
    Math.min(length + budget + noopsIn(version), MEMORY_WORDS - 1) - version.size;
  const grownBy = (words: number): Version => improved(code, { budget: words, borrows: true }, design, costs);

  function* attempts(): Generator<Version> {
    const first = grownBy(budget);
    yield first;
    // Copies are made before they are packed, so what they will come to is only known afterwards.
    const room = roomIn(first);
    if (budget > 0 && room < 0) yield grownBy(Math.max(budget + 2 * room, 0));
    if (allowance.budget && room > 0) for (const times of [1, 2]) yield grownBy(budget + times * room);
    if (budget > 0 && costs.plan.memory.textCache)
      for (const share of [4, 16]) yield grownBy(Math.floor(budget / share));
    if (costs.directionMatters) yield improved(code, { budget, borrows: true, onward: true }, design, costs);
    yield improved(code, { budget: 0, borrows: false }, design, costs);
  }

  let anyFits = false;
  for (const version of padOnly ? [] : attempts()) {
    if (roomIn(version) < 0) continue;
    anyFits = true;
    yield version;
  }
  const plain = costs.needsNoops && !anyFits ? padded(code, design, costs) : undefined;
  if (plain && plain.size < MEMORY_WORDS) yield plain;
}

function noopsIn({ code }: Version): number {
  return code.blocks.reduce((sum, { words }) => sum + words.filter((word) => word.length === 0).length, 0);
}
