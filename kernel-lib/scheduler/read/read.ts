// Reads a program into the scheduler's form, or throws the Obstacle that stands in the way of moving it.
import type { IntegerOptions } from "../../isa/integer.js";
import { DEFAULT_MAX_CYCLES } from "../../machine/ending.js";
import { type Code, jumpTo, numeral, type Op, opsOf, rewrite, roleOf, wideOp } from "../code.js";
import { prune } from "../flow.js";
import { keptValue, type Note, Obstacle } from "../note.js";
import { type AddressFlow, followAddresses, type Holding, jumpTargets } from "./addresses.js";
import { type Facts, lift } from "./lift.js";
import { resolvePrefixes } from "./prefix-values.js";
import type { Source } from "./source.js";
import { AddressWatch, runTrial, type Trial } from "./trial.js";

export interface Reading {
  readonly code: Code;
  readonly trial: Trial;
  /** Absent where no text address is a value. */
  readonly watch: AddressWatch | undefined;
  /** By address, the labels that are computed on. As values they stay the numbers that they were. */
  readonly pinned: ReadonlyMap<number, number>;
  /** The lines with instructions that no path leads to. */
  readonly unreached: ReadonlySet<number>;
}

/** A compiler's program needs no checking, so its trial only has to find what is hot. */
const PROFILE_WORDS = 500_000;

/** Adds to `notes` as it goes. With `facts`, the program is trusted to use its labels well. */
export function read(source: Source, options: IntegerOptions, keep: number, notes: Note[], facts?: Facts): Reading {
  const { code, words, remarks } = lift(source, keep, facts ?? {});
  const flow = followAddresses(code, facts !== undefined);
  const ops = code.blocks.filter((block) => flow.reached.has(block)).flatMap(opsOf);
  const remarked = ops.flatMap(({ address = -1 }) => remarks.get(address) ?? []);
  notes.push(...remarked.filter((remark) => !(remark instanceof Obstacle)));
  for (const remark of remarked) if (remark instanceof Obstacle) throw remark;

  const hasAddresses = code.tabled.length > 0 || ops.some((op) => op.targets || isLabelConstant(op));
  const watch = hasAddresses && !facts ? new AddressWatch(words, source.tables) : undefined;
  const trial = runTrial(source.program, options, facts ? PROFILE_WORDS : DEFAULT_MAX_CYCLES, watch);
  const pinned = new Map([...(watch?.computedOn ?? []), ...flow.computedOn]);
  notes.push(...[...new Set(pinned.values())].map(keptValue));

  settleJumps(code, flow);
  resolvePrefixes(code);
  checkJumps(code, flow, pinned, watch?.strayJump);
  for (const block of code.blocks)
    rewrite(block, (op) => {
      const isPinned = op.target && isLabelConstant(op) && pinned.has(op.target.address);
      return isPinned ? { ...op, target: undefined, constant: numeral(op.target.address) } : op;
    });
  prune(code);
  weigh(code, trial);
  const unreached = new Set([...words.values()].flat().map(({ line }) => line));
  for (const { line } of ops) unreached.delete(line);
  return { code, trial, watch, pinned, unreached };
}

function isLabelConstant(op: Op): boolean {
  return op.target !== undefined && roleOf(op) === "compute";
}

function isOneLabel({ labels, loaded, numberFrom }: Holding): boolean {
  return labels.length === 1 && !loaded && numberFrom === undefined;
}

/** Gives each `jr` its targets. A label that no path leads to may still be a value, and keeps a word for its address. */
function settleJumps({ blocks, hub }: Code, { reached, jumps }: AddressFlow): void {
  for (const block of blocks) {
    const last = block.words[block.words.length - 1];
    const jump = last.find((op) => jumps.has(op));
    const holding = jump && jumps.get(jump);
    if (!reached.has(block)) block.words = [[wideOp("sys", 0, { constant: numeral(0), live: 0 })]];
    if (!holding) continue;
    const beside = last.filter((op) => op !== jump);
    const ending = isOneLabel(holding)
      ? [beside, [jumpTo(holding.labels[0], jump.line)]]
      : [[...beside, { ...jump, targets: jumpTargets(holding, hub) }]];
    block.words = [...block.words.slice(0, -1), ...ending.filter((word) => word.length > 0)];
  }
}

function checkJumps(code: Code, { jumps }: AddressFlow, pinned: Reading["pinned"], strayJump?: number): void {
  const indirect = [...jumps].filter(([, holding]) => !isOneLabel(holding));
  for (const [{ line }, { numberFrom }] of indirect) {
    if (numberFrom === undefined) continue;
    const origin =
      numberFrom === 0 ? "the 0 that its register has at reset" : `the number that line ${numberFrom} makes`;
    throw new Obstacle(line, `This jr can go to ${origin}, and not to a label.`);
  }
  if (strayJump !== undefined)
    throw new Obstacle(strayJump, "This jr goes to a number from memory, and not to a label.");
  const moving = [
    ...code.tabled,
    ...(code.hub.words[0][0].targets ?? []),
    ...indirect.flatMap(([, { labels }]) => labels),
  ];
  for (const { address } of moving) {
    const line = pinned.get(address);
    if (line !== undefined) throw new Obstacle(line, "This computes with a text address that would have to move.");
  }
}

/** A jump that the trial never met is taken to close a loop if it goes backward. */
function weigh({ blocks }: Code, { outcome: { executions }, taken }: Trial): void {
  for (const block of blocks.slice(1)) {
    block.count = executions[block.address] ?? 0;
    rewrite(block, (op) => {
      const { address = 0, target } = op;
      if (!target || roleOf(op) !== "branch") return op;
      const guess = target.address <= address ? 0.9 : 0.4;
      return { ...op, chance: executions[address] ? taken[address] / executions[address] : guess };
    });
  }
}
