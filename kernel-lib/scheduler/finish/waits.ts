// How long each word must wait for its operands, on the worst path to it. Without interlocks, no-ops do the waiting.
import { INSTRUCTIONS } from "../../isa/instructions.js";
import { REGISTER_COUNT } from "../../isa/value.js";
import { type Block, type Code, destinationOf, isExit, type Op, roleOf, targetsOf } from "../code.js";
import { type Costs, USES, Use, useOfRegister } from "../costs.js";
import { flowForward, joinEach } from "../flow.js";
import { throughChance } from "../improve/traces.js";

/** For each register, use and slot of a reader: the first cycle in which it can be read. The next word's is 0. */
type Readiness = readonly number[];

const ALL_READY: Readiness = new Array(REGISTER_COUNT * USES.length * 2).fill(0);

function entryFor(register: number, use: Use, slot: number): number {
  return (register * USES.length + use) * 2 + slot;
}

function later(readiness: Readiness, cycles: number): Readiness {
  return readiness.map((cycle) => Math.max(cycle - cycles, 0));
}

/** By block and word. The blocks must be in their final order, since a jump's bubbles can depend on its direction. */
export function waitsIn(code: Code, costs: Costs): Map<Block, number[]> {
  const places = new Map(code.blocks.map((block, place) => [block, place]));
  const waits = new Map<Block, number[]>();

  const walk = (block: Block, entry: Readiness, reach?: (target: Block, state: Readiness) => void): number[] => {
    const ready = [...entry];
    let clock = 0;
    return block.words.map((word) => {
      const exit = word.find(isExit);
      const isBackward = exit?.target !== undefined && (places.get(exit.target) ?? 0) <= (places.get(block) ?? 0);
      if (exit?.falls && exit.target) {
        const wait = reach ? waitBefore(exit.target, block, later(ready, clock)) : 0;
        reach?.(exit.target, later(ready, clock + wait));
        return wait;
      }
      const wait = word.reduce((most, op) => Math.max(most, operandsAt(op, ready) - clock), 0);
      clock += wait;
      for (const op of word) record(op, clock, ready, costs);
      clock++;
      if (!exit || roleOf(exit) === "halt") return wait;
      const arriving = reach && later(ready, clock + costs.bubbles(exit, true, isBackward));
      if (arriving) for (const target of targetsOf(exit)) reach(target, arriving);
      if (roleOf(exit) === "branch") clock += costs.bubbles(exit, false, isBackward);
      return wait;
    });
  };

  /** A wait that only the way into a loop needs is better put before the loop. */
  const waitBefore = (next: Block, block: Block, arriving: Readiness): number => {
    if (next.count <= 1.5 * block.count * throughChance(block)) return 0;
    const start = { ...next, words: next.words.slice(0, Math.max(...arriving)) };
    const total = (entry: Readiness): number => walk(start, entry).reduce((sum, wait) => sum + wait, 0);
    let wait = 0;
    while (total(later(arriving, wait)) > total(ALL_READY)) wait++;
    return wait;
  };

  flowForward(code.blocks[0], ALL_READY, {
    join: joinEach(Math.max),
    through: (block, state, reach) => {
      if (block === code.hub) for (const target of targetsOf(block.words[0][0])) reach(target, state);
      else waits.set(block, walk(block, state, reach));
    },
  });
  return waits;
}

function operandsAt(op: Op, ready: Readiness): number {
  return INSTRUCTIONS[op.mnemonic].reads.reduce((cycle, operand) => {
    const [register, use] = operand === "acc" ? [op.slot, Use.acc] : [op.register, useOfRegister(op)];
    return Math.max(cycle, ready[entryFor(register, use, op.slot)]);
  }, 0);
}

function record(op: Op, clock: number, ready: number[], costs: Costs): void {
  const destination = destinationOf(op);
  if (destination === undefined) return;
  for (const [use, bySlot] of costs.latency(op).distances.entries())
    for (const slot of [0, 1]) ready[entryFor(destination, use, slot)] = clock + bySlot[Number(slot === op.slot)];
}

export function addNoops(code: Code, costs: Costs): void {
  for (const [block, waits] of waitsIn(code, costs))
    block.words = block.words.flatMap((word, index) => [...new Array(waits[index]).fill([]), word]);
}
