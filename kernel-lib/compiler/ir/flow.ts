import type { Block, Exit, Instruction, Operand, Procedure, Temp } from "./ir.js";

/** The blocks that can be reached, each after all those that a search finds from it. */
export function postorder({ blocks: [entry] }: Procedure, onEnter?: (block: Block) => void): Block[] {
  const order: Block[] = [];
  const seen = new Set([entry]);
  onEnter?.(entry);
  for (const path = [entry]; path.length > 0; ) {
    const next = path[path.length - 1].exit.targets.find((target) => !seen.has(target));
    if (next) {
      seen.add(next);
      onEnter?.(next);
      path.push(next);
    } else order.push(path.pop() as Block);
  }
  return order;
}

export function reachableBlocks(procedure: Procedure): Block[] {
  const reached = new Set(postorder(procedure));
  return procedure.blocks.filter((block) => reached.has(block));
}

export function predecessors({ blocks }: Procedure): (block: Block) => readonly Block[] {
  const sources = new Map<Block, Block[]>(blocks.map((block) => [block, []]));
  for (const block of blocks) for (const target of block.exit.targets) sources.get(target)?.push(block);
  return (block) => sources.get(block) ?? [];
}

export function redirect(block: Block, change: (target: Block) => Block): void {
  block.exit = { ...block.exit, targets: block.exit.targets.map(change) };
}

/** An instruction with each of its temps replaced. */
export function renamed(instruction: Instruction, change: (temp: Temp) => Temp): Instruction {
  return { ...reading(instruction, change), result: instruction.result && change(instruction.result) };
}

/** An instruction or an exit with each temp that it reads replaced. */
export function reading<Step extends Instruction | Exit>(step: Step, change: (temp: Temp) => Operand): Step {
  return { ...step, operands: step.operands.map((operand) => (operand.kind === "temp" ? change(operand) : operand)) };
}

/** Copies that jump to each other where the originals did. */
export function cloneBlocks(blocks: readonly Block[], change: (temp: Temp) => Temp = (temp) => temp): Block[] {
  const clones = new Map<Block, Block>(
    blocks.map((block) => [
      block,
      { code: block.code.map((each) => renamed(each, change)), exit: reading(block.exit, change) },
    ]),
  );
  for (const clone of clones.values()) redirect(clone, (target) => clones.get(target) ?? target);
  return [...clones.values()];
}

/** The instructions that set each temp. */
export function definitionsIn(blocks: Iterable<Block>): Map<Temp, Instruction[]> {
  const definitions = new Map<Temp, Instruction[]>();
  for (const { code } of blocks)
    for (const instruction of code) if (instruction.result) addTo(definitions, instruction.result, instruction);
  return definitions;
}

/** Tells whether a temp is set in one place only. It then has one value wherever it can be read. */
export function setOnce({ blocks, parameters }: Procedure): (temp: Temp) => boolean {
  const definitions = definitionsIn(blocks);
  const given = new Set(parameters);
  return (temp) => (definitions.get(temp)?.length ?? 0) + Number(given.has(temp)) === 1;
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
