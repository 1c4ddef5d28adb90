// An oracle for short blocks: it tries every order and packing of their instructions.
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import type { Program } from "../../kernel-lib/assembler/program.js";
import { INSTRUCTIONS, PACKED_MNEMONICS } from "../../kernel-lib/isa/instructions.js";
import { type Instruction, isNoop, registersRead, registerWritten } from "../../kernel-lib/isa/word.js";
import type { DesignOptions } from "../../kernel-lib/pipeline/design.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { randomNumbers } from "./programs.js";
import { scheduled, statementsOf } from "./support.js";

interface Placed extends Instruction {
  slot: number;
}

/** With the distances of the manual's table of data stalls: after a load or a `div`, and after the rest. */
export const PIPELINES = [
  { design: {}, slow: 2, plain: 1 },
  { design: { forwarding: false }, slow: 3, plain: 3 },
  { design: { forwarding: false, writeThrough: false }, slow: 4, plain: 4 },
];

const LOADS = ["li $2", "lf $3", "li $4", "lf $5", "li $6", "li $7", "li $1", "li $0"];

/** Values that no analysis can know, and then jumps that nothing can move across, in which the loads complete. */
const START = [
  ...LOADS.flatMap((load, address) => [`ci $0, ${address}`, load]),
  ...[2, 4, 6].map((register) => `jz8 $${register}, never`),
];

export function randomBlock(seed: number): Placed[] {
  const { between, pick } = randomNumbers(seed);
  const mnemonics = [...PACKED_MNEMONICS.filter((each) => each !== "jr"), "r2a", "a2r", "li", "ci8"] as const;
  const block: Placed[] = [];
  for (const length = between(3, 8); block.length < length; ) {
    const mnemonic = pick(mnemonics);
    const instruction = { mnemonic, register: between(0, 7), slot: mnemonic === "ci8" ? 0 : between(0, 1) };
    if (!isNoop(instruction, instruction.slot)) block.push(instruction);
  }
  return block;
}

export function programOf(words: Placed[][]): Program {
  const spelled = words.map((word) => {
    const [{ mnemonic, register }] = word;
    if (mnemonic === "ci8") return `ci8 $${register}, ${10 + register}`;
    const slots = [0, 1].map((slot) => word.find((each) => each.slot === slot));
    return slots.map((each) => (each ? `${each.mnemonic} $${each.register}` : "nop")).join(", ");
  });
  return assemble([...START, ...spelled, "sys 0", "never: sys 1", ".data", ".word 1, 2, 3, 4, 5, 6, 7, 8"].join("\n"));
}

/** How `second` must follow `first`, which comes before it in the block. */
function gap(first: Placed, second: Placed): 0 | 1 | undefined {
  const [written, rewritten] = [first, second].map((each) => registerWritten(each, each.slot));
  const [a, b] = [first, second].map(({ mnemonic }) => INSTRUCTIONS[mnemonic].role);
  if (written !== undefined && (written === rewritten || registersRead(second, second.slot).includes(written)))
    return 1;
  if (a === "store" && (b === "load" || b === "store")) return 1;
  if (rewritten !== undefined && registersRead(first, first.slot).includes(rewritten)) return 0;
  return a === "load" && b === "store" ? 0 : undefined;
}

export function bestPacking(block: Placed[], { slow, plain }: (typeof PIPELINES)[number]): Placed[][] {
  let best = { cycles: Number.POSITIVE_INFINITY, words: [] as Placed[][] };
  const extend = (words: Placed[][], left: Placed[], clock: number, ready: number[]) => {
    if (clock + left.length / 2 >= best.cycles) return;
    if (left.length === 0) best = { cycles: clock, words };
    const firsts = left.filter(({ slot, mnemonic }) => slot === 0 && mnemonic !== "ci8");
    const pairs = firsts.flatMap((a) => left.filter(({ slot }) => slot === 1).map((b) => [a, b]));
    for (const word of [...pairs, ...left.map((each) => [each])]) {
      const follows = (earlier: Placed, each: Placed) => (gap(earlier, each) ?? -1) < (word.includes(earlier) ? 1 : 0);
      if (!word.every((each) => left.slice(0, left.indexOf(each)).every((earlier) => follows(earlier, each)))) continue;
      const cycle = Math.max(clock + 1, ...word.flatMap((each) => registersRead(each, each.slot).map((r) => ready[r])));
      const next = [...ready];
      for (const each of word)
        next[registerWritten(each, each.slot) ?? 8] = cycle + (/^(l[if]|div)$/.test(each.mnemonic) ? slow : plain);
      extend(
        [...words, word],
        left.filter((each) => !word.includes(each)),
        cycle,
        next,
      );
    }
  };
  extend([], block, 0, new Array(9).fill(0));
  return best.words;
}

/** On the model: the words of the block and their stalls, without the `sys`. */
function blockCycles(program: Program, design: DesignOptions): number {
  const { stallSites, end } = simulate(program, design);
  const start = statementsOf({ program }).findLastIndex((statement) => statement.startsWith("jz8")) + 1;
  const stalls = stallSites.filter(({ address }) => address >= start);
  return stalls.reduce((sum, { cycles }) => sum + cycles, end.address - start);
}

/** Mean ratios of the scheduler's cycles to the best packing's. In `losses`, a block where it does better counts as 1. */
export function againstExhaustive(blocks: number) {
  const ratios = Array.from({ length: blocks }, (_, seed) => {
    const block = randomBlock(seed);
    const pipeline = PIPELINES[seed % PIPELINES.length];
    const { program } = scheduled(programOf(block.map((each) => [each])), pipeline.design);
    return (
      blockCycles(program, pipeline.design) / blockCycles(programOf(bestPacking(block, pipeline)), pipeline.design)
    );
  });
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
  return { overall: mean(ratios), losses: mean(ratios.map((ratio) => Math.max(ratio, 1))), ratios };
}
