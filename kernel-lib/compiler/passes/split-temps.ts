// Gives each unconnected use of a temp, such as one counter in two loops, a temp of its own.
import { reading, renamed } from "../ir/flow.js";
import { type Block, type Procedure, type Temp, temp } from "../ir/ir.js";
import { liveness } from "../ir/liveness.js";

export function splitTemps(procedure: Procedure): void {
  const liveAt = liveness(procedure);
  const { blocks, parameters } = procedure;
  const joined = new Map<Temp, Temp>();
  const rootOf = (start: Temp): Temp => {
    let root = start;
    for (let next = joined.get(root); next; next = joined.get(root)) root = next;
    for (let at = start, next = joined.get(at); next; at = next, next = joined.get(at)) joined.set(at, root);
    return root;
  };
  const fresh = ({ isFloat, name }: Temp): Temp => temp(isFloat, name);
  const arriving = new Map<Block, Map<Temp, Temp>>(
    blocks.map((block) => [block, new Map([...liveAt(block)].map((each) => [each, fresh(each)]))]),
  );
  for (const block of blocks) {
    const versions = new Map(arriving.get(block));
    const current = (each: Temp): Temp => versions.get(each) as Temp;
    block.code = block.code.map((instruction) => {
      const { result, operands } = instruction;
      const read = reading(instruction, current);
      // A temp that is updated in place, as by i++, stays one temp.
      if (result && !operands.includes(result)) versions.set(result, fresh(result));
      return { ...read, result: result && current(result) };
    });
    block.exit = reading(block.exit, current);
    for (const target of block.exit.targets)
      for (const [original, version] of arriving.get(target) ?? []) {
        const [ours, theirs] = [rootOf(current(original)), rootOf(version)];
        if (ours !== theirs) joined.set(theirs, ours);
      }
  }
  for (const block of blocks) {
    block.code = block.code.map((each) => renamed(each, rootOf));
    block.exit = reading(block.exit, rootOf);
  }
  procedure.parameters = parameters.map((each) => rootOf(arriving.get(blocks[0])?.get(each) ?? fresh(each)));
}
