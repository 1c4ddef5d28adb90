// Drops jumps to jumps and code that nothing reaches, and joins blocks that always follow one another.
import { predecessors, reachableBlocks, redirect } from "../ir/flow.js";
import { type Block, jump, type Procedure } from "../ir/ir.js";

export function straighten(procedure: Procedure): void {
  const destinations = new Map<Block, Block>();
  for (const block of procedure.blocks) {
    redirect(block, (target) => destinationOf(target, destinations));
    const { op, targets, line } = block.exit;
    if (op === "branch" && targets[0] === targets[1]) block.exit = jump(targets[0], line);
  }
  procedure.blocks = reachableBlocks(procedure);
  const sourcesOf = predecessors(procedure);
  const absorbed = new Set<Block>();
  for (const block of procedure.blocks) {
    while (!absorbed.has(block) && block.exit.op === "jump") {
      const [next] = block.exit.targets;
      if (next === block || sourcesOf(next).length > 1) break;
      for (const instruction of next.code) block.code.push(instruction);
      block.exit = next.exit;
      absorbed.add(next);
    }
  }
  procedure.blocks = procedure.blocks.filter((block) => !absorbed.has(block));
}

function destinationOf(start: Block, known: Map<Block, Block>): Block {
  const passed = new Set<Block>();
  let block = start;
  for (; block.code.length === 0 && block.exit.op === "jump" && !passed.has(block); ) {
    passed.add(block);
    block = known.get(block) ?? block.exit.targets[0];
  }
  for (const each of passed) known.set(each, block);
  return block;
}
