// Puts the body of a small function, or of one that is called only once, in the place of its call.
import { callGraph, callsIn } from "../ir/call-graph.js";
import { cloneBlocks } from "../ir/flow.js";
import {
  type Block,
  constant,
  copy,
  type Instruction,
  jump,
  type Procedure,
  sizeOf,
  type Temp,
  temp,
  type Unit,
} from "../ir/ir.js";
import { exposedSites, sitesIn } from "../ir/references.js";
import type { Budget } from "./budget.js";
import { promote } from "./promote.js";
import { tidy } from "./tidy.js";

/** In operations: about what a call costs, what is worth a copy, and what is worth moving. */
const [TINY, SMALL, LARGE] = [6, 24, 300];

export function inline(unit: Unit, budget: Budget): void {
  const { groups, calleeOf } = callGraph(unit);
  const exposed = exposedSites(unit.procedures, unit.statics);
  const calls = new Map<Procedure | undefined, number>();
  for (const callee of unit.procedures.flatMap(callsIn).map(calleeOf)) calls.set(callee, (calls.get(callee) ?? 0) + 1);
  /** The functions that are finished and may be inlined. */
  const candidates = new Map<Procedure | undefined, { size: number; hasFrame: boolean }>();
  for (const { members, isRecursive } of groups) {
    for (const caller of members) {
      const changed = replaceCalls(caller, (call) => {
        const callee = calleeOf(call);
        const facts = candidates.get(callee);
        // An array would take room in every frame of a recursion.
        if (!callee || !facts || !matches(call, callee) || (isRecursive && facts.hasFrame)) return undefined;
        const moves = calls.get(callee) === 1 && !exposed.has(callee.site);
        const isMain = caller === unit.procedures[0];
        const isWorthIt = moves
          ? facts.size <= LARGE || isMain
          : facts.size <= TINY || (facts.size <= SMALL && budget.spend(facts.size));
        return isWorthIt ? callee : undefined;
      });
      if (changed) for (const pass of [tidy, promote, tidy]) pass(caller);
      const hasFrame = sitesIn(caller).some(({ storage }) => storage === "local");
      if (!isRecursive && !caller.neverInlined) candidates.set(caller, { size: sizeOf(caller.blocks), hasFrame });
    }
  }
}

/** Without a prototype, a call may disagree with its function. */
function matches({ operands, result }: Instruction, { parameters, blocks }: Procedure): boolean {
  const returned = blocks.flatMap(({ exit }) => (exit.op === "return" ? exit.operands : []));
  return (
    operands.length === parameters.length + 1 &&
    parameters.every(({ isFloat }, index) => isFloat === operands[index + 1].isFloat) &&
    returned.every(({ isFloat }) => !result || isFloat === result.isFloat)
  );
}

function replaceCalls(caller: Procedure, choose: (call: Instruction) => Procedure | undefined): boolean {
  const count = caller.blocks.length;
  caller.blocks = caller.blocks.flatMap((first) => {
    const { code, exit } = first;
    const blocks = [Object.assign(first, { code: [] })] as Block[];
    for (const instruction of code) {
      const current = blocks[blocks.length - 1];
      const callee = instruction.op === "call" ? choose(instruction) : undefined;
      if (callee) for (const block of expand(instruction, callee, current, { code: [], exit })) blocks.push(block);
      else current.code.push(instruction);
    }
    return blocks;
  });
  return caller.blocks.length > count;
}

/** Leads from `before` through a copy of the callee to `after`, and gives the blocks that follow `before`. */
function expand({ operands, result, line }: Instruction, callee: Procedure, before: Block, after: Block): Block[] {
  const copies = new Map<Temp, Temp>();
  const own = (original: Temp): Temp => {
    if (!copies.has(original)) copies.set(original, temp(original.isFloat, original.name));
    return copies.get(original) as Temp;
  };
  const body = cloneBlocks(callee.blocks, own);
  for (const [index, parameter] of callee.parameters.entries())
    before.code.push(copy(own(parameter), operands[index + 1], line));
  before.exit = jump(body[0], line);
  for (const block of body.filter(({ exit }) => exit.op === "return")) {
    const { exit } = block;
    if (result) block.code.push(copy(result, exit.operands[0] ?? constant(0, result.isFloat), exit.line));
    block.exit = jump(after, exit.line);
  }
  return [...body, after];
}
